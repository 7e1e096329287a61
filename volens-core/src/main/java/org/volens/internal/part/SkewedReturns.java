package org.volens.internal.part;

import java.util.ArrayList;
import java.util.List;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.Priors;

/** Any symmetric return law under the transform of {@link SkewedShock}. Its slice ends in skew. */
final class SkewedReturns implements ReturnLaw {
  private final ReturnLaw base;
  private final int baseSize;

  SkewedReturns(ReturnLaw base) {
    this.base = base;
    baseSize = base.parameters(Priors.DEFAULT).size();
  }

  @Override
  public String suffix() {
    return "-skew" + base.suffix();
  }

  @Override
  public List<String> features() {
    List<String> features = new ArrayList<>(List.of("skew"));
    features.addAll(base.features());
    return features;
  }

  @Override
  public List<ParameterSpec> parameters(Priors preset) {
    List<ParameterSpec> parameters = new ArrayList<>(base.parameters(preset));
    parameters.add(
        ParameterSpec.plain(
            Parameter.real("skew", Prior.normal(0, 0.5)), "asymmetry of returns", 0, -0.15));
    return parameters;
  }

  @Override
  public Shock at(double[] theta, int first) {
    return new SkewedShock(
        base.at(theta, first), theta[first + baseSize], Math.exp(logScaleShare(theta, first) / 2));
  }

  @Override
  public ShockLanes lanes() {
    return new SkewedLanes(base.lanes());
  }

  @Override
  public double logScaleShare(double[] theta, int first) {
    return base.logScaleShare(theta, first);
  }

  @Override
  public double toShape(int k, double value) {
    return k < baseSize ? base.toShape(k, value) : value;
  }

  @Override
  public double fromShape(int k, double shape) {
    return k < baseSize ? base.fromShape(k, shape) : shape;
  }
}
