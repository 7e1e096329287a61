package org.volens.internal.filter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.volens.Risk;

/** The law of a coming return, over one step or several. */
public interface PredictiveLaw {
  /** Where nothing is held, and so there is no return. */
  PredictiveLaw NONE =
      new PredictiveLaw() {
        @Override
        public Risk risk(List<Double> levels) {
          Map<Double, Double> none = new HashMap<>();
          levels.forEach(level -> none.put(level, Double.NaN));
          return new Risk(Double.NaN, Double.NaN, none, none);
        }

        @Override
        public double cumulative(double y) {
          return Double.NaN;
        }
      };

  Risk risk(List<Double> levels);

  /** The chance of a value below y. */
  double cumulative(double y);

  /** By holding, its part in each figure of this law's own risk. A lone series has it all. */
  default List<Risk> contributions(Risk total) {
    return List.of(total);
  }
}
