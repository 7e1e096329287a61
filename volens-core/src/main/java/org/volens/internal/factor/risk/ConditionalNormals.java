package org.volens.internal.factor.risk;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Erfc;
import org.volens.internal.factor.model.ReturnKind;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.NormalLaw;

/**
 * A block of simulated futures, in each of which the shock that moves the portfolio is left open.
 *
 * <p>Given the variances, the holdings' returns are normal: mean + rest + slope z, where z is the
 * standardised weighted sum and the rest is independent of it. Only the rest is drawn. With both
 * signs of it and of z, a future gives four rays, along which |z| runs from 0 upwards. The
 * portfolio's return is tabulated on each, and taken as linear between the nodes. It need not be
 * monotone, as a hedged portfolio's may not be.
 *
 * <p>Every risk figure is then a weighted sum over the table, and the same weights on one holding's
 * table give its contribution.
 */
final class ConditionalNormals {
  static final int FUTURES = 64;
  static final int COUNT = 4 * FUTURES;
  static final int NODES = 29;
  private static final double GAP = 0.25;

  /** For each gap, the weights that integrate it: of its inner node, and of its outer one. */
  private static final double[][] WHOLE_GAPS = new double[NODES - 1][];

  static {
    Arrays.setAll(WHOLE_GAPS, gap -> outwardsInGap(gap, 0));
  }

  /** Is told where a ray passes a value. */
  interface Crossing {
    /** The share is of the gap after that node. It exceeds 1 beyond the last node. */
    void at(int ray, int node, double share, double rise);
  }

  private final Holdings holdings;
  private final int steps;
  private final double[][] shifts;
  private final double[][] rests;
  private final double[][] slopes;
  private final double[][] table = new double[NODES][COUNT];

  /** By ray: 1 if it rises all the way, -1 if it falls, and else 0. */
  private final int[] directions = new int[COUNT];

  /**
   * The arrays are by future and holding.
   *
   * @param shifts what the future adds to the mean of each return over these steps
   * @param shocks a draw of the returns, less their means
   * @param pulls the covariance of each return with the sum of all, weighted by their exposures
   */
  ConditionalNormals(
      Holdings holdings, int steps, double[][] shifts, double[][] shocks, double[][] pulls) {
    this.holdings = holdings;
    this.steps = steps;
    this.shifts = shifts;
    rests = new double[holdings.size()][FUTURES];
    slopes = new double[holdings.size()][FUTURES];
    double[] exposures = holdings.exposures();
    for (int f = 0; f < FUTURES; f++) {
      double sd = Math.sqrt(Vectors.dot(exposures, pulls[f]));
      double z = Vectors.dot(exposures, shocks[f]) / sd;
      for (int i = 0; i < holdings.size(); i++) {
        double scale = Math.sqrt(holdings.shares()[i]);
        slopes[i][f] = scale * pulls[f][i] / sd;
        rests[i][f] = scale * shocks[f][i] - slopes[i][f] * z;
      }
    }
    double[][] scratch = new double[3][COUNT];
    for (int i = 0; i < holdings.size(); i++) {
      addHolding(i, table, scratch);
    }
    for (int ray = 0; ray < COUNT; ray++) {
      int rises = 0;
      int falls = 0;
      for (int node = 1; node < NODES; node++) {
        rises += table[node][ray] > table[node - 1][ray] ? 1 : 0;
        falls += table[node][ray] < table[node - 1][ray] ? 1 : 0;
      }
      directions[ray] = rises == NODES - 1 ? 1 : falls == NODES - 1 ? -1 : 0;
    }
  }

  private void addHolding(int i, double[][] sums, double[][] scratch) {
    double[] values = scratch[0];
    double[] growths = scratch[1];
    double[] gains = scratch[2];
    ReturnKind kind = holdings.kind();
    double weight = holdings.weights()[i];
    double share = holdings.shares()[i];
    for (int f = 0, ray = 0; f < FUTURES; f++, ray += 4) {
      double mean = steps * share * holdings.means()[i] + Math.sqrt(share) * shifts[f][i];
      double growth = kind.growth(GAP * slopes[i][f]);
      double gain = weight * kind.simple(GAP * slopes[i][f]);
      values[ray] = values[ray + 1] = weight * kind.simple(mean + rests[i][f]);
      values[ray + 2] = values[ray + 3] = weight * kind.simple(mean - rests[i][f]);
      growths[ray] = growths[ray + 2] = growth;
      gains[ray] = gains[ray + 2] = gain;
      growths[ray + 1] = growths[ray + 3] = 1 / growth;
      gains[ray + 1] = gains[ray + 3] = -gain / growth;
    }
    for (double[] node : sums) {
      addAndMoveOn(node, values, growths, gains);
    }
  }

  private static void addAndMoveOn(
      double[] node, double[] values, double[] growths, double[] gains) {
    for (int ray = 0; ray < COUNT; ray++) {
      node[ray] += values[ray];
      values[ray] = values[ray] * growths[ray] + gains[ray];
    }
  }

  /** The first future's return at about this z. */
  double sample(double z) {
    return table[(int) Math.min(NODES - 1, Math.round(Math.abs(z) / GAP))][z < 0 ? 1 : 0];
  }

  private void crossings(double value, Crossing crossing) {
    for (int ray = 0; ray < COUNT; ray++) {
      int first = 0;
      int end = NODES - 1;
      if (directions[ray] != 0) {
        // It passes the value at most once, so halving finds the only gap to look in.
        boolean rising = directions[ray] > 0;
        if ((table[0][ray] < value) != rising) {
          continue;
        }
        while (end - first > 1) {
          int middle = (first + end) / 2;
          if ((table[middle][ray] < value) == rising) {
            first = middle;
          } else {
            end = middle;
          }
        }
      }
      for (int node = first; node < end; node++) {
        double inner = table[node][ray];
        double outer = table[node + 1][ray];
        boolean endsBelow = (node == NODES - 2 && outer != inner) ? outer < inner : outer < value;
        if ((inner < value) != endsBelow) {
          crossing.at(ray, node, (value - inner) / (outer - inner), outer - inner);
        }
      }
    }
  }

