package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Likelihoods of every composition against {@link PlainQuadrature}. Tolerances are at least five
 * Monte Carlo standard errors, so each test raises a false alarm with chance below 1e-5.
 */
class PartsQuadratureTest {
  static Stream<Arguments> compositions() {
    return Stream.concat(
        ModelSpec.all().stream().map(model -> Arguments.of(model.label(), "none")),
        Stream.of(
            Arguments.of("sv", "regressors"),
            Arguments.of("sv-t", "weekday"),
            Arguments.of("sv-leverage", "time-of-day"),
            Arguments.of("sv-skew-t-leverage", "regressors+weekday"),
            Arguments.of("sv-skew-jumps", "regressors+time-of-day")));
  }

  @ParameterizedTest
  @MethodSource("compositions")
  void likelihoodsAgreeThroughAGapAndACrash(String model, String terms) {
    Scene scene = new Scene(model, terms, 45);
    scene.y[10] = Double.NaN;
    scene.y[11] = Double.NaN;
    scene.y[30] = -15;
    double exact = scene.exactLogLikelihood(45);

    assertThat(likelihood(scene, scene.fixed())).isCloseTo(exact, within(0.02));
    for (String name : scene.values.keySet()) {
      if (name.matches("skew|delta_load|season_(Thu|overnight)")) {
        FitOptions planted = scene.fixed().withFixed(name, -scene.values.get(name));
        assertThat(Math.abs(likelihood(scene, planted) - exact))
            .as("with the wrong sign of %s", name)
            .isGreaterThan(0.02);
      }
    }
  }

  /** A strong skew thins one tail, and makes the density in h lopsided and sharp. */
  @ParameterizedTest
  @CsvSource({
    "sv-skew, 1.5, 8",
    "sv-skew, -1.5, 8",
    "sv-skew, 0.00001, 8",
    "sv-skew-t, 1, 2.2",
    "sv-skew-t, -1, 200",
    "sv-skew-leverage, 1, 8",
    "sv-skew-t-jumps, 1, 3"
  })
  void likelihoodsAgreeForAnySkew(String model, double skew, double nu) {
    Scene scene = new Scene(model, "none", 25);
    scene.values.put("skew", skew);
    scene.values.replace("nu", nu);
    double exact = PlainQuadrature.logLikelihood(scene.values, scene.y, 9, 300);
    assertThat(likelihood(scene, scene.fixed())).isCloseTo(exact, within(0.02));
  }

  @ParameterizedTest
  @CsvSource({
    "sv-skew-t, none, skew",
    "sv, regressors, delta_load",
    "sv-skew, weekday, season_Mon"
  })
  void thePosteriorOfOneParameterAgrees(String model, String terms, String name) {
    Scene scene = new Scene(model, terms, 30);
    Fit fit = Volens.fit(scene.series(30), scene.fixed().withPrior(name, Prior.normal(0, 0.4)));
    double mass = 0;
    double moment = 0;
    for (int i = -10; i <= 10; i++) {
      double value = 0.16 * i;
      scene.values.put(name, value);
      Arrays.setAll(scene.s, t -> scene.terms.at(t, scene.values));
      double part =
          0.16 * PlainQuadrature.normal(value, 0, 0.4) * Math.exp(scene.exactLogLikelihood(30));
      mass += part;
      moment += part * value;
    }
    assertThat(fit.logMarginalLikelihood().orElseThrow().value())
        .isCloseTo(Math.log(mass), within(0.04));
    assertThat(fit.parameter(name).mean())
        .isCloseTo(moment / mass, within(5 * fit.parameter(name).mcseMean()));
  }

  /** With more bars than nodes the effects lie on a curve, whose nodes the fit itself names. */
  @Test
  void aCurveOverTheDayIsStraightBetweenItsNodesAndSumsToZero() {
    int bars = 13;
    int steps = 6 * bars;
    Scene scene = new Scene("sv-skew-leverage", "none", steps);
    long[] times = new long[steps];
    Arrays.setAll(times, t -> (t / bars * 48L + 20 + t % bars) * 1_800_000);
    Series series = scene.series(steps).withTimeline(Timeline.of(times, Timeline.Precision.TIME));
    FitOptions options = scene.fixed().withSeason(Season.TIME_OF_DAY);
    List<String> nodes = Volens.fit(series, options.withDraws(10)).draws().names();
    for (String node : nodes) {
      options = options.withFixed(node, 1.5 - 0.7 * nodes.indexOf(node));
    }
    Fit fit = Volens.fit(series, options);
    double[] s = new double[steps];
    Arrays.setAll(s, t -> fit.logVariance().mean(t) - fit.states().mean(t));

    assertThat(Arrays.stream(s, 0, bars).sum()).isCloseTo(0, within(1e-3));
    int bends = 0;
    for (int bar = 0; bar < bars; bar++) {
      int node = nodes.indexOf("season_" + fit.seasonalPattern().orElseThrow().labelAt(bar));
      if (node >= 0) {
        assertThat(s[bar]).isCloseTo(1.5 - 0.7 * node, within(1e-3));
      } else {
        bends += Math.abs(s[bar - 1] - 2 * s[bar] + s[bar + 1]) > 1e-3 ? 1 : 0;
      }
      assertThat(s[bar + 3 * bars]).isCloseTo(s[bar], within(1e-3));
    }
    assertThat(nodes).hasSizeBetween(3, bars - 4);
    assertThat(bends).as("bends at the one node without a parameter").isEqualTo(1);
    assertThat(fit.logMarginalLikelihood().orElseThrow().value())
        .isCloseTo(PlainQuadrature.logLikelihood(scene.values, scene.y, s, 9, 110), within(0.02));
  }

  private static double likelihood(Scene scene, FitOptions options) {
    Fit fit = Volens.fit(scene.series(scene.y.length), options);
    assertThat(fit.reliable()).as("%s", fit.warnings()).isTrue();
    return fit.logMarginalLikelihood().orElseThrow().value();
  }
}
