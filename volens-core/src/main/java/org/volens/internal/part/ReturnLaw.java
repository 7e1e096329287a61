package org.volens.internal.part;

/**
 * A family of laws for the return's shock. A new one needs a symmetric {@link Shock}, and a line in
 * {@link Composition}; it then composes with skew and with every transition law.
 */
public interface ReturnLaw extends Part {
  /** What it adds to a model's label, such as {@code -t}. */
  String suffix();

  Shock at(double[] theta, int first);

  /** Fresh scratch space that evaluates it for a batch. Override it to use the kernels. */
  default ShockLanes lanes() {
    return new ScalarLanes();
  }

  /**
   * The log of the law's squared scale over its variance. Data pin down the scale better than the
   * variance, so the sampler offsets the level by this.
   */
  default double logScaleShare(double[] theta, int first) {
    return 0;
  }

  /**
   * Its k-th parameter on a scale where laws 0.06 apart are alike enough for a forecast to merge.
   */
  default double toShape(int k, double value) {
    return value;
  }

  default double fromShape(int k, double shape) {
    return shape;
  }
}
