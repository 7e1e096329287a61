package org.volens.internal.factor.dynamic;

import java.util.function.DoubleUnaryOperator;
import org.volens.StatePath;
import org.volens.internal.factor.dynamic.StepMoments.Normal;
import org.volens.internal.law.NormalLaw;

/** A path whose law at each step is normal on some scale. It is filled once, and then only read. */
final class NormalPath implements StatePath {
  static final DoubleUnaryOperator AS_IT_IS = value -> value;
  static final DoubleUnaryOperator FROM_LOGIT = logit -> 1 / (1 + Math.exp(-logit));
  static final DoubleUnaryOperator FROM_FISHER = Math::tanh;

  private static final double Z95 = NormalLaw.quantile(0.95);

  private final DoubleUnaryOperator back;
  private final float[] means;
  private final float[] sds;

  /** The function leads back from that scale, and increases. */
  NormalPath(int steps, DoubleUnaryOperator back) {
    this.back = back;
    means = new float[steps];
    sds = new float[steps];
  }

  static StatePath ofOneStep(Normal law, DoubleUnaryOperator back) {
    NormalPath path = new NormalPath(1, back);
    path.set(0, law);
    return path;
  }

  void set(int t, Normal law) {
    means[t] = (float) law.mean();
    sds[t] = (float) law.sd();
  }

  private double at(int t, double z) {
    return back.applyAsDouble(means[t] + z * sds[t]);
  }

  @Override
  public int size() {
    return means.length;
  }

  /** By Gauss-Hermite's two points, as is the sd. */
  @Override
  public double mean(int t) {
    return (at(t, 1) + at(t, -1)) / 2;
  }

  @Override
  public double sd(int t) {
    return (at(t, 1) - at(t, -1)) / 2;
  }

  @Override
  public double q5(int t) {
    return at(t, -Z95);
  }

  @Override
  public double q50(int t) {
    return at(t, 0);
  }

  @Override
  public double q95(int t) {
    return at(t, Z95);
  }
}
