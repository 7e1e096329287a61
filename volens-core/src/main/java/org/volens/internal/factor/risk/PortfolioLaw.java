package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.FastMath;
import org.volens.Risk;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.filter.Tails;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.work.Workers;

/**
 * The law of a portfolio's return: an even mixture of {@link ConditionalNormals}.
 *
 * <p>Under a log-normal variance a simple return has no mean. So the mean, sd and expected
 * shortfall are of the return capped in size, at a multiple of its own far quantiles.
 */
final class PortfolioLaw implements PredictiveLaw {
  private static final int MOST_ITERATIONS = 200;
  private static final double SETTLED = 1e-6;

  /** The cap is this times the larger in size of the 1% and 99% quantiles: 11.6 sd if normal. */
  private static final double REACH = 5;

  private static final double LOW = 0.01;
  private static final double HIGH = 0.99;

  private final ConditionalNormals[] blocks;
  private final Workers workers;
  private final double rays;
  private final Map<Double, Double> quantiles = new HashMap<>();

  PortfolioLaw(ConditionalNormals[] blocks, Workers workers) {
    this.blocks = blocks;
    this.workers = workers;
    rays = (double) blocks.length * ConditionalNormals.COUNT;
  }

  @Override
  public double cumulative(double value) {
    return Math.max(0, Math.min(1, mean(block -> block.tailAndDensity(value, 1))[0]));
  }

  double logDensity(double value) {
    LogSum sum = new LogSum();
    for (ConditionalNormals block : blocks) {
      sum.add(block.logDensity(value));
    }
    return sum.value() - Math.log(rays);
  }

  @Override
  public Risk risk(List<Double> levels) {
    Map<Double, Double> valueAtRisk = new HashMap<>();
    Map<Double, Double> shortfall = new HashMap<>();
    for (double level : levels) {
      valueAtRisk.put(level, quantile(level));
      shortfall.put(level, shortfall(level, cap(level)));
    }
    double mean = meanUnder(cap(LOW));
    return new Risk(mean, sd(mean, cap(LOW)), valueAtRisk, shortfall);
  }

  private double quantile(double level) {
    return quantiles.computeIfAbsent(level, this::solve);
  }

  /** For a figure at this level, which widens it if it is the more extreme. */
  private double cap(double level) {
    return REACH * Math.abs(quantile(levelOfCap(level)));
  }

  private double levelOfCap(double level) {
    double wider = Math.abs(quantile(LOW)) > Math.abs(quantile(HIGH)) ? LOW : HIGH;
    return Math.abs(quantile(level)) > Math.abs(quantile(wider)) ? level : wider;
  }

  private double meanUnder(double cap) {
    return meanOf(block -> block.total(block.overAll(1, 0, cap)));
  }

  private double sd(double mean, double cap) {
    return Math.sqrt(meanOf(block -> block.total(block.overAll(-mean, 1, cap))));
  }

  private double shortfall(double level, double cap) {
    double limit = quantile(level);
    return meanOf(block -> block.total(block.overTail(limit, side(level), cap)))
        / Tails.chance(level);
  }

  /**
   * Euler's shares of each of this law's figures, by holding: its mean return, its covariance with
   * the portfolio over the sd, and its mean when the portfolio is at, or beyond, the value at risk.
   */
  @Override
  public List<Risk> contributions(Risk total) {
    List<Map.Entry<Double, Double>> limits = List.copyOf(total.valueAtRisk().entrySet());
    double cap = cap(LOW);
    double[] caps = limits.stream().mapToDouble(limit -> cap(limit.getKey())).toArray();
    int figures = 2 + 2 * limits.size();
    double[] sums =
        mean(
            block -> {
              List<double[][]> weights = new ArrayList<>();
              weights.add(block.overAll(1, 0, cap));
              weights.add(block.overAll(-total.mean(), 1, cap));
              for (int k = 0; k < caps.length; k++) {
                Map.Entry<Double, Double> limit = limits.get(k);
                weights.add(block.at(limit.getValue()));
                weights.add(block.overTail(limit.getValue(), side(limit.getKey()), caps[k]));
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

  /** The most that doubling the cap changes the sd or an expected shortfall, as a share of it. */
  double effectOfCap(List<Double> levels) {
    return levels.stream().mapToDouble(this::effectOnShortfall).reduce(effectOnSd(), Math::max);
  }

  private double effectOnSd() {
    double cap = cap(LOW);
    return sd(meanUnder(2 * cap), 2 * cap) / sd(meanUnder(cap), cap) - 1;
  }

  private double effectOnShortfall(double level) {
    double shortfall = shortfall(level, cap(level));
    return Math.abs(shortfall(level, 2 * cap(level)) - shortfall) / size(shortfall);
  }

  /** The simulation's standard error of the sd, as a share of it. */
  double errorOfSd() {
    double cap = cap(LOW);
    double mean = meanUnder(cap);
    double sd = sd(mean, cap);
    double error = standardError(block -> block.total(block.overAll(-2 * mean, 1, cap)));
    return withErrorOfCap(error / (2 * sd * sd), effectOnSd(), LOW);
  }

  /** The same for an expected shortfall, whose error is that of the mean excess over its limit. */
  double errorOfShortfall(double level) {
    double limit = quantile(level);
    double cap = cap(level);
    int side = side(level);
    double error =
        standardError(
            block ->
                block.total(block.overTail(limit, side, cap))
                    - limit * block.tailAndDensity(limit, side)[0]);
    return withErrorOfCap(
        error / Tails.chance(level) / size(shortfall(level, cap)), effectOnShortfall(level), level);
  }

  /** The same futures move a figure and its cap, so the two errors add. */
  private double withErrorOfCap(double error, double effectOfDoubling, double level) {
    return error
        + Math.log1p(effectOfDoubling) / Math.log(2) * errorOfValueAtRisk(levelOfCap(level));
  }

  /** The same for a value at risk. */
  double errorOfValueAtRisk(double level) {
    double quantile = quantile(level);
    double density = mean(block -> block.tailAndDensity(quantile, 1))[1];
    return standardError(block -> block.tailAndDensity(quantile, side(level))[0])
        / density
        / size(quantile);
  }

  /** What a figure's error is measured against, as the figure itself may be near zero. */
  private double size(double figure) {
    double median = typical(0);
    return Math.max(Math.abs(figure), Math.max(Math.abs(figure - median), typical(1) - median));
  }

  /** Of the mean over the rays, from the blocks' sums. */
  private double standardError(ToDoubleFunction<ConditionalNormals> sum) {
    double[] values = Arrays.stream(blocks).mapToDouble(sum).toArray();
    return Math.sqrt(Moments.variance(values) * values.length) / rays;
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
  private double solve(double level) {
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

  private double meanOf(ToDoubleFunction<ConditionalNormals> sum) {
    return mean(block -> new double[] {sum.applyAsDouble(block)})[0];
  }

  private double[] mean(Function<ConditionalNormals, double[]> sums) {
    double[][] parts = new double[blocks.length][];
    workers.forEachQuietly(blocks.length, (worker, b) -> parts[b] = sums.apply(blocks[b]));
    double[] mean = new double[parts[0].length];
    for (double[] part : parts) {
      Vectors.add(mean, 1 / rays, part);
    }
    return mean;
  }
}
