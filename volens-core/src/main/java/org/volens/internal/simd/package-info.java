/**
 * The inner loops, each as vector code with a scalar twin. A kernel follows these rules:
 *
 * <ul>
 *   <li>Make the same change in the vector class and its scalar twin. A test holds them to the same
 *       bits.
 *   <li>Use plain arithmetic. The Vector API's {@code EXP}, {@code LOG} and float reductions can
 *       give other bits once compiled.
 *   <li>Call no helper with a vector, and start no loop from a constant vector. Either can put
 *       vectors on the heap; JMH's {@code -prof gc} shows it.
 *   <li>The minimum of floats is slow in a running chain; that of integers is not.
 *   <li>Keep values out of the subnormal range, which is very slow on some processors.
 * </ul>
 */
package org.volens.internal.simd;
