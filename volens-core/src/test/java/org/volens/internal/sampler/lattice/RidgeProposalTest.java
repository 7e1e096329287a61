package org.volens.internal.sampler.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.volens.internal.law.RandomStream;
import org.volens.internal.pass.Candidate;

class RidgeProposalTest {
  private static final List<Bend.Ridge> RIDGES =
      List.of(
          new Bend.Ridge(new int[] {0, 1}, 0, false), new Bend.Ridge(new int[] {1, 0}, 0, false));
  private static final double[] MINOR_MODE = {2, 2};

  /** Nine tenths about the origin, and a tenth about the minor mode. */
  private static double logPosterior(double[] z) {
    return Math.log(
        0.9 * bump(z[0], z[1]) + 0.1 * bump(z[0] - MINOR_MODE[0], z[1] - MINOR_MODE[1]));
  }

  private static double bump(double x, double y) {
    return Math.exp(-2 * (x * x + y * y)) * 2 / Math.PI;
  }

  /** The approximation all but loses the minor mode. */
  private static double gap(double[] z) {
    return z[0] + z[1] > 2 ? 8 : 0;
  }

  @Test
  void coversAModeThatOnlyTheCorrectionShows() {
    RandomStream random = new RandomStream(1);
    Proposal wide = MixtureProposal.standard(2);
    List<EvaluatedProposal> points = new ArrayList<>();
    for (int i = 0; i < 10_000; i++) {
      double[] z = wide.sample(random);
      double rough = logPosterior(z) - gap(z);
      points.add(new EvaluatedProposal(z, new Candidate(z, i), rough, rough, wide.logDensity(z)));
    }
    ImportanceSample evaluated = new ImportanceSample();
    evaluated.add(wide, points);
    assertThat(weightAtMinorMode(evaluated)).isGreaterThan(10);
    evaluated.revise(RidgeProposalTest::gap);
    assertThat(weightAtMinorMode(evaluated)).isLessThan(2);
  }

  private static double weightAtMinorMode(ImportanceSample evaluated) {
    return Math.exp(
        logPosterior(MINOR_MODE) - RidgeProposal.fit(RIDGES, evaluated).logDensity(MINOR_MODE));
  }
}
