package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.hipparchus.linear.MatrixUtils;
import org.volens.internal.law.Weights;

/**
 * A proposal: components fitted to the posterior, and heavy-tailed, defensive ones that bound the
 * weights wherever the fit falls short.
 */
final class MixtureProposal implements Proposal {
  private static final double WIDE_SHARE = 0.08;
  private static final double WIDE_DEGREES = 4;
  private static final double TAIL_SHARE = 0.08;
  private static final double TAIL_DEGREES = 6;
  private static final double TAIL_SHIFT_IN_SDS = 1.25;
  private static final double TAIL_WIDENING = 2.5;
  private static final double SKEWED_SD = 0.4;
  private static final double FIRST_DEGREES = 8;

  /** The fitted components, whose shares sum to 1. */
  final List<StudentComponent> fitted;

  /** One component with the posterior's overall mean and covariance. */
  final StudentComponent overall;

  private final List<StudentComponent> all = new ArrayList<>();

  private MixtureProposal(
      List<StudentComponent> fitted, StudentComponent overall, List<StudentComponent> defensive) {
    this.fitted = List.copyOf(fitted);
    this.overall = overall;
    double left = 1;
    for (StudentComponent component : defensive) {
      left -= component.share;
    }
    for (StudentComponent component : fitted) {
      all.add(component.rescaled(component.share * left, 1, component.degrees));
    }
    all.addAll(defensive);
  }

  /**
   * Adds a wide component, and one along each long tail: a law that is wide in every direction is
   * still thin far out in any one of them. The tail ~k is that of coordinate k, on the side towards
   * 0.
   */
  static MixtureProposal defended(
      List<StudentComponent> fitted, StudentComponent overall, int[] longTails) {
    double widening = 1 + 3.0 / Math.max(3, overall.mean.length);
    List<StudentComponent> defensive = new ArrayList<>();
    defensive.add(overall.rescaled(WIDE_SHARE, widening, WIDE_DEGREES));
    for (int k : longTails) {
      defensive.add(k < 0 ? alongTail(overall, ~k, -1) : alongTail(overall, k, 1));
    }
    return new MixtureProposal(fitted, overall, defensive);
  }

  private static StudentComponent alongTail(StudentComponent overall, int k, int side) {
    double sd = Math.sqrt(overall.scatter[k][k]);
    // The narrower a posterior is on a log scale, the nearer it is to normal.
    double share = TAIL_SHARE * Math.min(1, Math.pow(sd / SKEWED_SD, 2));
    double[] mean = overall.mean.clone();
    mean[k] += side * Math.copySign(TAIL_SHIFT_IN_SDS * sd, mean[k]);
    double[][] scatter = overall.scatter.clone();
    scatter[k] = scatter[k].clone();
    scatter[k][k] *= TAIL_WIDENING;
    return new StudentComponent(share, mean, scatter, TAIL_DEGREES);
  }

  /** Of coordinates that are already standardised. */
  static MixtureProposal standard(int dimension) {
    return around(
        List.of(
            new NewtonSearch.Mode(
                new double[dimension],
                MatrixUtils.createRealIdentityMatrix(dimension).getData(),
                0)));
  }

  /** The first proposal: equal shares for the modes, whose masses are not yet known. */
  static MixtureProposal around(List<NewtonSearch.Mode> modes) {
    List<StudentComponent> components = new ArrayList<>();
    for (NewtonSearch.Mode mode : modes) {
      components.add(
          StudentComponent.around(mode, 1.0 / modes.size(), FIRST_DEGREES + mode.z().length));
    }
    return new MixtureProposal(components, components.get(0), List.of());
  }

  @Override
  public double logDensity(double[] z) {
    double[] logMasses = new double[all.size()];
    for (int c = 0; c < logMasses.length; c++) {
      logMasses[c] = all.get(c).logMass(all.get(c).distanceSquared(z));
    }
    return Weights.logSum(logMasses);
  }

  @Override
  public double[] sample(RandomGenerator random) {
    double left = random.nextDouble();
    int c = 0;
    while (c < all.size() - 1 && left >= all.get(c).share) {
      left -= all.get(c++).share;
    }
    return all.get(c).sample(random);
  }
}
