package org.volens.internal.factor.dynamic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.volens.internal.factor.filter.FactorDynamics;
import org.volens.internal.factor.filter.FactorDynamics.CommonLevel;
import org.volens.internal.factor.filter.FactorDynamics.VarianceProcess;

/**
 * The constants of the dynamic factor model, which all assets share. Each is a function of a
 * coordinate whose prior is standard normal. The priors are centred on values that suit daily
 * returns, and are wide enough for a few hundred steps to overrule them.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum Constant {
  OWN_NU("degrees of freedom of an asset's own shocks", degrees(5.5)),
  OWN_PHI("persistence of an asset's own volatility", persistence(0.85)),
  OWN_SD("sd of an asset's own log-variance about its level", positive(0.5, 0.7)),
  OWN_LEVEL_DRIFT("step of that level", positive(0.025, 0.7)),
  FACTOR_NU("degrees of freedom of the factors", degrees(10)),
  FACTOR_PHI("persistence of a later factor's volatility", persistence(0.96)),
  FACTOR_SD("sd of a later factor's log-variance about its level", positive(0.45, 0.7)),
  FACTOR_LEVEL_DRIFT("step of any factor's level", positive(0.02, 0.7)),
  FIRST_PHI("persistence of the first factor's volatility", persistence(0.98)),
  FIRST_SD("sd of the first factor's log-variance about its level", positive(0.65, 0.4)),
  FIRST_RHO("leverage of the first factor on its own volatility", correlation(-0.3)),
  COMMON_PHI("persistence of the common level", persistence(0.97)),
  COMMON_SD("sd of the common level", positive(0.35, 0.7)),
  COMMON_RHO("leverage of the first factor on the common level", correlation(-0.2)),
  COMMON_SHOCK_SD("sd of the common level's shock of one step", positive(0.2, 0.7)),
  FACTOR_EXPOSURE("the factors' exposure to the common level", z -> 1.2 + 0.5 * z),
  FIRST_LOADING_DRIFT("step of a loading on the first factor", positive(0.01, 1)),
  LOADING_DRIFT("step of a loading on another factor", positive(0.007, 1));

  private final String meaning;
  private final DoubleUnaryOperator fromCoordinate;

  Constant(String meaning, DoubleUnaryOperator fromCoordinate) {
    this.meaning = meaning;
    this.fromCoordinate = fromCoordinate;
  }

  private static DoubleUnaryOperator positive(double median, double logSd) {
    return z -> median * Math.exp(logSd * z);
  }

  /** Kept above 3, so that a variance is well defined by the data. */
  private static DoubleUnaryOperator degrees(double median) {
    return z -> 3 + (median - 3) * Math.exp(0.8 * z);
  }

  private static DoubleUnaryOperator persistence(double median) {
    return z -> median / (median + (1 - median) * Math.exp(-z));
  }

  private static DoubleUnaryOperator correlation(double median) {
    return z -> Math.tanh(Math.log((1 + median) / (1 - median)) / 2 + 0.7 * z);
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String meaning() {
    return meaning;
  }

  /** Its value at this coordinate, in which it increases. */
  public double at(double coordinate) {
    return fromCoordinate.applyAsDouble(coordinate);
  }

  /** Its own entry of an array that has one for each constant. */
  @SuppressWarnings("EnumOrdinal") // The arrays, and so saved fits, follow the order above.
  double entry(double[] byConstant) {
    return byConstant[ordinal()];
  }

  private double in(double[] coordinates) {
    return at(entry(coordinates));
  }

  /** The model at these coordinates, one for each constant. */
  public static FactorDynamics dynamics(double[] z, int assets, int factors) {
    VarianceProcess own =
        new VarianceProcess(
            OWN_PHI.in(z), sigma(OWN_SD, OWN_PHI, z), OWN_LEVEL_DRIFT.in(z), 1, OWN_NU.in(z));
    VarianceProcess factor =
        new VarianceProcess(
            FACTOR_PHI.in(z),
            sigma(FACTOR_SD, FACTOR_PHI, z),
            FACTOR_LEVEL_DRIFT.in(z),
            FACTOR_EXPOSURE.in(z),
            FACTOR_NU.in(z));
    List<VarianceProcess> processes = new ArrayList<>(Collections.nCopies(assets, own));
    processes.add(
        new VarianceProcess(
            FIRST_PHI.in(z),
            sigma(FIRST_SD, FIRST_PHI, z),
            factor.levelDrift(),
            factor.exposure(),
            factor.degrees()));
    processes.addAll(Collections.nCopies(factors - 1, factor));
    List<Double> drifts = new ArrayList<>(Collections.nCopies(factors, LOADING_DRIFT.in(z)));
    drifts.set(0, FIRST_LOADING_DRIFT.in(z));
    CommonLevel common =
        new CommonLevel(
            COMMON_PHI.in(z),
            sigma(COMMON_SD, COMMON_PHI, z),
            COMMON_RHO.in(z),
            COMMON_SHOCK_SD.in(z));
    return new FactorDynamics(processes, common, drifts, FIRST_RHO.in(z));
  }

  /** The sd of the step of an autoregression with this stationary sd. */
  private static double sigma(Constant sd, Constant phi, double[] z) {
    return sd.in(z) * Math.sqrt(1 - phi.in(z) * phi.in(z));
  }
}
