package org.volens.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.Risk;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.part.Composition;
import org.volens.internal.part.Shock;
import org.volens.internal.pass.StateLaw;

/** The law of the next return: a mixture, over parameters and volatility, of scaled shocks. */
final class Predictive implements ReturnForecast {
  // Alike parts are merged, which moves a quantile by less than 0.1%.
  private static final double BIN_OF_LOG_VARIANCE = 0.5;
  private static final double BIN_OF_SHAPE = 0.06;
  private static final int BINS = 104;

  private record Part(double weight, double mean, double sd, Shock shock) {}

  private final List<Part> parts = new ArrayList<>();

  private Predictive() {}

  static Predictive of(double mean, double sd, Shock shock) {
    Predictive law = new Predictive();
    law.parts.add(new Part(1, mean, sd, shock));
    return law;
  }

  static Predictive of(List<Branch> branches) {
    Predictive law = new Predictive();
    branches.forEach(law::add);
    return law;
  }

  private void add(Branch branch) {
    Composition model = branch.model();
    double[][] thetas = branch.thetas();
    double[] weights = branch.weights();
    Map<List<Long>, Bin[]> groups = new LinkedHashMap<>();
    double middle = Double.NaN;
    for (int i = 0; i < thetas.length; i++) {
      StateLaw next = branch.logVariance(i);
      double[] states = next.states();
      double mean = branch.mean(i);
      if (!(weights[i] > 0)) {
        continue;
      }
      middle = Double.isNaN(middle) ? states[states.length / 2] : middle;
      double[] shape = model.shape(thetas[i]);
      List<Long> group = new ArrayList<>();
      for (double coordinate : shape) {
        group.add((long) Math.floor(coordinate / BIN_OF_SHAPE));
      }
      Bin[] bins = groups.computeIfAbsent(group, key -> new Bin[BINS]);
      for (int j = 0; j < states.length; j++) {
        int index =
            Math.max(
                0,
                Math.min(
                    BINS - 1, (int) ((states[j] - middle) / BIN_OF_LOG_VARIANCE + BINS / 2.0)));
        bins[index] = bins[index] == null ? new Bin(mean, states[j], shape.length) : bins[index];
        bins[index].add(weights[i] * next.masses()[j], states[j], shape, mean);
      }
    }
    for (Bin[] bins : groups.values()) {
      for (Bin bin : bins) {
        if (bin != null && bin.weight > 1e-14) {
          bin.addTo(parts, model);
        }
      }
    }
  }

  /**
   * Alike parts, for which Gauss's two points stand in: they keep three moments of the
   * log-variance.
   */
  private static final class Bin {
    private static final double NEGLIGIBLE_SPREAD = 1e-6;

    private final double origin;
    private final double firstState;
    private final double[] shapes;
    private double weight;
    private double rise;
    private double squaredRise;
    private double cubedRise;
    private double offset;
    private double squaredOffset;

    Bin(double origin, double firstState, int coordinates) {
      this.origin = origin;
      this.firstState = firstState;
      shapes = new double[coordinates];
    }

    void add(double mass, double h, double[] shape, double mean) {
      double above = h - firstState;
      weight += mass;
      rise += mass * above;
      squaredRise += mass * above * above;
      cubedRise += mass * above * above * above;
      for (int k = 0; k < shape.length; k++) {
        shapes[k] += mass * shape[k];
      }
      offset += mass * (mean - origin);
      squaredOffset += mass * (mean - origin) * (mean - origin);
    }

    void addTo(List<Part> parts, Composition model) {
      double[] shape = new double[shapes.length];
      Arrays.setAll(shape, k -> shapes[k] / weight);
      Shock shock = model.shockOfShape(shape);
      double centre = rise / weight;
      double spread = squaredRise / weight - centre * centre;
      if (spread < NEGLIGIBLE_SPREAD) {
        parts.add(part(1, centre, shock));
        return;
      }
      double lean = (cubedRise / weight - centre * (3 * spread + centre * centre)) / (2 * spread);
      double reach = Math.sqrt(spread + lean * lean);
      parts.add(part((reach + lean) / (2 * reach), centre + lean - reach, shock));
      parts.add(part((reach - lean) / (2 * reach), centre + lean + reach, shock));
    }

    /** The doubt about the mean is small beside the volatility, and joins it. */
    private Part part(double share, double above, Shock shock) {
      double meanOffset = offset / weight;
      double variance =
          Math.exp(firstState + above) + squaredOffset / weight - meanOffset * meanOffset;
      return new Part(share * weight, origin + meanOffset, Math.sqrt(variance), shock);
    }
  }

  @Override
  public double cumulative(double y) {
    return tail(y, 1);
  }

  double density(double y) {
    double sum = 0;
    for (Part part : parts) {
      sum += part.weight * Math.exp(part.shock.logDensity((y - part.mean) / part.sd)) / part.sd;
    }
    return sum;
  }

  @Override
  public Risk risk(List<Double> levels) {
    double mean = 0;
    for (Part part : parts) {
      mean += part.weight * part.mean;
    }
    double variance = 0;
    for (Part part : parts) {
      variance += part.weight * (part.sd * part.sd + (part.mean - mean) * (part.mean - mean));
    }
    Map<Double, Double> valueAtRisk = new HashMap<>();
    Map<Double, Double> shortfall = new HashMap<>();
    for (double level : levels) {
      int side = Tails.isUpper(level) ? -1 : 1;
      double chance = Tails.chance(level);
      double quantile = quantile(chance, side, mean, Math.sqrt(variance));
      valueAtRisk.put(level, quantile);
      // The integrals below and above any point cancel.
      shortfall.put(level, mean + side * partialMean(quantile, mean) / chance);
    }
    return new Risk(mean, Math.sqrt(variance), valueAtRisk, shortfall);
  }

  /** The chance below y for the side 1, and above it for the side -1. */
  private double tail(double y, int side) {
    double sum = 0;
    for (Part part : parts) {
      double e = (y - part.mean) / part.sd;
      sum += part.weight * (side > 0 ? part.shock.cumulative(e) : part.shock.survival(e));
    }
    return Math.min(1, sum);
  }

  /**
   * Newton's method on the log of the tail, inside a bracket that starts at Cantelli's bounds. It
   * runs on side times the return, whose lower tail is the one wanted.
   */
  private double quantile(double level, int side, double mean, double sd) {
    double low = side * mean - sd * Math.sqrt(1 / level);
    double high = side * mean + sd;
    double y = side * mean + sd * NormalLaw.quantile(level);
    for (int i = 0; i < 100 && !Double.isNaN(y); i++) {
      double chance = tail(side * y, side);
      double step = Math.log(level / chance) * chance / density(side * y);
      if (Math.abs(level / chance - 1) < 1e-3) {
        return side * (y + step);
      }
      low = chance < level ? y : low;
      high = chance < level ? high : y;
      y = y + step > low && y + step < high ? y + step : (low + high) / 2;
    }
    return side * y;
  }

  /** The integral of x - origin times the density, up to y. */
  private double partialMean(double y, double origin) {
    double sum = 0;
    for (Part part : parts) {
      double e = (y - part.mean) / part.sd;
      double shift = part.mean - origin;
      double shifted = Math.abs(shift) < 1e-9 * part.sd ? 0 : shift * part.shock.cumulative(e);
      sum += part.weight * (shifted + part.sd * part.shock.partialMean(e));
    }
    return sum;
  }
}
