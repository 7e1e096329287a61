package org.volens.internal.factor.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.Fitted;
import org.volens.ModelSpec;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.PosteriorPaths;
import org.volens.StatePath;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.FactorSimulation;
import org.volens.factor.Factors;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.filter.FactorDynamics;
import org.volens.internal.factor.filter.FactorDynamics.CommonLevel;
import org.volens.internal.factor.filter.FactorDynamics.VarianceProcess;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.filter.ReturnForecast;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.sampler.PathRefresher;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.StudentLaw;

class PanelPathsTest {
  private static final List<String> ASSETS = List.of("A", "B", "C", "D");
  private static final FactorSimulation TRUTH =
      Factors.simulate(
          ASSETS,
          Map.of(
              "mu",
              -1.0,
              "phi",
              0.95,
              "sigma",
              0.25,
              "loading[A,1]",
              1.0,
              "loading[B,1]",
              0.8,
              "loading[C,1]",
              0.6,
              "loading[D,1]",
              -0.7),
          400,
          3);

  private static FactorDraw draw(double loading) {
    return new FactorDraw(
        new double[][] {{loading}, {0.7}},
        new double[] {-1, -0.5, 0},
        new double[] {0.9, 0.6, 0.95},
        new double[] {0.4, 0.6, 0.3},
        new double[3]);
  }

  /**
   * Geweke's idea: paths that made the returns are a posterior draw, so updates must leave them
   * with the prior's law. Returns the worst miss in standard errors, over each process's level, its
   * innovations' variance, and its level at a return that spans three steps.
   */
  private static double worstMiss(FactorDraw assumed) {
    FactorDraw truth = draw(1);
    RandomStream random = new RandomStream(1);
    int steps = 20;
    double[][] figures = new double[12][4000];
    for (int k = 0; k < figures[0].length; k++) {
      double[][] h = new double[3][steps];
      double[][] y = new double[2][steps];
      for (int t = 0; t < steps; t++) {
        for (int p = 0; p < 3; p++) {
          double phi = truth.phi()[p];
          double noise = truth.sigma()[p] * random.nextGaussian();
          h[p][t] =
              truth.mu()[p]
                  + (t == 0
                      ? noise / Math.sqrt(1 - phi * phi)
                      : phi * (h[p][t - 1] - truth.mu()[p]) + noise);
        }
        double factor = Math.exp(h[2][t] / 2) * random.nextGaussian();
        for (int i = 0; i < 2; i++) {
          y[i][t] = truth.loadings()[i][0] * factor + Math.exp(h[i][t] / 2) * random.nextGaussian();
        }
      }
      int[][] spans = new int[2][steps];
      Arrays.stream(spans).forEach(row -> Arrays.fill(row, 1));
      y[0][7] += y[0][5] + y[0][6];
      spans[0][7] = 3;
      y[0][5] = Double.NaN;
      y[0][6] = Double.NaN;
      y[1][12] = Double.NaN;
      PathRefresher.refresh(new FactorData(List.of("A", "B"), y, spans), assumed, h, random);
      for (int p = 0; p < 3; p++) {
        double mu = truth.mu()[p];
        double phi = truth.phi()[p];
        double variance = Math.pow(truth.sigma()[p], 2);
        figures[p][k] = Moments.mean(h[p]) - mu;
        figures[3 + p][k] = h[p][7] - mu;
        figures[6 + p][k] = Math.pow(h[p][0] - mu, 2) * (1 - phi * phi) / variance - 1;
        for (int t = 1; t < steps; t++) {
          figures[9 + p][k] += Math.pow(h[p][t] - mu - phi * (h[p][t - 1] - mu), 2) / variance - 1;
        }
      }
    }
    return Arrays.stream(figures)
        .mapToDouble(
            each -> Math.abs(Moments.mean(each)) / Math.sqrt(Moments.variance(each) / each.length))
        .max()
        .orElseThrow();
  }

  /** 4 standard errors on 12 figures: 1 false alarm in 1300. */
  @Test
  void refreshingKeepsThePosterior() {
    assertEquals(0, worstMiss(draw(1)), 4);
    assertTrue(worstMiss(draw(1.3)) > 4);
  }

