package org.volens.internal.factor.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.volens.Monitor;
import org.volens.internal.factor.filter.AssumedDensityFilter;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.FactorSimulator;
import org.volens.internal.work.Workers;

class FactorFilterTest {
  private static final Book NO_BOOK = Book.holding(Holdings.NONE);
  private static final Workers WORKERS = new Workers(1, Monitor.NONE);

  /** The importance sampling's standard error is about 0.01, so the bound is five of them. */
  @Test
  void atFixedVolatilitiesTheJointDensityIsNormal() {
    FactorDraw model = KnownFits.model(6, 0, 0);
    FactorFilter filter =
        new FactorFilter(List.of(FilteredModel.of(model)), NO_BOOK, 0, t -> 1, WORKERS);
    double[] returns = {1, -2, Double.NaN, 0.5, 3, 0};
    double normal =
        new Elliptical(
                new RuleForecast(new Fixed(Covariances.expected(filter.predicted(), 1, 1)), 0),
                Double.POSITIVE_INFINITY,
                NO_BOOK,
                0,
                WORKERS)
            .update(returns);
    assertThat(filter.update(returns)).isCloseTo(normal, within(0.05));
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Fixed(double[][] matrix) implements CovarianceRule {
    @Override
    public double[][] covariance(int steps) {
      return matrix;
    }

    @Override
    public void observe(double[] returns) {}
  }

  @Test
  void aFallOf94MovesTheLogVarianceAsQuadratureSays() {
    FactorDraw model =
        new FactorDraw(
            new double[1][1],
            new double[] {1, 0},
            new double[2],
            KnownFits.filled(2, Math.sqrt(0.3)),
            new double[2]);
    AssumedDensityFilter filter = new AssumedDensityFilter(FilteredModel.of(model));
    filter.observe(new double[] {-94}, new int[] {1});
    FactorState after = filter.model().state();
    double[] sums = new double[3];
    for (double h = -5; h < 15; h += 0.001) {
      double mass = Math.exp(-(h - 1) * (h - 1) / 0.6 - h / 2 - 94 * 94 * Math.exp(-h) / 2);
      sums[0] += mass;
      sums[1] += mass * h;
      sums[2] += mass * h * h;
    }
    double mean = sums[1] / sums[0];
    assertThat(after.logVariance(0)).isCloseTo(mean, within(1e-3));
    assertThat(after.uncertainty(0)).isCloseTo(sums[2] / sums[0] - mean * mean, within(1e-3));
  }

  /**
   * Among 100 assets the true log-variances must lie about the filter's as it says. The bound is
   * over four standard errors, for a false alarm in under 1 run in 10,000.
   */
  @Test
  void staysCalibratedAmongAHundredAssetsUnlessItsReturnsAreScaledWrongly() {
    assertThat(meanSquaredError(1)).isCloseTo(1, within(0.2));
    assertThat(meanSquaredError(1.3)).isGreaterThan(1.2);
  }

  private static double meanSquaredError(double scale) {
    FactorDraw model = KnownFits.model(100, 0.95, 0.25);
    int steps = 120;
    FactorSimulator truth = FactorSimulator.of(model, steps, 3);
    AssumedDensityFilter filter =
        new AssumedDensityFilter(
            FilteredModel.of(
                model, model.mu(), KnownFits.filled(102, 0.25 * 0.25 / (1 - 0.95 * 0.95))));
    FactorState state = filter.model().state();
    int[] spans = new int[100];
    Arrays.fill(spans, 1);
    double sum = 0;
    for (int t = 0; t < steps; t++) {
      int step = t;
      double[] returns = Arrays.stream(truth.returns()).mapToDouble(y -> scale * y[step]).toArray();
      returns[t % 100] = Double.NaN;
      filter.observe(returns, spans);
      for (int i = 0; i < 102; i++) {
        sum +=
            Math.pow(state.logVariance(i) - truth.logVariances()[i][t], 2) / state.uncertainty(i);
      }
    }
    return sum / (102 * steps);
  }
}
