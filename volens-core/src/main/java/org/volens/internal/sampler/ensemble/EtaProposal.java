package org.volens.internal.sampler.ensemble;

import static org.volens.internal.sampler.interweave.Coordinates.ETA;

import java.util.random.RandomGenerator;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.StudentLaw;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.sampler.interweave.Coordinates;

/** The law from which the pool states of eta are drawn: the paper's lambda. */
interface EtaProposal {
  double drawSigma(RandomGenerator random);

  /** The log of the prior's density over this law's, up to a constant. */
  double logFactor(double sigma);

  /**
   * The prior, if much of it lies where these draws of eta do. A vaguer prior would waste most pool
   * states, so a law fitted to the draws takes its place.
   */
  static EtaProposal suitedTo(PriorLaw prior, double[] etas) {
    double mean = Moments.mean(etas);
    double sd = Math.sqrt(Moments.variance(etas));
    int points = 40;
    double width = 4 * sd / points;
    double priorMass = 0;
    for (int i = 0; i < points; i++) {
      double sigma = Coordinates.value(ETA, mean - 2 * sd + (i + 0.5) * width);
      priorMass += Math.exp(prior.logDensity(sigma)) * sigma / 2 * width;
    }
    return priorMass > 0.4 || !(sd > 0)
        ? new FromPrior(prior)
        : new Fitted(prior, StudentLaw.of(5, mean, 1.5 * sd));
  }

  /** The paper's choice, under which the two densities cancel. */
  record FromPrior(PriorLaw prior) implements EtaProposal {
    @Override
    public double drawSigma(RandomGenerator random) {
      // Inverting a gamma's distribution function would cost more than a small ensemble.
      double shape = prior.prior().arguments().get(0);
      return switch (prior.prior().family()) {
        case GAMMA -> root(RandomStream.gamma(random, shape) / prior.prior().arguments().get(1));
        case INVERSE_GAMMA ->
            root(prior.prior().arguments().get(1) / RandomStream.gamma(random, shape));
        default -> prior.sample(random);
      };
    }

    private double root(double stated) {
      return prior.statedName().equals(prior.name()) ? stated : Math.sqrt(stated);
    }

    @Override
    public double logFactor(double sigma) {
      return Double.isFinite(prior.logDensity(sigma)) ? 0 : Double.NEGATIVE_INFINITY;
    }
  }

  /** A Student t law for eta. */
  record Fitted(PriorLaw prior, StudentLaw law) implements EtaProposal {
    @Override
    public double drawSigma(RandomGenerator random) {
      return Coordinates.value(ETA, law.sample(random));
    }

    @Override
    public double logFactor(double sigma) {
      double logPrior = Coordinates.logPrior(ETA, prior, sigma);
      return Double.isFinite(logPrior)
          ? logPrior - law.logDensity(Coordinates.of(ETA, sigma))
          : Double.NEGATIVE_INFINITY;
    }
  }
}
