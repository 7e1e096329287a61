package org.volens.internal.sampler.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.internal.sampler.interweave.Coordinates.ETA;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.volens.FitOptions;
import org.volens.Law;
import org.volens.Mean;
import org.volens.Model;
import org.volens.PaperSettings;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.Sampler;
import org.volens.Series;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.StudentLaw;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.model.Problem;
import org.volens.internal.model.ScalarDynamics;
import org.volens.internal.part.Composition;
import org.volens.internal.sampler.interweave.ChainState;
import org.volens.internal.sampler.interweave.Coordinates;

/**
 * Parameters and a path drawn with their data are a draw from the posterior, and stay one under a
 * correct scheme however slowly it mixes. So no summary of them may drift. Fewer than 200 drifts
 * are held within 4.5 standard errors: a false alarm once in 700 seeds.
 */
class InvarianceTest {
  private static final int STEPS = 12;
  private static final int REPLICATIONS = 2500;
  private static final int ITERATIONS = 6;
  private static final double LIMIT = 4.5;
  private static final PaperSettings SMALL =
      PaperSettings.defaults().withPoolX(2).withPoolEta(3).withUpdates(3).withPaperTuning(true);
  private static final FitOptions ENS2 =
      FitOptions.defaults()
          .withSampler(Sampler.ENS2)
          .withMean(Mean.ZERO)
          .withPriors(Priors.SN2014)
          .withPaperSettings(SMALL);

  static List<FitOptions> settings() {
    return List.of(
        ENS2,
        ENS2.withSampler(Sampler.ENS1).withPaperSettings(SMALL.withPoolX(20).withPoolEta(1)),
        ENS2.withModel(Model.SV_T)
            .withPrior("nu", Prior.gamma(2, 1))
            .withPrior("sigma", Prior.gamma(3, 4)),
        ENS2.withModel(Model.SV_JUMPS).withPrior("nu_h", Prior.uniform(2.2, 5)),
        ENS2.withPrior("phi", Prior.normal(-0.6, 0.3))
            .withPrior("sigma", Prior.exponential(2))
            .withPrior("mu", Prior.beta(2, 3)),
        ENS2.withFixed("phi", 0.9).withPrior("sigma2", Prior.uniform(0.1, 1)),
        ENS2.withModel(Model.SV_JUMPS).withFixed("sigma", 0.7).withFixed("mu", -20));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void thePosteriorStaysPut(FitOptions options) {
    assertThat(worstDrift(options, EtaProposal.FromPrior::new)).isLessThan(LIMIT);
  }

  @Test
  void aFittedPoolForEtaNeedsItsFactor() {
    assertThat(worstDrift(ENS2, InvarianceTest::fitted)).isLessThan(LIMIT);
    assertThat(worstDrift(ENS2, prior -> new WithoutFactor(fitted(prior)))).isGreaterThan(LIMIT);
  }

  private static EtaProposal fitted(PriorLaw prior) {
    return new EtaProposal.Fitted(prior, StudentLaw.of(5, -3, 1));
  }

  /** The planted error: the paper's rule for choosing eta, with a pool that is not the prior. */
  private record WithoutFactor(EtaProposal proposal) implements EtaProposal {
    @Override
    public double drawSigma(RandomGenerator random) {
      return proposal.drawSigma(random);
    }

    @Override
    public double logFactor(double sigma) {
      return 0;
    }
  }

  private static double worstDrift(FitOptions options, Function<PriorLaw, EtaProposal> proposal) {
    ParameterSpace space = ParameterSpace.of(Composition.of(options.modelSpec()).parts(), options);
    RandomStream random = new RandomStream(1);
    double[][] drifts = new double[2 * space.size() + 2][REPLICATIONS];
    for (int i = 0; i < REPLICATIONS; i++) {
      double[] theta = space.newTheta();
      for (int k = 0; k < space.freeCount(); k++) {
        theta[space.freeIndex(k)] = space.law(space.freeIndex(k)).sample(random);
      }
      ChainState state = new ChainState(theta, new double[STEPS], random);
      Problem problem = Problem.of(Series.ofReturns(simulate(options.model(), state)), options);
      Ensemble ensemble = new Ensemble(problem, options.paperSettings(), true);
      EnsembleScheme scheme = new EnsembleScheme(problem, options, state, worker -> ensemble);
      scheme.use(proposal.apply(space.law(ETA)));
      double[] before = summaries(state, problem);
      for (int iteration = 0; iteration < ITERATIONS; iteration++) {
        scheme.iterate(0);
      }
      double[] after = summaries(state, problem);
      for (int k = 0; k < drifts.length; k++) {
        drifts[k][i] = after[k] - before[k];
      }
    }
    double worst = 0;
    for (double[] drift : drifts) {
      double standardError = Math.sqrt(Moments.variance(drift) / REPLICATIONS);
      worst =
          Math.max(worst, standardError == 0 ? 0 : Math.abs(Moments.mean(drift)) / standardError);
    }
    return worst;
  }

  private static double[] simulate(Model model, ChainState state) {
    ScalarDynamics laws = new ScalarDynamics(Composition.of(model), state.theta);
    double[] y = new double[STEPS];
    Law next = laws.initial();
    for (int t = 0; t < STEPS; t++) {
      double h = next.sample(state.random);
      state.x[t] = (h - laws.state.mu()) / laws.state.sigma();
      y[t] = t == 4 ? Double.NaN : laws.observation(t, h).sample(state.random);
      next = laws.transition(t, h, y[t]);
    }
    return y;
  }

  /** Each coordinate and its square, and how well the path fits its own law and the data. */
  private static double[] summaries(ChainState state, Problem problem) {
    int size = state.theta.length;
    double[] summaries = new double[2 * size + 2];
    for (int k = 0; k < size; k++) {
      summaries[k] = Coordinates.of(k, state.theta[k]);
      summaries[size + k] = summaries[k] * summaries[k];
    }
    for (int t = 1; t < STEPS; t++) {
      double shock =
          problem.data().y()[t] * Math.exp(-(state.c() + state.sigma() * state.x[t]) / 2);
      summaries[2 * size] += Math.log1p(Math.abs(state.x[t] - state.phi() * state.x[t - 1]));
      summaries[2 * size + 1] += Double.isNaN(shock) ? 0 : Math.log1p(shock * shock);
    }
    return summaries;
  }
}