  @Test
  void theExactModelsPathsAgreeWithItsBandsAndAreNotRounded() {
    FitOptions quick = FitOptions.defaults().withSeed(1).withDraws(100);
    FactorFit fit =
        Factors.fit(TRUTH.panel(), FactorOptions.defaults().withFactors(1).withFit(quick));
    PosteriorPaths paths = Factors.paths(fit, 600, 1);
    assertEquals(List.of("A", "B", "C", "D", "factor1"), paths.series());
    assertEquals(List.of("shared-draws"), paths.notices().stream().map(Notice::code).toList());
    StatePath band = fit.logVariance("B");
    List<double[]> drawn = paths.stream().map(path -> path.logVariances(1)).toList();
    double[] scores =
        drawn.stream()
            .flatMapToDouble(
                h -> Arrays.stream(Doubles.tabulate(400, t -> (h[t] - band.mean(t)) / band.sd(t))))
            .toArray();
    assertEquals(0, Moments.mean(scores), 0.05);
    assertEquals(1, Moments.variance(scores), 0.08);
    assertTrue(drawn.stream().map(h -> h[399]).distinct().count() > 595);

    PosteriorPaths.Path path = paths.get(5);
    double common =
        Math.pow(path.parameters().get("loading[B,1]"), 2) * Math.exp(path.states(4)[9]);
    assertEquals(Math.log(common + Math.exp(path.states(1)[9])), path.logVariances(1)[9], 1e-5);
    assertArrayEquals(path.states(2), Factors.paths(fit, 6, 1).get(5).states(2));
    assertStandardNormal(Factors.fitted(fit, Monitor.NONE).get("B"));
  }

  /** 4 standard errors of 400 values, twice: 1 false alarm in 8000. */
  private static void assertStandardNormal(Fitted fitted) {
    double[] residuals = Doubles.tabulate(fitted.size(), fitted::residual);
    assertEquals(0, Moments.mean(residuals), 0.2);
    assertEquals(1, Moments.variance(residuals), 0.28);
  }

  @Test
  void theDynamicModelsPathsEndAtItsFilterAndComeNearerTheTruthBefore() {
    FitOptions dynamic = FitOptions.defaults().withSeed(1).withModel(ModelSpec.dynamic());
    FactorFit fit =
        Factors.fit(TRUTH.panel(), FactorOptions.defaults().withFactors(1).withFit(dynamic));
    PosteriorPaths paths = Factors.paths(fit, 400, 1);
    assertEquals(List.of("filter-paths"), paths.notices().stream().map(Notice::code).toList());
    List<double[]> drawn = paths.stream().map(path -> path.logVariances(0)).toList();
    StatePath filtered = fit.logVariance("A");
    double[] last = drawn.stream().mapToDouble(h -> h[399]).toArray();
    assertEquals(filtered.mean(399), Moments.mean(last), 0.1);
    assertEquals(filtered.sd(399), Math.sqrt(Moments.variance(last)), 0.08);
    double[] own = TRUTH.ownLogVariance("A");
    double[] factor = TRUTH.factorLogVariance(0);
    double smoothedError = 0;
    double filteredError = 0;
    for (int t = 0; t < own.length; t++) {
      int step = t;
      double truth = Math.log(Math.exp(own[t]) + Math.exp(factor[t]));
      smoothedError +=
          Math.pow(drawn.stream().mapToDouble(h -> h[step]).average().orElseThrow() - truth, 2);
      filteredError += Math.pow(filtered.mean(t) - truth, 2);
    }
    assertTrue(smoothedError < 0.9 * filteredError, smoothedError + " " + filteredError);
    assertStandardNormal(Factors.fitted(fit, Monitor.NONE).get("B"));
  }

  /** Half of the variance is the asset's own, which is the worst case for pooling the parts. */
  @Test
  void anAssetsTailsAreCloseToThoseOfItsParts() {
    for (double nu : new double[] {5, Double.POSITIVE_INFINITY}) {
      VarianceProcess process = new VarianceProcess(0.9, 0.2, 0, 1, nu);
      FactorDynamics dynamics =
          new FactorDynamics(
              Collections.nCopies(2, process), new CommonLevel(0, 0.3, 0, 0.2), List.of(0.0), 0);
      FactorState state = new FactorState(dynamics);
      state.setLevel(0, 0, 0);
      state.setLoading(0, 0, 1, 0);
      FilteredModel model = new FilteredModel(dynamics, state);
      ReturnForecast law = ReturnForecast.of(model, model.variances(), 0, 1);
      RandomStream random = new RandomStream(2);
      StudentLaw shock = StudentLaw.of(Math.min(nu, 1e6), 0, 1);
      double[] sizes = new double[400_000];
      for (int k = 0; k < sizes.length; k++) {
        double common = Math.hypot(0.3, 0.2) * random.nextGaussian();
        double y = 0;
        for (int p = 0; p < 2; p++) {
          y +=
              Math.exp((common + Math.sqrt(state.uncertainty(p)) * random.nextGaussian()) / 2)
                  * shock.sample(random);
        }
        sizes[k] = Math.abs(y);
      }
      Arrays.sort(sizes);
      for (double tail : new double[] {0.4, 0.25, 0.1, 0.01, 0.001}) {
        double got = law.tail(sizes[(int) (sizes.length * (1 - 2 * tail))]);
        assertEquals(tail, got, Math.min(0.005, 0.25 * tail));
      }
    }
  }
}