  /** Summed over the rays: the chance below the value (side 1) or above (-1), and the density. */
  double[] tailAndDensity(double value, int side) {
    double[] sums = new double[2];
    for (double start : table[0]) {
      sums[0] += isInTail(start, value, side) ? 1 : 0;
    }
    crossings(
        value,
        (ray, node, share, rise) -> {
          double z = GAP * (node + share);
          sums[0] -= side * Math.signum(rise) * beyond(z);
          sums[1] += density(z) * GAP / Math.abs(rise);
        });
    return sums;
  }

  /** The log of the summed density, which holds where that itself would underflow. */
  double logDensity(double value) {
    LogSum sum = new LogSum();
    crossings(
        value,
        (ray, node, share, rise) -> {
          double z = GAP * (node + share);
          sum.add(-z * z / 2 + Math.log(2 * GAP / Math.abs(rise)) - NormalLaw.LOG_ROOT_TWO_PI);
        });
    return sum.value();
  }

  private static boolean isInTail(double x, double value, int side) {
    return (x < value) == (side > 0);
  }

  /** The weights that sum a return times the portfolio's density at this value. */
  double[][] at(double value) {
    double[][] weights = new double[NODES][COUNT];
    crossings(
        value,
        (ray, node, share, rise) -> {
          double density = density(GAP * (node + share)) * GAP / Math.abs(rise);
          weights[node][ray] += density * (1 - share);
          weights[node + 1][ray] += density * share;
        });
    return weights;
  }

  /** The weights that integrate a return over the portfolio's tail, under this cap. */
  double[][] overTail(double value, int side, double cap) {
    double[][] weights = new double[NODES][COUNT];
    for (int ray = 0; ray < COUNT; ray++) {
      if (isInTail(table[0][ray], value, side)) {
        addOutwards(weights, ray, 0, 0, 1);
      }
    }
    crossings(
        value,
        (ray, node, share, rise) ->
            addOutwards(weights, ray, node, share, -side * Math.signum(rise)));
    return capped(weights, cap);
  }

  /** Where the portfolio's return exceeds the cap in size, every holding's shrinks alike. */
  private double[][] capped(double[][] weights, double cap) {
    for (int node = 0; node < NODES; node++) {
      for (int ray = 0; ray < COUNT; ray++) {
        double size = Math.abs(table[node][ray]);
        if (size > cap) {
          weights[node][ray] *= cap / size;
        }
      }
    }
    return weights;
  }

  private static void addOutwards(
      double[][] weights, int ray, int node, double share, double sign) {
    for (int gap = node; gap < NODES - 1; gap++) {
      double[] ends = gap == node ? outwardsInGap(gap, share) : WHOLE_GAPS[gap];
      weights[gap][ray] += sign * ends[0];
      weights[gap + 1][ray] += sign * ends[1];
    }
  }

  /** From this share of a gap to its end. The last gap has none. */
  private static double[] outwardsInGap(int gap, double share) {
    double from = GAP * (gap + share);
    double to = gap == NODES - 2 ? Double.POSITIVE_INFINITY : GAP * (gap + 1);
    double mass = beyond(from) - beyond(to);
    double outer = (density(from) - density(to)) / GAP - gap * mass;
    return new double[] {mass - outer, outer};
  }

  /**
   * The weights that integrate a return times (offset + factor times the portfolio's), both capped.
   */
  double[][] overAll(double offset, double factor, double cap) {
    double[][] weights = new double[NODES][COUNT];
    for (int node = 0; node < NODES; node++) {
      double mass = density(GAP * node) * (node == 0 ? GAP / 2 : GAP);
      for (int ray = 0; ray < COUNT; ray++) {
        double value = table[node][ray];
        weights[node][ray] =
            mass * (offset + factor * (value > cap ? cap : value < -cap ? -cap : value));
      }
    }
    return capped(weights, cap);
  }

  double total(double[][] weights) {
    return sumOfProducts(weights, table);
  }

  /** By holding, and then by set of weights. */
  double[][] byHolding(double[][][] weights) {
    double[][] sums = new double[holdings.size()][weights.length];
    double[][] own = new double[NODES][COUNT];
    double[][] scratch = new double[3][COUNT];
    for (int i = 0; i < sums.length; i++) {
      for (double[] node : own) {
        Arrays.fill(node, 0);
      }
      addHolding(i, own, scratch);
      Arrays.setAll(sums[i], k -> sumOfProducts(weights[k], own));
    }
    return sums;
  }

  private static double sumOfProducts(double[][] weights, double[][] values) {
    double[] byRay = new double[COUNT];
    for (int node = 0; node < NODES; node++) {
      addProducts(byRay, weights[node], values[node]);
    }
    double sum = 0;
    for (double part : byRay) {
      sum += part;
    }
    return sum;
  }

  private static void addProducts(double[] sums, double[] first, double[] second) {
    for (int ray = 0; ray < COUNT; ray++) {
      sums[ray] += first[ray] * second[ray];
    }
  }

  /** Of |z|. */
  private static double density(double z) {
    return 2 * Math.exp(-z * z / 2 - NormalLaw.LOG_ROOT_TWO_PI);
  }

  private static double beyond(double z) {
    return Erfc.value(z / Math.sqrt(2));
  }
}
