package org.volens.internal.gibbs;

import static org.volens.internal.gibbs.GibbsModel.NU;
import static org.volens.internal.part.Autoregression.MU;
import static org.volens.internal.part.Autoregression.PHI;
import static org.volens.internal.part.Autoregression.SIGMA;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.PriorLaw;

/**
 * One update of one series' path and parameters. Every move is a slice sampler on the exact
 * posterior given these data, and nothing is kept from earlier calls, so the data may change
 * freely.
 *
 * <p>The parameters move both given the path and given its whitened form, which carries the path
 * along (interweaving: Yu and Meng 2011). The second is almost as if the path were summed out.
 */
public final class GibbsStep {
  private static final int LONG_BLOCK = 96;
  private static final int SHORT_BLOCK = 16;
  private static final int LEVEL_MOVES = 2;

  /** For a parameter on its line, where few posteriors have an sd above 1. */
  private static final double WIDTH = 3;

  private final GibbsModel model;
  private final RandomGenerator random;
  private final double[] reference;
  private final double[] theta;
  private final double[] path;
  private Likelihood likelihood;

  /**
   * Makes the update.
   *
   * @param parameters the last values of {@link GibbsModel#names}; NaN where there is none
   * @param lastPath empty if there is none
   */
  public GibbsStep(
      GibbsModel model,
      double[] parameters,
      double[] lastPath,
      double[] values,
      RandomGenerator random) {
    this.model = model;
    this.random = random;
    Likelihood normal = Likelihood.of(model.withoutZeros(values), Double.POSITIVE_INFINITY);
    reference = model.reference(normal.level());
    theta = model.theta(parameters, reference);
    likelihood = new Likelihood(normal.logSquares(), model.nu(theta));
    path = lastPath.length == 0 ? firstPath() : lastPath.clone();
    update();
  }

  public double[] parameters() {
    return Arrays.copyOfRange(theta, model.firstShown(), theta.length);
  }

  public double[] path() {
    return path;
  }

  /**
   * Draws each value's precision, given which it is normal. The update sums out the mixing
   * variances of a Student t, so they need no place in the state.
   */
  public double[] drawPrecisions() {
    double nu = likelihood.nu();
    double[] precisions = new double[path.length];
    for (int t = 0; t < path.length; t++) {
      precisions[t] = Math.exp(-path[t]);
      if (!likelihood.isNormal()) {
        double shape = (likelihood.has(t) ? nu + 1 : nu) / 2;
        precisions[t] *=
            2 * RandomStream.gamma(random, shape) / (nu - 2 + likelihood.square(t, path[t]));
      }
    }
    return precisions;
  }

  /** A draw and not a mean, whose smoothness would send sigma towards 0. */
  private double[] firstPath() {
    Dynamics dynamics = model.dynamics(theta);
    GaussianPath gaussian =
        new GaussianPath(Sites.linear(likelihood).refined(likelihood, dynamics));
    double[] first = new double[likelihood.steps()];
    gaussian.condition(dynamics, first, 0, first.length);
    gaussian.colour(dynamics, Doubles.tabulate(first.length, t -> random.nextGaussian()), first);
    return first;
  }

  private void update() {
    for (int k = 0; canShift() && k < LEVEL_MOVES; k++) {
      moveLevel();
    }
    if (model.isFree(NU)) {
      moveTails();
    }
    // These sites serve to move mu, phi and sigma, so they must not know them.
    Sites sites = Sites.linear(likelihood).refined(likelihood, model.dynamics(reference));
    movePath(sites);
    moveGivenPath();
    moveGivenWhitenedPath(sites);
    moveGivenPath();
  }

  private void movePath(Sites start) {
    Dynamics dynamics = model.dynamics(theta);
    // A path far above the data, as after they change, is stuck in the sites' thin tail.
    new PathUpdate(likelihood, dynamics, Sites.flat(path.length)).sweep(path, SHORT_BLOCK, random);
    PathUpdate guided = new PathUpdate(likelihood, dynamics, start.refined(likelihood, dynamics));
    guided.sweep(path, SHORT_BLOCK, random);
    guided.sweep(path, LONG_BLOCK, random);
    guided.sweep(path, path.length, random);
  }

