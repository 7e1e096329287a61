package org.volens;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each test raises a false alarm with chance about 2e-3: see {@link Calibration}. */
class LatticeCalibrationTest {
  private static final FitOptions SHORT_RUN = FitOptions.defaults().withChains(1).withDraws(128);
  private static final FitOptions MODERATE =
      SHORT_RUN
          .withPrior("mu", Prior.normal(0, 1))
          .withPrior("phi", Prior.beta(8, 2))
          .withPrior("sigma", Prior.gamma(6, 12));
  private static final FitOptions PERSISTENT =
      MODERATE.withPrior("phi", Prior.beta(100, 2)).withPrior("sigma", Prior.gamma(8, 36));
  private static final int LONG = 1000;

  @Test
  void holdsUnderTheDefaultPriorsWhoseScalesAreWild() {
    Calibration.of(SHORT_RUN, 40).assertHolds(300, 1);
  }

  /** The lattice's errors add up over the steps, so only a long series puts its tuning on trial. */
  @Test
  void holdsOnLongPersistentSeries() {
    Calibration.of(PERSISTENT, LONG).assertHolds(100, 11);
  }

  @Test
  void catchesAWrongSigmaOnLongSeries() {
    FitOptions known = PERSISTENT.withFixed("sigma", 0.2);
    Calibration.of(known, LONG, 0, options -> options.withFixed("sigma", 0.3)).assertFails(30, 11);
  }

  @Test
  void holdsForAlternatingVolatility() {
    Calibration.of(MODERATE.withPrior("phi", Prior.uniform(-1, 0.2)), 40).assertHolds(150, 2);
  }

  @ParameterizedTest
  @EnumSource(names = "SV", mode = EnumSource.Mode.EXCLUDE)
  void holdsForEveryOtherModel(Model model) {
    FitOptions options = MODERATE.withModel(model);
    if (model.parameters().contains("rho")) {
      options = options.withPrior("rho", Prior.beta(2, 6));
    }
    if (model == Model.SV_JUMPS) {
      options = options.withPrior("nu_h", Prior.gamma(3, 1));
    }
    Calibration.of(options, 30).assertHolds(120, 3);
  }

  @Test
  void holdsForAConstantMean() {
    FitOptions options =
        MODERATE.withMean(Mean.CONSTANT).withPrior("intercept", Prior.normal(1, 2));
    Calibration.of(options.withModel(Model.SV_LEVERAGE), 30).assertHolds(120, 4);
  }

  @Test
  void holdsForAnAutoregressiveMean() {
    FitOptions options =
        MODERATE
            .withMean(Mean.ar(2))
            .withPrior("intercept", Prior.normal(0, 1))
            .withPrior("ar1", Prior.normal(0.3, 0.2))
            .withPrior("ar2", Prior.normal(-0.2, 0.2));
    Calibration.of(options, 40).assertHolds(120, 5);
  }

  @Test
  void holdsForRegressors() {
    FitOptions options =
        MODERATE
            .withMean(Mean.CONSTANT)
            .withPrior("intercept", Prior.normal(0, 1))
            .withPrior("beta_x0", Prior.normal(0, 3))
            .withPrior("beta_x1", Prior.normal(1, 0.3));
    Calibration.of(options, 40, 2, UnaryOperator.identity()).assertHolds(120, 6);
  }

  @Test
  void holdsForAUsersOwnModel() {
    Calibration.of(new CountModel(), SHORT_RUN, 15).assertHolds(100, 7);
  }

  @ParameterizedTest
  @EnumSource
  void catchesASamplerThatIgnoresTheData(Model model) {
    Map<String, Double> alarms =
        Calibration.of(MODERATE.withModel(model), 30).ignoringTheData().alarms(60, 10);
    assertThat(alarms).containsKey("mean rank of " + Calibration.LIKELIHOOD);
  }

  @Test
  void catchesAPriorPutOnTheWrongQuantity() {
    UnaryOperator<FitOptions> onTheSquare =
        options ->
            options
                .withPriorOverrides(Map.of())
                .withPrior("mu", Prior.normal(0, 1))
                .withPrior("phi", Prior.beta(8, 2))
                .withPrior("sigma2", Prior.gamma(6, 12));
    Calibration.of(MODERATE, 40, 0, onTheSquare).assertFails(100, 8);
  }

  @Test
  void catchesPathsDrawnWithoutTheirLeverage() {
    FitOptions leveraged = MODERATE.withModel(Model.SV_LEVERAGE).withFixed("rho", -0.5);
    Calibration.of(leveraged, 30, 0, options -> options.withFixed("rho", 0)).assertFails(100, 9);
  }
}
