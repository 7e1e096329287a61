package org.volens.internal.factor.hmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.search.Leaders;
import org.volens.internal.factor.search.Mode;

/**
 * Where each parameter stands in a chain's vector theta: a level, a phi and a sigma for each
 * process, the last two on the whole line, and then the loadings.
 *
 * <p>A factor's scale is carried by its level, with its firmest loading, the pivot, held at 1. That
 * need not be the leader's, so a weak leader costs nothing here.
 */
public final class Layout {
  static final int LEVEL = 0;
  static final int PHI = 1;
  static final int SIGMA = 2;
  static final int PER_PROCESS = 3;

  /** The place of a loading that is not in theta. */
  static final int HELD = -1;

  /** An own variance this small beside the common one. */
  private static final double NEAR_FACTOR = 0.05;

  final int assets;
  final int factors;
  final int processes;
  final int size;
  final int[] freeFactors;
  final int[] pivots;

  /** The assets, from the one that says most about the factors. */
  final int[] firmest;

  private final int[] leaders;
  private final int[][] places;

  Layout(Mode mode, int[] leaders) {
    this.leaders = leaders;
    assets = mode.loadings().length;
    factors = mode.factors();
    processes = assets + factors;
    freeFactors = Leaders.freeFactors(leaders, assets, factors);
    pivots = leaders.clone();
    places = new int[assets][factors];
    int next = PER_PROCESS * processes;
    for (int j = 0; j < factors; j++) {
      for (int i = 0; i < assets; i++) {
        pivots[j] = mode.strength(i, j) > mode.strength(pivots[j], j) ? i : pivots[j];
      }
      for (int i = 0; i < assets; i++) {
        places[i][j] = j < freeFactors[i] && i != pivots[j] ? next++ : HELD;
      }
    }
    size = next;
    double[] signals = new double[assets];
    Arrays.setAll(
        signals,
        i ->
            Vectors.dot(mode.loadings()[i], mode.loadings()[i])
                * Arrays.stream(mode.paths()[i]).map(h -> Math.exp(-h)).sum());
    firmest =
        IntStream.range(0, assets)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -signals[i]))
            .mapToInt(i -> i)
            .toArray();
  }

  static int place(int process, int parameter) {
    return PER_PROCESS * process + parameter;
  }

  int placeOfLoading(int asset, int factor) {
    return places[asset][factor];
  }

  /** Relative to the pivot's. */
  double relativeLoading(double[] theta, int asset, int factor) {
    int place = places[asset][factor];
    return place != HELD ? theta[place] : asset == pivots[factor] ? 1 : 0;
  }

  /** By asset and factor. */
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

  /** The pivot's loading, under which the leader's is positive. */
  double pivotLoading(double[] theta, int factor) {
    double size = Math.exp(theta[place(assets + factor, LEVEL)] / 2);
    return Math.copySign(size, relativeLoading(theta, leaders[factor], factor));
  }

  /** By asset and factor. */
  double[][] loadings(double[] theta) {
    double[][] loadings = new double[assets][factors];
    for (int j = 0; j < factors; j++) {
      double pivot = pivotLoading(theta, j);
      for (int i = 0; i < assets; i++) {
        loadings[i][j] = pivot * relativeLoading(theta, i, j);
      }
    }
    return loadings;
  }

  /**
   * The places of each process' own parameters, an asset's loadings among them. Assets that nearly
   * are factors pin each other's loadings, so they share the first block.
   */
  int[][] blocks(double[] theta) {
    double[][] loadings = loadings(theta);
    List<int[]> blocks = new ArrayList<>();
    IntStream joint = IntStream.empty();
    for (int i = 0; i < processes; i++) {
      IntStream own = IntStream.range(place(i, 0), place(i + 1, 0));
      if (i < assets) {
        own = IntStream.concat(own, Arrays.stream(places[i]).filter(place -> place != HELD));
      }
      if (i < assets
          && Math.exp(theta[place(i, LEVEL)])
              < NEAR_FACTOR * Vectors.dot(loadings[i], loadings[i])) {
        joint = IntStream.concat(joint, own);
      } else {
        blocks.add(own.toArray());
      }
    }
    blocks.add(0, joint.toArray());
    return blocks.toArray(new int[0][]);
  }

  /** The ways in which all assets move together: a factor's scale, and one mixing into another. */
  double[][] sharedDirections(double[] theta) {
    List<double[]> directions = new ArrayList<>();
    for (int j = 0; j < factors; j++) {
      double[] level = new double[size];
      level[place(assets + j, LEVEL)] = 1;
      directions.add(level);
      for (int k = 0; k < factors; k++) {
        double[] mixing = new double[size];
        for (int i = 0; i < assets; i++) {
          if (places[i][j] != HELD) {
            mixing[places[i][j]] = relativeLoading(theta, i, k);
          }
        }
        directions.add(mixing);
      }
    }
    return directions.toArray(new double[0][]);
  }
}
