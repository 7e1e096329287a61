/** The volens command: a thin front end over {@link org.volens.app.App}. */
@NullMarked
package org.volens.cli;

import org.jspecify.annotations.NullMarked;
