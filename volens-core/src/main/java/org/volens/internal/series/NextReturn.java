package org.volens.internal.series;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.internal.common.Doubles;
import org.volens.internal.filter.MixtureLaw;
import org.volens.internal.filter.MixtureLaw.Component;
import org.volens.internal.part.Composition;
import org.volens.internal.part.Shock;
import org.volens.internal.pass.StateLaw;

/** The law of the next return: a mixture over the parameters' draws and the volatility. */
final class NextReturn {
  // Alike components are merged, which moves a quantile by less than 0.1%.
  private static final double BIN_OF_LOG_VARIANCE = 0.5;
  private static final double BIN_OF_SHAPE = 0.06;
  private static final int BINS = 104;

  private NextReturn() {}

  static MixtureLaw law(List<WeightedDraws> models) {
    List<Component> components = new ArrayList<>();
    models.forEach(draws -> add(draws, components));
    return new MixtureLaw(components);
  }

  private static void add(WeightedDraws draws, List<Component> components) {
    Composition model = draws.model();
    double[][] thetas = draws.thetas();
    double[] weights = draws.weights();
    Map<List<Long>, Bin[]> groups = new LinkedHashMap<>();
    double middle = Double.NaN;
    for (int i = 0; i < thetas.length; i++) {
      StateLaw next = draws.logVariance(i);
      double[] states = next.states();
      double mean = draws.mean(i);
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
          bin.addTo(components, model);
        }
      }
    }
  }

  /**
   * Alike components, for which Gauss's two points stand in: they keep three moments of the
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

    void addTo(List<Component> components, Composition model) {
      double[] shape = Doubles.tabulate(shapes.length, k -> shapes[k] / weight);
      Shock shock = model.shockOfShape(shape);
      double centre = rise / weight;
      double spread = squaredRise / weight - centre * centre;
      if (spread < NEGLIGIBLE_SPREAD) {
        components.add(component(1, centre, shock));
        return;
      }
      double lean = (cubedRise / weight - centre * (3 * spread + centre * centre)) / (2 * spread);
      double halfGap = Math.sqrt(spread + lean * lean);
      components.add(component((halfGap + lean) / (2 * halfGap), centre + lean - halfGap, shock));
      components.add(component((halfGap - lean) / (2 * halfGap), centre + lean + halfGap, shock));
    }

    /** The doubt about the mean is small beside the volatility, and joins it. */
    private Component component(double share, double above, Shock shock) {
      double meanOffset = offset / weight;
      double variance =
          Math.exp(firstState + above) + squaredOffset / weight - meanOffset * meanOffset;
      return new Component(share * weight, origin + meanOffset, Math.sqrt(variance), shock);
    }
  }
}
