package org.volens;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Calibrates the compositions in {@link Rotation}. A sample that covers each part has a short one
 * of its own, and so comes up often. Each raises a false alarm with chance about 2e-3.
 */
class PartsCalibrationTest {
  private static final int STEPS = 45;

  static Stream<Arguments> sample() {
    return Stream.of(
        Arguments.of("sv-skew", "weekday"),
        Arguments.of("sv-skew-t-leverage", "regressors"),
        Arguments.of("sv-t-jumps", "none"),
        Arguments.of("sv", "time-of-day"));
  }

  @TestFactory
  Stream<DynamicTest> inTurn() {
    return Stream.concat(ofTheSample().due().stream(), ofAll().due().stream());
  }

  private Rotation ofTheSample() {
    Rotation rotation = new Rotation(getClass());
    sample()
        .map(Arguments::get)
        .forEach(
            one ->
                rotation.add(
                    one[0] + " with terms: " + one[1],
                    () -> holds((String) one[0], (String) one[1])));
    rotation.add("an estimated mean", this::holdsWithAnEstimatedMeanBesideSkewAndVarianceTerms);
    return rotation;
  }

  private Rotation ofAll() {
    Rotation rotation = new Rotation(getClass());
    BiConsumer<String, String> add =
        (model, terms) ->
            rotation.add(
                model + " with terms: " + terms,
                () -> {
                  holds(model, terms);
                  catchesASamplerThatIgnoresTheData(model, terms);
                });
    ModelSpec.all().forEach(model -> add.accept(model.label(), "none"));
    add.accept("sv", "regressors");
    add.accept("sv-leverage", "regressors+weekday");
    add.accept("sv-skew-t-jumps", "time-of-day");
    for (String model : List.of("sv2", "sv2-t-leverage")) {
      rotation.add(
          model,
          () -> {
            calibration(model, "none", UnaryOperator.identity()).assertHolds(100, 17);
            calibration(model, "none", options -> options.withFixed("sigma_fast", 0.05))
                .assertFails(30, 18);
          });
    }
    return rotation;
  }

  private void holds(String model, String terms) {
    calibration(model, terms, UnaryOperator.identity()).assertHolds(120, 11);
  }

  private void holdsWithAnEstimatedMeanBesideSkewAndVarianceTerms() {
    Terms terms = Terms.named("regressors", STEPS);
    FitOptions options =
        options("sv-skew", terms)
            .withMean(Mean.ar(1))
            .withPrior("intercept", Prior.normal(0, 1))
            .withPrior("ar1", Prior.normal(0.2, 0.2))
            .withPrior("beta_x0", Prior.normal(0, 2));
    Calibration.of(options, STEPS, 1, terms, UnaryOperator.identity()).assertHolds(100, 14);
  }

  @ParameterizedTest
  @CsvSource({"sv, none", "sv-skew-t-leverage, regressors"})
  void holdsWithAMeasure(String model, String terms) {
    measured(model, terms, UnaryOperator.identity()).assertHolds(120, 15);
  }

  @Test
  void catchesAMeasureThatIsMisread() {
    measured("sv", "none", options -> options.withFixed("tau2", 0)).assertFails(30, 16);
    measured("sv", "none", UnaryOperator.identity()).ignoringTheData().assertFails(40, 16);
  }

  static Calibration measured(String model, String termNames, UnaryOperator<FitOptions> planted) {
    Terms terms = Terms.named(termNames, STEPS);
    FitOptions options =
        options(model, terms)
            .withPrior("xi", Prior.normal(-0.5, 1))
            .withPrior("tau1", Prior.normal(0, 0.2))
            .withPrior("tau2", Prior.normal(0.4, 0.2))
            .withPrior("sigma_x", Prior.gamma(8, 16));
    return Calibration.of(options, STEPS, 0, terms, planted);
  }

  @Test
  void theSampleCoversEveryParameter() {
    assertThat(
            sample().flatMap(one -> ModelSpec.parse((String) one.get()[0]).parameters().stream()))
        .containsAll(
            ModelSpec.all().stream().flatMap(model -> model.parameters().stream()).toList());
  }

  @ParameterizedTest
  @MethodSource("sample")
  void catchesASamplerThatIgnoresTheData(String model, String terms) {
    assertThat(calibration(model, terms, UnaryOperator.identity()).ignoringTheData().alarms(40, 12))
        .containsKey("mean rank of " + Calibration.LIKELIHOOD);
  }

  @ParameterizedTest
  @CsvSource({"sv-skew, none, skew", "sv, regressors, delta_load", "sv, weekday, season_Mon"})
  void catchesAPartThatIsLeftOut(String model, String terms, String name) {
    calibration(model, terms, options -> options.withFixed(name, 0)).assertFails(30, 13);
  }

  private static Calibration calibration(
      String label, String termNames, UnaryOperator<FitOptions> planted) {
    Terms terms = Terms.named(termNames, STEPS);
    return Calibration.of(options(label, terms), STEPS, 0, terms, planted);
  }

  private static FitOptions options(String label, Terms terms) {
    ModelSpec model = ModelSpec.parse(label);
    FitOptions options =
        FitOptions.defaults()
            .withModel(model)
            .withChains(1)
            .withDraws(128)
            .withPrior("mu", Prior.normal(0, 1))
            .withPrior("phi", Prior.beta(8, 2))
            .withPrior("sigma", Prior.gamma(6, 12));
    // Priors that make each part matter in a short series. Skew keeps its default.
    for (String name : model.parameters()) {
      options =
          switch (name) {
            case "rho" -> options.withPrior(name, Prior.beta(2, 6));
            case "phi_fast" ->
                options
                    .withPrior("phi", Prior.uniform(0.8, 0.98))
                    .withPrior(name, Prior.uniform(0, 0.8));
            case "sigma_fast" -> options.withPrior(name, Prior.gamma(6, 10));
            case "nu" -> options.withPrior(name, Prior.gamma(2, 0.5));
            case "nu_h" -> options.withPrior(name, Prior.gamma(3, 1));
            default -> options;
          };
    }
    for (String name : terms.columns().keySet()) {
      options = options.withPrior(name, Prior.normal(0.2, 0.7));
    }
    return options;
  }
}
