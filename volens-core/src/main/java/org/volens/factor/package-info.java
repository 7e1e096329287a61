/** Many assets at once. Start at {@link org.volens.factor.Factors}. */
package org.volens.factor;
