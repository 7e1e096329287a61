/** What a front end asks of Volens. Start at {@link org.volens.app.App}. */
package org.volens.app;
