package org.volens;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each test raises a false alarm with chance about 2e-3: see {@link Calibration}. */
class PaperCalibrationTest {
  private static final int STEPS = 16;
  private static final PaperSettings SMALL =
      PaperSettings.defaults().withPoolX(16).withPoolEta(5).withUpdates(4);
  private static final PaperSettings TINY = SMALL.withPoolX(2).withPoolEta(2).withPoolScale(1);
  private static final FitOptions DEFAULT_PRIORS =
      FitOptions.defaults().withChains(1).withDraws(1000).withPaperSettings(SMALL);
  private static final FitOptions MODERATE =
      DEFAULT_PRIORS
          .withPrior("mu", Prior.normal(0, 1))
          .withPrior("phi", Prior.beta(4, 3))
          .withPrior("sigma", Prior.gamma(6, 8));

  @TestFactory
  List<DynamicTest> inTurn() {
    Rotation rotation = new Rotation(getClass());
    for (Sampler sampler : List.of(Sampler.ENS1, Sampler.ENS2)) {
      rotation.add(
          sampler + " under the default priors",
          () -> holdsUnderTheDefaultPriorsWhoseScalesAreWild(sampler));
      rotation.add(
          sampler + " with heavy tails",
          () -> {
            holdsForHeavyTails(sampler, Model.SV_T, "nu");
            holdsForHeavyTails(sampler, Model.SV_JUMPS, "nu_h");
          });
    }
    rotation.add("ENS1 and a wrong Jacobian", () -> catchesAWrongJacobian(Sampler.ENS1));
    return rotation.due();
  }

  @ParameterizedTest
  @EnumSource(names = "KF")
  void holdsUnderTheDefaultPriorsWhoseScalesAreWild(Sampler sampler) {
    FitOptions options =
        DEFAULT_PRIORS.withSampler(sampler).withDraws(sampler == Sampler.KF ? 3000 : 1000);
    Calibration.of(options, STEPS).assertHolds(150, 1);
  }

  /** Large pools would hide a wrong ensemble density, as they make every proposal a good one. */
  @ParameterizedTest
  @EnumSource(names = {"ENS1", "ENS2"})
  void holdsWithPoolsOfTwo(Sampler sampler) {
    Calibration.of(MODERATE.withSampler(sampler).withPaperSettings(TINY).withDraws(2500), STEPS)
        .assertHolds(150, 2);
  }

  private static void holdsForHeavyTails(Sampler sampler, Model model, String tail) {
    FitOptions options =
        MODERATE.withSampler(sampler).withModel(model).withPrior(tail, Prior.gamma(2, 1));
    Calibration.of(options.withDraws(600), STEPS).assertHolds(100, 3);
  }

  /** Gamma(7, 8) is gamma(6, 8) times sigma: eta's Jacobian, counted twice. */
  @ParameterizedTest
  @EnumSource(names = "KF")
  void catchesAWrongJacobian(Sampler sampler) {
    UnaryOperator<FitOptions> planted = options -> options.withPrior("sigma", Prior.gamma(7, 8));
    Calibration.of(MODERATE.withSampler(sampler).withDraws(400), STEPS, 0, planted)
        .assertFails(250, 4);
  }

  @Test
  void catchesNormalReturnsInPlaceOfHeavyOnes() {
    FitOptions heavy =
        MODERATE.withSampler(Sampler.ENS2).withModel(Model.SV_T).withFixed("nu", 2.5);
    Calibration.of(heavy.withDraws(400), STEPS, 0, options -> options.withFixed("nu", 1000))
        .assertFails(50, 5);
  }
}
