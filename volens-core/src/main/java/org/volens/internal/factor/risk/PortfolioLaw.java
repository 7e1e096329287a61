package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.volens.Risk;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.forecast.Tails;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.work.Workers;

/** The law of a portfolio's return: an even mixture of {@link Rays}. */
final class PortfolioLaw {
  private static final int MOST_ITERATIONS = 200;
  private static final double SETTLED = 1e-6;

  private final Rays[] blocks;
  private final Workers workers;
  private final double rays;

  PortfolioLaw(Rays[] blocks, Workers workers) {
    this.blocks = blocks;
    this.workers = workers;
    rays = (double) blocks.length * Rays.COUNT;
  }

  /** The chance of a return below the value. */
  double cumulative(double value) {
    return Math.max(0, Math.min(1, mean(block -> block.tailAndDensity(value, 1))[0]));
  }

  double logDensity(double value) {
    LogSum sum = new LogSum();
    for (Rays block : blocks) {
      sum.add(block.logDensity(value));
    }
    return sum.value() - Math.log(rays);
  }

  Risk risk(List<Double> levels) {
    double mean = meanOf(block -> block.total(block.overAll(1, 0)));
    double variance = meanOf(block -> block.total(block.overAll(-mean, 1)));
    Map<Double, Double> valueAtRisk = new HashMap<>();
    Map<Double, Double> shortfall = new HashMap<>();
    for (double level : levels) {
      double quantile = quantile(level);
      double integral = meanOf(block -> block.total(block.overTail(quantile, side(level))));
      valueAtRisk.put(level, quantile);
      shortfall.put(level, integral / Tails.chance(level));
    }
    return new Risk(mean, Math.sqrt(variance), valueAtRisk, shortfall);
  }

  /**
   * Euler's shares of each of this law's figures, by holding: its mean return, its covariance with
   * the portfolio over the sd, and its mean when the portfolio is at, or beyond, the value at risk.
   */
  List<Risk> contributions(Risk total) {
    List<Map.Entry<Double, Double>> limits = List.copyOf(total.valueAtRisk().entrySet());
    int figures = 2 + 2 * limits.size();
    double[] sums =
        mean(
            block -> {
              List<double[][]> weights = new ArrayList<>();
              weights.add(block.overAll(1, 0));
              weights.add(block.overAll(-total.mean(), 1));
              for (Map.Entry<Double, Double> limit : limits) {
                weights.add(block.at(limit.getValue()));
                weights.add(block.overTail(limit.getValue(), side(limit.getKey())));
              }
              return Arrays.stream(block.byHolding(weights.toArray(double[][][]::new)))
                  .flatMapToDouble(Arrays::stream)
                  .toArray();
            });
    double[] densities =
        limits.stream()
            .mapToDouble(limit -> mean(block -> block.tailAndDensity(limit.getValue(), 1))[1])
            .toArray();
    List<Risk> shares = new ArrayList<>();
    for (int at = 0; at < sums.length; at += figures) {
      Map<Double, Double> valueAtRisk = new HashMap<>();
      Map<Double, Double> shortfall = new HashMap<>();
      for (int k = 0; k < limits.size(); k++) {
        double level = limits.get(k).getKey();
        valueAtRisk.put(level, sums[at + 2 + 2 * k] / densities[k]);
        shortfall.put(level, sums[at + 3 + 2 * k] / Tails.chance(level));
      }
      shares.add(new Risk(sums[at], sums[at + 1] / total.sd(), valueAtRisk, shortfall));
    }
    return shares;
  }

  /** The simulation's standard error of the sd, as a share of it. */
  double errorOfSd(Risk total) {
    return relativeError(block -> block.total(block.overAll(-total.mean(), 1))) / 2;
  }

  /** The same for a value at risk, as a share of its distance from the median. */
  double errorOfValueAtRisk(double level, double quantile) {
    double density = mean(block -> block.tailAndDensity(quantile, 1))[1];
    double error = relativeError(block -> block.tailAndDensity(quantile, side(level))[0]);
    double distance = Math.max(Math.abs(quantile - typical(0)), typical(1) - typical(0));
    return error * Tails.chance(level) / density / distance;
  }

  private double relativeError(ToDoubleFunction<Rays> figure) {
    double[] values = Arrays.stream(blocks).mapToDouble(figure).toArray();
    double sum = Arrays.stream(values).sum();
    double squares = Arrays.stream(values).map(value -> (value / sum) * (value / sum)).sum();
    return Math.sqrt(Math.max(0, squares - 1.0 / values.length));
  }

  private static int side(double level) {
    return Tails.isUpper(level) ? -1 : 1;
  }

  /** The median over some futures of the return at this z. */
  private double typical(double z) {
    return Arrays.stream(blocks)
        .mapToDouble(block -> block.sample(z))
        .sorted()
        .toArray()[blocks.length / 2];
  }

  /**
   * Newton's method on the log of the tail. Where that leaves its bracket, the bracket is halved on
   * a scale that turns logarithmic far out, as wild futures leave no bound to start from.
   */
  private double quantile(double level) {
    int side = side(level);
    double wanted = Tails.chance(level);
    double scale = Math.abs(typical(1) - typical(-1)) + Double.MIN_NORMAL;
    double low = -200;
    double high = 200;
    double value = typical(NormalLaw.quantile(level));
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      double tried = value;
      double[] found = mean(block -> block.tailAndDensity(tried, side));
      double miss = Math.log(wanted / Math.max(0, found[0]));
      double next = value + side * miss * found[0] / found[1];
      if (miss * miss < SETTLED && Double.isFinite(next)) {
        return next;
      }
      if (side * miss > 0) {
        low = FastMath.asinh(value / scale);
      } else {
        high = FastMath.asinh(value / scale);
      }
      double place = FastMath.asinh(next / scale);
      value = place > low && place < high ? next : scale * Math.sinh((low + high) / 2);
    }
    return value;
  }

  private double meanOf(ToDoubleFunction<Rays> sum) {
    return mean(block -> new double[] {sum.applyAsDouble(block)})[0];
  }

  private double[] mean(Function<Rays, double[]> sums) {
    double[][] parts = new double[blocks.length][];
    workers.forEachQuietly(blocks.length, (worker, b) -> parts[b] = sums.apply(blocks[b]));
    double[] mean = new double[parts[0].length];
    for (double[] part : parts) {
      Vectors.add(mean, 1 / rays, part);
    }
    return mean;
  }
}
