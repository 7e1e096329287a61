package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The path's summaries against {@link PlainSmoother}. At fixed parameters only the lattices' shifts
 * are random, and their effect is far below the tolerance, so there are no false alarms.
 */
class BandsTest {
  /** In posterior sds. 512 drawn paths would be off by about 0.25 somewhere. */
  private static final double TOLERANCE = 0.03;

  @ParameterizedTest
  @CsvSource({
    "sv, 0.9, -6",
    "sv, -0.7, -6",
    "sv, 0, 3",
    "sv, 0.9, -150",
    "sv-skew-t, 0.9, -15",
    "sv-leverage, 0.9, -6",
    "sv-leverage, 0.8, -100",
    "sv-t-leverage, 0.9, -6",
    "sv-jumps, 0.9, -15",
    "sv-jumps, -0.6, -6"
  })
  void bothPathsAgreeThroughAGapAndACrash(String label, double phi, double crash) {
    ModelSpec model = ModelSpec.parse(label);
    Map<String, Double> values = new HashMap<>(model.typicalValues());
    values.putAll(Map.of("mu", 0.0, "phi", phi, "sigma", 0.35));
    double[] y =
        Volens.simulate(model, values, label.equals("sv-t-leverage") ? 12 : 36, 1).observations();
    y[3] = Double.NaN;
    y[4] = Double.NaN;
    y[y.length - 3] = crash;
    FitOptions options = Fixtures.AS_IS.withModel(model).withDraws(16);
    for (var value : values.entrySet()) {
      options = options.withFixed(value.getKey(), value.getValue());
    }
    Fit fit = Volens.fit(Series.ofReturns(y), options);
    PlainSmoother exact = smoother(values, y, label.contains("jumps") ? 260 : 110);
    // With jumps an sd feels even the rarest paths, which lie beyond the window.
    double tolerance = label.contains("jumps") ? 0.05 : TOLERANCE;
    assertThat(exact.worstError(exact.smoothed, fit.states())).isLessThan(tolerance);
    assertThat(exact.worstError(exact.filtered, fit.filtered())).isLessThan(tolerance);
    if (phi != 0) {
      assertThat(exact.worstError(exact.filtered, fit.states()))
          .as("later data, a planted error")
          .isGreaterThan(tolerance);
    }
  }

  private static PlainSmoother smoother(Map<String, Double> values, double[] y, int points) {
    return new PlainSmoother(
        PlainQuadrature.initial(values),
        PlainQuadrature.step(values),
        PlainQuadrature.observation(values),
        y,
        values.containsKey("nu_h") ? -14 : -6,
        11,
        points);
  }

  /** The tolerance is over five standard errors: a false alarm has chance below 1e-4. */
  @Test
  void anUncertainLevelWidensBothPaths() {
    double[] y = Fixtures.returns(Model.SV, 12, 3);
    FitOptions options =
        Fixtures.AS_IS
            .withFixed("phi", 0.5)
            .withFixed("sigma", 0.4)
            .withPrior("mu", Prior.normal(0, 1));
    double[][] smoothed = new double[y.length][90];
    double[][] filtered = new double[y.length][90];
    List<PlainSmoother> levels = new ArrayList<>();
    double[] weights = new double[21];
    for (int k = 0; k < weights.length; k++) {
      double mu = 0.3 * (k - 10);
      levels.add(smoother(Map.of("mu", mu, "phi", 0.5, "sigma", 0.4), y, 90));
      weights[k] = Math.exp(levels.get(k).logLikelihood - mu * mu / 2);
    }
    double total = Arrays.stream(weights).sum();
    for (int k = 0; k < weights.length; k++) {
      for (int t = 0; t < y.length; t++) {
        for (int j = 0; j < 90; j++) {
          smoothed[t][j] += weights[k] / total * levels.get(k).smoothed[t][j];
          filtered[t][j] += weights[k] / total * levels.get(k).filtered[t][j];
        }
      }
    }
    Fit fit = Volens.fit(Series.ofReturns(y), options.withEss(4000));
    PlainSmoother grid = levels.get(10);
    assertThat(grid.worstError(smoothed, fit.states())).isLessThan(0.15);
    assertThat(grid.worstError(filtered, fit.filtered())).isLessThan(0.15);
    assertThat(grid.worstError(grid.smoothed, fit.states()))
        .as("one level alone, a planted error")
        .isGreaterThan(0.15);
  }

  @Test
  void aUsersOwnModelHasBothPaths() {
    CountModel model = new CountModel();
    Map<String, Double> values = Map.of("growth", 0.6, "sigma", 0.3);
    double[] counts = Volens.simulate(model, values, 20, 4).observations();
    counts[7] = Double.NaN;
    StateSpaceModel.Laws laws = model.laws(values);
    PlainSmoother exact =
        new PlainSmoother(
            x -> PlainQuadrature.normal(x, 0, 0.5),
            (x, y, next) -> PlainQuadrature.normal(next, x + 0.6 * (1 - Math.exp(x)), 0.3),
            (x, y) -> Double.isNaN(y) ? 1 : Math.exp(laws.observation(0, x).logDensity(y)),
            counts,
            -4,
            3,
            120);
    FitOptions options = Fixtures.AS_IS.withFixed("growth", 0.6).withFixed("sigma", 0.3);
    Posterior fit = Volens.fit(model, counts, options.withDraws(16), Monitor.NONE);
    assertThat(exact.worstError(exact.smoothed, fit.states())).isLessThan(TOLERANCE);
    assertThat(exact.worstError(exact.filtered, fit.filtered())).isLessThan(TOLERANCE);
  }

  @Test
  void theFilteredPathHasTheVarianceTermsAndFollowsAnUpdate() {
    double[] y = Fixtures.returns(Model.SV, 200, 2);
    double[] marks = IntStream.range(0, y.length).mapToDouble(t -> t % 2).toArray();
    Series series = Series.ofReturns(y).withVarianceRegressor("x", marks);
    FitOptions options =
        Fixtures.fixedAt(Model.SV, Fixtures.typical(Model.SV))
            .withFixed("delta_x", 1)
            .withDraws(16);
    Fit earlier = Volens.fit(series.slice(0, 150), options);
    StatePath later = Volens.update(earlier, series, Monitor.NONE).fit().filtered();
    assertThat(later.size()).isEqualTo(200);
    assertThat(later.q95(149)).isCloseTo(earlier.logVariance().q95(149), within(0.003));
    assertThat(later.q5(148)).isCloseTo(earlier.filtered().q5(148), within(0.003));
  }

  @Test
  void askingForPathsChangesNoResult() {
    Series series = Series.ofReturns(Fixtures.returns(Model.SV, 100, 1));
    List<String> stages = new ArrayList<>();
    Monitor silent =
        new Monitor() {
          @Override
          public void progress(String stage, double share) {
            stages.add(stage);
          }
        };
    int[] paths = {0};
    Monitor asking =
        new Monitor() {
          @Override
          public void pathDrawn(PathDraw path) {
            paths[0]++;
          }
        };
    Fit without = Volens.fit(series, Fixtures.AS_IS.withThreads(1), silent);
    Fit with = Volens.fit(series, Fixtures.AS_IS.withThreads(3), asking);
    assertThat(stages).contains("summarising the path").doesNotContain("drawing paths");
    assertThat(paths[0]).isGreaterThanOrEqualTo(512);
    assertThat(with.states().q95(50)).isEqualTo(without.states().q95(50));
    assertThat(with.filtered().sd(50)).isEqualTo(without.filtered().sd(50));
  }
}
