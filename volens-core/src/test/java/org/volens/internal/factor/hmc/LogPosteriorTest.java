package org.volens.internal.factor.hmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.internal.simd.LanePath.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.FactorPriors;
import org.volens.internal.factor.model.PlainFactors;
import org.volens.internal.factor.model.ScaledPanel;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.search.FactorModeSearch;
import org.volens.internal.factor.search.Mode;
import org.volens.internal.law.RandomStream;
import org.volens.internal.simd.LanePath;
import org.volens.internal.work.Workers;

/** The density and its gradient, on seeded panels with gaps, over two tiles and a bit. */
class LogPosteriorTest {
  private static final int STEPS = 203;
  private static final double NUDGE = 0.03;

  private static final class Point {
    final FactorProblem problem;
    final LogPosterior posterior;
    final double[][] w;
    final double[][] forces;
    final RandomStream random;

    Point(int factors, FitOptions options) {
      this(factors, options, false);
    }

    Point(int factors, FitOptions options, boolean pegged) {
      random = new RandomStream(factors);
      int assets = 2 * factors + 2;
      double[][] loadings = new double[assets][factors];
      for (double[] row : loadings) {
        Arrays.setAll(row, j -> random.nextGaussian());
      }
      FactorData data = PlainFactors.simulate(loadings, -1, STEPS, 5);
      if (pegged) {
        Arrays.setAll(
            data.returns()[assets - 1],
            t -> data.returns()[assets - 2][t] + 0.004 * random.nextGaussian());
      }
      Arrays.fill(data.returns()[1], 0, 40, Double.NaN);
      Arrays.fill(data.returns()[2], 180, STEPS, Double.NaN);
      for (double[] returns : data.returns()) {
        returns[100] = Double.NaN;
      }
      ScaledPanel panel = ScaledPanel.of(data);
      int[] leaders = IntStream.range(0, factors).toArray();
      Mode mode =
          new FactorModeSearch(panel, new Workers(1, Monitor.NONE), 1)
              .follow(loadings, leaders)
              .modes()
              .get(0);
      FactorPriors priors = new FactorPriors(data.assets(), panel.scales(), factors, options);
      problem = new FactorProblem(panel, priors, new ParameterLayout(mode, leaders));
      posterior =
          new LogPosterior(problem, withDenseMetric(InitialPreconditioner.at(problem, mode)));
      w = new double[LANES][];
      Arrays.setAll(w, lane -> normals());
      forces = new double[LANES][problem.layout().size];
      for (LanePath path : posterior.paths) {
        for (int at = LANES; at < (STEPS + 1) * LANES; at++) {
          path.z[at] = (float) random.nextGaussian();
        }
      }
    }

    private double[] normals() {
      return IntStream.range(0, problem.layout().size)
          .mapToDouble(a -> random.nextGaussian())
          .toArray();
    }

    private Preconditioner withDenseMetric(Preconditioner first) {
      List<double[]> points =
          IntStream.range(0, 60).mapToObj(k -> first.metric().fromStandard(normals())).toList();
      ParameterLayout layout = problem.layout();
      Metric metric =
          Metric.of(points, layout.blocks(points.get(0)), layout.sharedDirections(points.get(0)));
      return new Preconditioner(first.sites(), first.reparameterisation(), metric);
    }

    /** The log posterior minus log N(0, I), whose gradient is the force. */
    double[] logDensity() {
      LaneSums sums = new LaneSums();
      posterior.move(w, 0, 0);
      posterior.differentiate(w, forces, sums);
      for (int lane = 0; lane < LANES; lane++) {
        sums.totals[lane] += 0.5 * Vectors.dot(w[lane], w[lane]);
        for (LanePath path : posterior.paths) {
          for (int t = 1; t <= STEPS; t++) {
            sums.totals[lane] += 0.5 * Math.pow(path.z[t * LANES + lane], 2);
          }
        }
      }
      return sums.totals;
    }
  }

  private static void assertSlopes(Point point, double[] slopes, DoubleConsumer nudge) {
    nudge.accept(NUDGE);
    double[] above = point.logDensity();
    nudge.accept(-2 * NUDGE);
    double[] below = point.logDensity();
    nudge.accept(NUDGE);
    for (int lane = 0; lane < LANES; lane++) {
      assertThat((above[lane] - below[lane]) / (2 * NUDGE))
          .isCloseTo(slopes[lane], within(0.02 + 0.003 * Math.abs(slopes[lane])));
    }
  }

  @Test
  void theGradientInTheParametersIsThatOfFiniteDifferences() {
    FitOptions other =
        FitOptions.defaults()
            .withPriors(Priors.SN2014)
            .withPrior("loading", Prior.normal(0.3, 2))
            .withPrior("phi[A]", Prior.normal(0.8, 0.2));
    for (Point point :
        List.of(new Point(1, other), new Point(2, other), new Point(4, FitOptions.defaults()))) {
      point.logDensity();
      double[][] slopes = Vectors.transpose(point.forces);
      for (int a = 0; a < slopes.length; a++) {
        int index = a;
        assertSlopes(point, slopes[a], by -> Arrays.stream(point.w).forEach(w -> w[index] += by));
      }
    }
  }

  @Test
  void theGradientInThePathsIsThatOfFiniteDifferences() {
    Point point = new Point(2, FitOptions.defaults());
    for (LanePath path : point.posterior.paths) {
      for (int step : new int[] {1, 2, 41, 96, 97, 101, STEPS}) {
        point.logDensity();
        double[] slopes = new double[LANES];
        Arrays.setAll(slopes, lane -> path.force[step * LANES + lane]);
        assertSlopes(
            point,
            slopes,
            by ->
                IntStream.range(0, LANES)
                    .forEach(lane -> path.z[step * LANES + lane] += (float) by));
      }
    }
  }

  @Test
  void summingOutTheFactorsGivesTheDenseLikelihoodUnderAPegToo() {
    for (int factors = 1; factors <= 4; factors++) {
      Point point = new Point(factors, FitOptions.defaults(), factors == 3);
      point.logDensity();
      ParameterLayout layout = point.problem.layout();
      CollapsedLikelihood likelihood =
          new CollapsedLikelihood(point.posterior.paths, factors, STEPS);
      double[] wanted = new double[LANES];
      for (int lane = 0; lane < LANES; lane++) {
        double[] theta = point.posterior.thetas[lane];
        double[][] paths = new double[layout.processes][STEPS];
        for (int i = 0; i < paths.length; i++) {
          for (int t = 0; t < STEPS; t++) {
            paths[i][t] = point.posterior.paths[i].x[(t + 1) * LANES + lane];
            paths[i][t] += i < layout.assets ? theta[ParameterLayout.level(i)] : 0;
          }
        }
        likelihood.setLoadings(lane, layout.relativeLoadings(theta), layout.mostInformative);
        ScaledPanel panel = point.problem.panel();
        wanted[lane] =
            PlainFactors.logLikelihood(
                panel.returns(), panel.spans(), layout.loadings(theta), paths);
      }
      LaneSums got = new LaneSums();
      likelihood.run(got, CollapsedLikelihood.Observer.NONE);
      assertThat(got.totals).containsExactly(wanted, within(0.005));
    }
  }
}
