package org.volens.internal.factor.hmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.internal.common.Doubles;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.search.Leaders;
import org.volens.internal.factor.search.Mode;

/**
 * The index of each parameter in a chain's vector theta. A process is one log-variance path: the
 * assets' own come first, and then the factors'. Each has a level (its mu), a phi and a sigma, the
 * last two on the unconstrained scale. The loadings follow.
 *
 * <p>While sampling, a factor's best determined loading, its anchor, is fixed at 1, and its level
 * is free. Draws are reported the other way round, with a level of 0. The anchor need not be the
 * leader, so a weak leader does not slow the sampler.
 */
public final class ParameterLayout {

  static final int PER_PROCESS = 3;

  /** The index of a loading that is not in theta: an anchor, or a leader's zero. */
  static final int FIXED = -1;

  /** An asset nearly is a factor if its own variance is below this share of its common variance. */
  private static final double NEAR_FACTOR = 0.05;

  final int assets;
  final int factors;
  final int processes;
  final int size;

  /** By asset: how many of the first factors it may load on. */
  final int[] freeFactors;

  /** By factor: the asset whose loading is fixed at 1. */
  final int[] anchors;

  /** The assets, in falling order of how much they reveal about the factors. */
  final int[] mostInformative;

  private final int[] leaders;
  private final int[][] indices;

  ParameterLayout(Mode mode, int[] leaders) {
    this.leaders = leaders;
    assets = mode.loadings().length;
    factors = mode.factors();
    processes = assets + factors;
    freeFactors = Leaders.freeFactors(leaders, assets, factors);
    anchors = leaders.clone();
    indices = new int[assets][factors];
    int next = PER_PROCESS * processes;
    for (int j = 0; j < factors; j++) {
      for (int i = 0; i < assets; i++) {
        anchors[j] = mode.zScore(i, j) > mode.zScore(anchors[j], j) ? i : anchors[j];
      }
      for (int i = 0; i < assets; i++) {
        indices[i][j] = j < freeFactors[i] && i != anchors[j] ? next++ : FIXED;
      }
    }
    size = next;
    double[] signals =
        Doubles.tabulate(
            assets,
            i ->
                Vectors.dot(mode.loadings()[i], mode.loadings()[i])
                    * Arrays.stream(mode.paths()[i]).map(h -> Math.exp(-h)).sum());
    mostInformative =
        IntStream.range(0, assets)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -signals[i]))
            .mapToInt(i -> i)
            .toArray();
  }

  /** The place in theta of a process's level. Its phi and sigma follow. */
  static int level(int process) {
    return PER_PROCESS * process;
  }

  static int phi(int process) {
    return level(process) + 1;
  }

  static int sigma(int process) {
    return level(process) + 2;
  }

  int indexOfLoading(int asset, int factor) {
    return indices[asset][factor];
  }

  /** The loading divided by that of the factor's anchor. */
  double relativeLoading(double[] theta, int asset, int factor) {
    int index = indices[asset][factor];
    return index != FIXED ? theta[index] : asset == anchors[factor] ? 1 : 0;
  }

  /** The relative loadings, by asset and factor. */
  double[][] relativeLoadings(double[] theta) {
    double[][] loadings = new double[assets][];
    for (int i = 0; i < assets; i++) {
      loadings[i] = new double[factors];
      for (int j = 0; j < factors; j++) {
        loadings[i][j] = relativeLoading(theta, i, j);
      }
    }
    return loadings;
  }

  /** The anchor's loading at a factor level of 0, signed so that the leader's is positive. */
  double anchorLoading(double[] theta, int factor) {
    double size = Math.exp(theta[level(assets + factor)] / 2);
    return Math.copySign(size, relativeLoading(theta, leaders[factor], factor));
  }

  /** The loadings at factor levels of 0, by asset and factor. */
  double[][] loadings(double[] theta) {
    double[][] loadings = new double[assets][factors];
    for (int j = 0; j < factors; j++) {
      double anchor = anchorLoading(theta, j);
      for (int i = 0; i < assets; i++) {
        loadings[i][j] = anchor * relativeLoading(theta, i, j);
      }
    }
    return loadings;
  }

  /**
   * The metric's blocks: the indices of each process' parameters, with an asset's loadings. Assets
   * that nearly are factors have strongly correlated loadings, so they share the first block.
   */
  int[][] blocks(double[] theta) {
    double[][] loadings = loadings(theta);
    List<int[]> blocks = new ArrayList<>();
    IntStream joint = IntStream.empty();
    for (int i = 0; i < processes; i++) {
      IntStream own = IntStream.range(level(i), level(i + 1));
      if (i < assets) {
        own = IntStream.concat(own, Arrays.stream(indices[i]).filter(index -> index != FIXED));
      }
      if (i < assets
          && Math.exp(theta[level(i)]) < NEAR_FACTOR * Vectors.dot(loadings[i], loadings[i])) {
        joint = IntStream.concat(joint, own);
      } else {
        blocks.add(own.toArray());
      }
    }
    blocks.add(0, joint.toArray());
    return blocks.toArray(new int[0][]);
  }

  /**
   * Directions in theta that cut across the blocks: a change in a factor's scale, and the addition
   * of one factor's loadings to another's.
   */
  double[][] sharedDirections(double[] theta) {
    List<double[]> directions = new ArrayList<>();
    for (int j = 0; j < factors; j++) {
      double[] level = new double[size];
      level[level(assets + j)] = 1;
      directions.add(level);
      for (int k = 0; k < factors; k++) {
        double[] mixing = new double[size];
        for (int i = 0; i < assets; i++) {
          if (indices[i][j] != FIXED) {
            mixing[indices[i][j]] = relativeLoading(theta, i, k);
          }
        }
        directions.add(mixing);
      }
    }
    return directions.toArray(new double[0][]);
  }
}
