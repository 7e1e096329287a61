package org.volens.internal.filter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.volens.Risk;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.part.Shock;

/** The law of a return that is a finite mixture of shifted and scaled shocks. */
public final class MixtureLaw implements PredictiveLaw {
  /** The weights of a law's components sum to 1. */
  public record Component(double weight, double mean, double sd, Shock shock) {}

  private final List<Component> components;

  public MixtureLaw(List<Component> components) {
    this.components = List.copyOf(components);
  }

  public static MixtureLaw of(double mean, double sd, Shock shock) {
    return new MixtureLaw(List.of(new Component(1, mean, sd, shock)));
  }

  @Override
  public double cumulative(double y) {
    return tail(y, 1);
  }

  public double density(double y) {
    double sum = 0;
    for (Component one : components) {
      sum += one.weight * Math.exp(one.shock.logDensity((y - one.mean) / one.sd)) / one.sd;
    }
    return sum;
  }

  @Override
  public Risk risk(List<Double> levels) {
    double mean = 0;
    for (Component one : components) {
      mean += one.weight * one.mean;
    }
    double variance = 0;
    for (Component one : components) {
      variance += one.weight * (one.sd * one.sd + (one.mean - mean) * (one.mean - mean));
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
    for (Component one : components) {
      double e = (y - one.mean) / one.sd;
      sum += one.weight * (side > 0 ? one.shock.cumulative(e) : one.shock.survival(e));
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
      double move = Math.log(level / chance) * chance / density(side * y);
      if (Math.abs(level / chance - 1) < 1e-3) {
        return side * (y + move);
      }
      low = chance < level ? y : low;
      high = chance < level ? high : y;
      y = y + move > low && y + move < high ? y + move : (low + high) / 2;
    }
    return side * y;
  }

  /** The integral of x - origin times the density, up to y. */
  private double partialMean(double y, double origin) {
    double sum = 0;
    for (Component one : components) {
      double e = (y - one.mean) / one.sd;
      double shift = one.mean - origin;
      double shifted = Math.abs(shift) < 1e-9 * one.sd ? 0 : shift * one.shock.cumulative(e);
      sum += one.weight * (shifted + one.sd * one.shock.partialMean(e));
    }
    return sum;
  }
}
