package org.volens.internal.sampler.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.Mean;
import org.volens.Model;
import org.volens.PaperSettings;
import org.volens.Priors;
import org.volens.Series;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.model.Problem;
import org.volens.internal.model.ScalarDynamics;
import org.volens.internal.part.Autoregression;
import org.volens.internal.sampler.interweave.ChainState;

/** The float passes against sums over every path, made from the model's own laws. */
class EnsembleTest {
  private static final double[] RETURNS = {
    0.3, -1.2, 2.5, Double.NaN, 0.01, -0.7, 1.1, -4, 0.2, 0.9, -0.4
  };
  private static final int STEPS = RETURNS.length;
  private static final PaperSettings PAIRS = PaperSettings.defaults().withPoolX(2);

  @Property(seed = "1", tries = 30)
  void ensembleDensitiesAreSumsOverAllPaths(
      @ForAll @IntRange(max = 2) int kind,
      @ForAll @DoubleRange(min = -0.8, max = 0.8) double phi,
      @ForAll long seed) {
    Model model = new Model[] {Model.SV, Model.SV_T, Model.SV_JUMPS}[kind];
    Problem problem = problem(model, RETURNS);
    Ensemble ensemble = new Ensemble(problem, PAIRS.withPoolEta(6), true);
    ChainState state = state(problem, phi, 0.4, seed);
    ensemble.mapToEnsemble(state);

    double[] got = ensemble.sumOverPaths(0, 6);
    double[] here = new double[6];
    double[] there = new double[6];
    for (int l = 0; l < 6; l++) {
      here[l] = Weights.logSum(pathLogs(problem, ensemble.poolStates, state, phi, l));
      there[l] = Weights.logSum(pathLogs(problem, ensemble.poolStates, state, 0.5, l));
    }
    assertThat(Weights.normalise(got)).containsExactly(Weights.normalise(here), within(1e-4));
    assertThat(ensemble.logRatio(state, 0.5))
        .isCloseTo(Weights.logSum(there) - Weights.logSum(here), within(1e-3));
  }

  /** 22 shares, each within 4.5 standard errors: a false alarm once in 6,000 seeds. */
  @Test
  void pathsAreDrawnExactlyEvenWhereFloatsCannotHoldThem() {
    assertThat(worstErrorAndRejections(RETURNS, 0))
        .satisfies(
            result -> {
              assertThat(result[0]).isLessThan(4.5);
              assertThat(result[1]).isZero();
            });
    double[] crash = RETURNS.clone();
    crash[5] = 1e5;
    assertThat(worstErrorAndRejections(crash, 50))
        .satisfies(
            result -> {
              assertThat(result[0]).isLessThan(4.5);
              assertThat(result[1]).isGreaterThan(1000);
            });
  }

  private static double[] worstErrorAndRejections(double[] returns, double spike) {
    Problem problem = problem(Model.SV, returns);
    Ensemble ensemble = new Ensemble(problem, PAIRS.withPoolEta(1).withPoolScale(1), false);
    ChainState state = state(problem, 0.3, 0.4, 5);
    state.x[5] += spike;
    ensemble.mapToEnsemble(state);
    ensemble.sumOverPaths();
    double[] chances = Weights.normalise(pathLogs(problem, ensemble.poolStates, state, 0.3, 0));
    int draws = 5000;
    int rejections = 0;
    int[] moves = new int[STEPS];
    for (int draw = 0; draw < draws; draw++) {
      rejections += ensemble.mapBack(state, 0.3, moves) ? 0 : 1;
    }
    double worst = 0;
    for (int t = 0; t < STEPS; t++) {
      double share = 0;
      for (int path = 0; path < chances.length; path++) {
        share += chances[path] * (path >> t & 1);
      }
      worst =
          Math.max(
              worst,
              Math.abs(moves[t] - draws * share) / Math.sqrt(1 + draws * share * (1 - share)));
    }
    return new double[] {worst, rejections};
  }

  @Test
  void savingMemoryChangesNoDraw() {
    Problem problem = problem(Model.SV_T, RETURNS);
    double[][] paths = new double[2][];
    for (int k = 0; k < 2; k++) {
      Ensemble ensemble = new Ensemble(problem, PaperSettings.defaults(), false, k * 1_000_000L);
      ChainState state = state(problem, 0.9, 0.4, 3);
      for (int i = 0; i < 20; i++) {
        ensemble.mapToEnsemble(state);
        ensemble.sumOverPaths();
        ensemble.mapBack(state, 0.9, new int[STEPS]);
      }
      paths[k] = state.x;
    }
    assertThat(paths[0]).containsExactly(paths[1]);
  }

  @Test
  void etaComesFromItsPriorOnlyWhereThatIsInformative() {
    double[] etas = {-4.1, -3.7, -3.3};
    assertThat(EtaProposal.suitedTo(sigmaPrior(Priors.SN2014), etas))
        .isInstanceOf(EtaProposal.FromPrior.class);
    assertThat(EtaProposal.suitedTo(sigmaPrior(Priors.DEFAULT), etas))
        .isInstanceOf(EtaProposal.Fitted.class);
  }

  private static PriorLaw sigmaPrior(Priors priors) {
    return Problem.of(Series.ofReturns(RETURNS), FitOptions.defaults().withPriors(priors))
        .space()
        .law(Autoregression.SIGMA);
  }

  /** For each path, with bit t choosing time t's state, the log of joint over pool density. */
  private static double[] pathLogs(
      Problem problem, PoolStates poolStates, ChainState state, double phi, int l) {
    double[] theta = state.theta.clone();
    theta[Autoregression.PHI] = phi;
    theta[Autoregression.SIGMA] = poolStates.sigmas[l];
    ScalarDynamics laws = problem.dynamics(theta);
    NormalLaw proposal = new NormalLaw(0, Math.sqrt(0.5 / poolStates.curvature));
    double[] logs = new double[1 << STEPS];
    for (int path = 0; path < logs.length; path++) {
      double before = 0;
      for (int t = 0; t < STEPS; t++) {
        double x = poolStates.state(t, path >> t & 1);
        double h = laws.state.mu() + laws.state.sigma() * x;
        double y = problem.data().y()[t];
        logs[path] += (t == 0 ? laws.initial() : laws.transition(t, before, y)).logDensity(h);
        logs[path] += Math.log(laws.state.sigma()) - proposal.logDensity(x);
        logs[path] += Double.isNaN(y) ? 0 : laws.observation(t, h).logDensity(y);
        before = h;
      }
    }
    return logs;
  }

  private static Problem problem(Model model, double[] returns) {
    return Problem.of(
        Series.ofReturns(returns), FitOptions.defaults().withModel(model).withMean(Mean.ZERO));
  }

  private static ChainState state(Problem problem, double phi, double sigma, long seed) {
    double[] theta = Arrays.copyOf(new double[] {0.2, phi, sigma, 4.5}, problem.space().size());
    RandomStream random = new RandomStream(seed);
    double[] x = new double[STEPS];
    Arrays.setAll(x, t -> random.nextGaussian());
    return new ChainState(theta, x, random);
  }
}
