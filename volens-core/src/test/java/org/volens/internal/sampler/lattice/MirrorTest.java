package org.volens.internal.sampler.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.random.RandomGenerator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.junit.jupiter.api.Test;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.RandomStream;

class MirrorTest {
  private static final StudentComponent ROUND =
      new StudentComponent(
          1, new double[3], new double[][] {{1, 0.3, 0}, {0.3, 1, 0}, {0, 0, 1}}, 8);

  /** A funnel, bent into a banana. */
  private static final Proposal BENT =
      new Proposal() {
        @Override
        public double[] sample(RandomGenerator random) {
          double last = random.nextGaussian();
          return new double[] {
            Math.exp(0.3 * last) * random.nextGaussian(),
            0.3 * (last * last - 1) + random.nextGaussian(),
            last
          };
        }

        @Override
        public double logDensity(double[] z) {
          double first = z[0] * Math.exp(-0.3 * z[2]);
          double second = z[1] - 0.3 * (z[2] * z[2] - 1);
          return -(first * first + second * second + z[2] * z[2]) / 2 - 0.3 * z[2];
        }
      };

  private static Mirror anyMirror(RandomGenerator random) {
    Mirror plain = Mirror.plain(ROUND, 100);
    return plain.moved(random.doubles(plain.terms.size(), -0.3, 0.3).toArray());
  }

  @Test
  void anyMirrorIsItsOwnInverseAndKnowsItsJacobian() {
    RandomStream random = new RandomStream(1);
    for (int trial = 0; trial < 100; trial++) {
      Mirror mirror = anyMirror(random);
      double[] z = ROUND.sample(random);
      Mirror.Image image = mirror.reflect(z);
      assertThat(mirror.reflect(image.z()).z()).containsExactly(z, within(1e-9));
      double[][] slopes = new double[3][3];
      for (int i = 0; i < 3; i++) {
        double[] moved = z.clone();
        moved[i] += 1e-7;
        for (int j = 0; j < 3; j++) {
          slopes[i][j] = (mirror.reflect(moved).z()[j] - image.z()[j]) / 1e-7;
        }
      }
      double volume = new LUDecomposition(new Array2DRowRealMatrix(slopes)).getDeterminant();
      assertThat(image.logJacobian()).isCloseTo(Math.log(Math.abs(volume)), within(1e-4));
    }
  }

  @Test
  void aFittedMirrorFollowsAFunnelAndABanana() {
    assertThat(new MirrorFit(BENT, ROUND, new RandomStream(2)).imbalance()).isLessThan(0.12);
  }

  /** Five standard errors: a false alarm has chance below 1e-6. */
  @Test
  void pairsFromAPoorMirrorStillWeighRightly() {
    RandomStream random = new RandomStream(3);
    Proposal pairs = new MirroredPairs(BENT, anyMirror(random));
    double[] weighted = new double[20_000];
    double[] unweighted = new double[weighted.length];
    for (int i = 0; i < weighted.length; i++) {
      List<Proposal.Offer> pair = pairs.offer(random);
      for (Proposal.Offer offer : pair) {
        double above = offer.z()[2] > 0 ? 0.5 : 0;
        weighted[i] += above * Math.exp(BENT.logDensity(offer.z()) - offer.logDensity());
        unweighted[i] += above;
      }
    }
    double error = 5 * Math.sqrt(Moments.variance(weighted) / weighted.length);
    assertThat(Moments.mean(weighted)).isCloseTo(0.5, within(error));
    assertThat(Moments.mean(unweighted))
        .as("without weights, a planted error")
        .isNotCloseTo(0.5, within(error));
  }

  @Test
  void aNormalScoreComesBackAndHasTheStandardNormalAsItsPrior() {
    NormalScore score = new NormalScore(0.1);
    for (double z = -8; z <= 8; z += 0.5) {
      double line = score.toLine(z);
      assertThat(score.fromLine(line)).isCloseTo(z, within(1e-8));
      double logPrior = Math.log(0.1) - 0.1 * Math.exp(line) + line;
      assertThat(logPrior + NormalScore.logJacobian(z))
          .isCloseTo(-z * z / 2 - Math.log(2 * Math.PI) / 2, within(1e-9));
    }
  }
}
