package org.volens.io.internal.read;

import org.jspecify.annotations.Nullable;
import org.volens.Series;
import org.volens.io.internal.read.Vocabulary.Role;

/** Tells prices from returns: prices are positive and wander, returns scatter around zero. */
final class InputDetector {
  /** Steps over spread is 1.41 for independent values, and near 2.5 / sqrt(n) for a random walk. */
  private static final double WANDERING = 0.7;

  /** With fewer values, wandering and scattering look alike. */
  private static final int TELLING_SIZE = 30;

  private InputDetector() {}

  /**
   * Why values that scatter around zero may be levels that revert to it; null if nothing says so.
   */
  static @Nullable String againstReturns(String name, TimedValues rows) {
    Role role = Vocabulary.hint(name);
    if (role.isPrice()) {
      return "is named like prices";
    }
    if (role != Role.RETURN && Vocabulary.isLevel(name) && !Vocabulary.isChange(name)) {
      return "is named like a yield or a spread";
    }
    // Values that wander are doubted whoever calls them returns.
    Plausibility values = new Plausibility(rows);
    return values.persist() && !values.wander() ? "its values are clearly autocorrelated" : null;
  }

  /** The values are in time order. Null if they could be either. */
  static Series.@Nullable Input detect(double[] values, int size, Role name, boolean percent) {
    double centre = TimedValues.typical(values, size);
    int count = 0;
    int negative = 0;
    int zero = 0;
    double sum = 0;
    double last = Double.NaN;
    for (int i = 0; i < size; i++) {
      if (!Double.isNaN(values[i])) {
        count++;
        negative += values[i] < 0 ? 1 : 0;
        zero += values[i] == 0 ? 1 : 0;
        sum += values[i];
      }
    }
    centre = Double.isNaN(centre) ? sum / count : centre;
    double steps = 0;
    double spread = 0;
    double sizes = 0;
    double sizeSteps = 0;
    for (int i = 0; i < size; i++) {
      if (!Double.isNaN(values[i])) {
        steps += Double.isNaN(last) ? 0 : Math.abs(values[i] - last);
        spread += Math.abs(values[i] - centre);
        sizes += Math.abs(values[i]);
        sizeSteps += Double.isNaN(last) ? 0 : Math.abs(Math.abs(values[i]) - Math.abs(last));
        last = values[i];
      }
    }
    boolean telling = count >= TELLING_SIZE;
    boolean wanders = steps <= WANDERING * spread;
    boolean smallSteps = steps < 0.25 * count * Math.abs(centre);
    if (negative > 0 && negative >= 0.1 * (count - zero) && !smallSteps) {
      if (name.isPrice() && !percent) {
        // A differenced column often keeps its name. CRSP, though, only flips a price's sign.
        boolean scatters = telling && !wanders && sizeSteps > 0.25 * sizes;
        return scatters && negative >= 0.25 * (count - zero)
            ? Series.Input.RETURNS
            : Series.Input.PRICES;
      }
      return telling && wanders && name != Role.RETURN ? null : Series.Input.RETURNS;
    }
    if (name == Role.RETURN) {
      // A total return index or a cumulative return has the name too, but wanders.
      return wanders && (telling || (smallSteps && count > 2)) ? null : Series.Input.RETURNS;
    }
    if (percent) {
      return smallSteps || (telling && wanders) ? null : Series.Input.RETURNS;
    }
    if (name.isPrice() || wanders) {
      return Series.Input.PRICES;
    }
    // Gross returns scatter around 1 or 100, and absolute returns take large steps.
    double noise = 0.5 * spread / count;
    boolean gross = Math.abs(centre - 1) < noise || (telling && Math.abs(centre - 100) < noise);
    return smallSteps && !gross ? Series.Input.PRICES : null;
  }
}
