package org.volens.bench;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.volens.Law;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.StateSpaceModel;

/** The model sv, as a user would write it: for one state at a time, or also for rows of them. */
record OwnVolatility(boolean byRows) implements StateSpaceModel {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.real("mu", Prior.normal(0, 1)),
        new Parameter("phi", 0, 1, Prior.uniform(0, 1)),
        Parameter.positive("sigma", Prior.exponential(1)));
  }

  @Override
  public Laws laws(Map<String, Double> values) {
    double mu = Objects.requireNonNull(values.get("mu"));
    double phi = Objects.requireNonNull(values.get("phi"));
    double sigma = Objects.requireNonNull(values.get("sigma"));
    return new Laws() {
      @Override
      public Law initial() {
        return Law.normal(mu, sigma / Math.sqrt(1 - phi * phi));
      }

      @Override
      public Law transition(int t, double h, double observation) {
        return Law.normal(mu + phi * (h - mu), sigma);
      }

      @Override
      public Law observation(int t, double h) {
        return Law.normal(0, Math.exp(h / 2));
      }

      @Override
      public void logDensities(int t, double[] h, int count, double y, double[] out) {
        if (!byRows || count < 2) {
          Laws.super.logDensities(t, h, count, y, out);
          return;
        }
        double square = y * y * Math.exp(-h[0]);
        double ratio = Math.exp(h[0] - h[1]);
        for (int j = 0; j < count; j++, square *= ratio) {
          out[j] = -(LOG_TWO_PI + h[j] + square) / 2;
        }
      }
    };
  }
}
