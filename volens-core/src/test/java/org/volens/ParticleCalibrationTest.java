package org.volens;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each test raises a false alarm with chance about 2e-3: see {@link Calibration}. */
class ParticleCalibrationTest {
  private static final int STEPS = 12;

  static List<SamplerSpec> samplers() {
    return List.of(SamplerSpec.PMMH, SamplerSpec.PGAS);
  }

  private static FitOptions shortRun(SamplerSpec sampler) {
    return FitOptions.defaults().withSampler(sampler).withChains(1).withDraws(400);
  }

  private static FitOptions moderate(SamplerSpec sampler) {
    return shortRun(sampler)
        .withPrior("mu", Prior.normal(0, 1))
        .withPrior("phi", Prior.beta(4, 3))
        .withPrior("sigma", Prior.gamma(6, 8));
  }

  private static FitOptions leveraged(SamplerSpec sampler) {
    return moderate(sampler).withModel(Model.SV_LEVERAGE).withFixed("rho", -0.7);
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void holdsWithLeverage(SamplerSpec sampler) {
    Calibration.of(leveraged(sampler), STEPS).assertHolds(60, 1);
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void catchesPathsDrawnWithoutTheirLeverage(SamplerSpec sampler) {
    Calibration.of(leveraged(sampler), STEPS, 0, options -> options.withFixed("rho", 0.3))
        .assertFails(25, 1);
  }

  @TestFactory
  List<DynamicTest> inTurn() {
    Rotation rotation = new Rotation(getClass());
    for (SamplerSpec sampler : samplers()) {
      rotation.add(sampler + " with a user's own model", () -> holdsForAUsersOwnModel(sampler));
      rotation.add(sampler + " under the default priors", () -> holdsUnderWildPriors(sampler));
      rotation.add(sampler + " and a wrong Jacobian", () -> holdsAndCatchesAWrongJacobian(sampler));
      rotation.add(sampler + " with a measure", () -> holdsWithAMeasureAndVarianceTerms(sampler));
      for (String model : List.of("sv-t-jumps", "sv-skew-t-leverage")) {
        rotation.add(sampler + " with " + model, () -> holdsForHeavyTailsAndSkew(sampler, model));
      }
    }
    return rotation.due();
  }

  private static void holdsForAUsersOwnModel(SamplerSpec sampler) {
    Calibration.of(new CountModel(), shortRun(sampler).withDraws(600), STEPS).assertHolds(120, 2);
  }

  private static void holdsUnderWildPriors(SamplerSpec sampler) {
    Calibration.of(shortRun(sampler).withDraws(1000), 16).assertHolds(150, 3);
  }

  /** Gamma(7, 8) is gamma(6, 8) times sigma: a Jacobian, counted twice. */
  private static void holdsAndCatchesAWrongJacobian(SamplerSpec sampler) {
    Calibration.of(moderate(sampler), STEPS).assertHolds(250, 4);
    Calibration.of(
            moderate(sampler), STEPS, 0, options -> options.withPrior("sigma", Prior.gamma(7, 8)))
        .assertFails(250, 4);
  }

  private static void holdsForHeavyTailsAndSkew(SamplerSpec sampler, String model) {
    FitOptions options =
        moderate(sampler)
            .withModel(ModelSpec.parse(model))
            .withPrior("nu", Prior.gamma(3, 1))
            .withDraws(700);
    if (model.endsWith("jumps")) {
      options = options.withPrior("nu_h", Prior.gamma(3, 1));
    }
    Calibration.of(options, STEPS).assertHolds(80, 5);
  }

  private static void holdsWithAMeasureAndVarianceTerms(SamplerSpec sampler) {
    UnaryOperator<FitOptions> byParticles = options -> options.withSampler(sampler).withDraws(1500);
    PartsCalibrationTest.measured("sv", "regressors", byParticles).assertHolds(40, 6);
  }
}