  private void moveGivenPath() {
    PathStatistics statistics = new PathStatistics(path);
    if (model.isFree(MU)) {
      double mu = theta[MU];
      double[] moved = theta.clone();
      theta[MU] +=
          Slice.steppingOut(
              WIDTH * GibbsModel.levelSd(theta, path.length),
              offset -> {
                moved[MU] = mu + offset;
                return model.law(MU).logDensity(moved[MU])
                    + statistics.logDensity(model.dynamics(moved));
              },
              random);
    }
    if (model.isFree(PHI)) {
      slide(1, 0, statistics::logDensity);
    }
    if (model.isFree(SIGMA)) {
      slide(0, 1, statistics::logDensity);
    }
  }

  private void moveGivenWhitenedPath(Sites sites) {
    GaussianPath gaussian = new GaussianPath(sites);
    Dynamics present = model.dynamics(theta);
    gaussian.condition(present, path, 0, path.length);
    double[] z = gaussian.whiten(present, path);
    Density density =
        dynamics -> {
          gaussian.condition(dynamics, path, 0, path.length);
          return gaussian.colour(dynamics, z, path) + likelihood.log(path, 0, path.length);
        };
    if (model.isFree(PHI)) {
      // Data pin down the stationary variance, which this direction nearly keeps.
      slide(1.5, -0.6, density);
    }
    if (model.isFree(SIGMA)) {
      slide(0, 1, density);
    }
  }

  private interface Density {
    double log(Dynamics dynamics);
  }

  /**
   * Moves phi and sigma in one direction on their lines. The density is last asked at the result.
   */
  private void slide(double ofPhi, double ofSigma, Density density) {
    double phi = model.isFree(PHI) ? model.law(PHI).toLine(theta[PHI]) : 0;
    double sigma = model.isFree(SIGMA) ? model.law(SIGMA).toLine(theta[SIGMA]) : 0;
    DoubleUnaryOperator logDensity =
        offset ->
            place(PHI, phi + offset * ofPhi)
                + place(SIGMA, sigma + offset * ofSigma)
                + density.log(model.dynamics(theta));
    Slice.within(WIDTH, logDensity, logDensity.applyAsDouble(0), random);
  }

  /** Puts a free parameter at a point of its line, and gives the log prior density there. */
  private double place(int index, double point) {
    if (!model.isFree(index)) {
      return 0;
    }
    PriorLaw law = model.law(index);
    theta[index] = law.fromLine(point);
    return law.logDensityOnLine(theta[index]);
  }

  /** Whether the whole path can rise, and leave its innovations as they are. */
  private boolean canShift() {
    return model.isWalk() || model.isFree(MU);
  }

  private double logPriorOfShift(double shift) {
    if (model.isWalk()) {
      Dynamics dynamics = model.dynamics(theta);
      double start = (path[0] + shift - dynamics.firstMean()) / dynamics.firstSd();
      return -0.5 * start * start;
    }
    return model.isFree(MU) ? model.law(MU).logDensity(theta[MU] + shift) : 0;
  }

  private double[] shifted(double shift, double[] into) {
    for (int t = 0; t < path.length; t++) {
      into[t] = path[t] + shift;
    }
    return into;
  }

  private void shift(double shift) {
    shifted(shift, path);
    theta[MU] += model.isFree(MU) ? shift : 0;
  }

  /** Follows a change in the data's scale within a few calls. */
  private void moveLevel() {
    double[] moved = new double[path.length];
    shift(
        Slice.steppingOut(
            1,
            shift -> logPriorOfShift(shift) + likelihood.log(shifted(shift, moved), 0, path.length),
            random));
  }

  /** Data pin down the Student t's scale better than its variance, so the level moves with nu. */
  private void moveTails() {
    double before = theta[NU];
    double start = model.law(NU).toLine(before);
    int count = Doubles.countKnown(likelihood.logSquares());
    double[] moved = new double[path.length];
    DoubleUnaryOperator logDensity =
        offset -> {
          double prior = place(NU, start + offset);
          double nu = theta[NU];
          double shift = shiftKeepingScale(before, nu);
          likelihood = new Likelihood(likelihood.logSquares(), nu);
          return prior
              + logPriorOfShift(shift)
              - count * Math.log(GammaRatio.delta(nu / 2, 0.5) * Math.sqrt(nu - 2))
              + likelihood.log(shifted(shift, moved), 0, path.length);
        };
    Slice.within(2 * WIDTH, logDensity, logDensity.applyAsDouble(0), random);
    shift(shiftKeepingScale(before, theta[NU]));
  }

  private double shiftKeepingScale(double nuBefore, double nu) {
    return canShift() ? Math.log((1 - 2 / nuBefore) / (1 - 2 / nu)) : 0;
  }
}
