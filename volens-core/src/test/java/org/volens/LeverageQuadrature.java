package org.volens;

import java.util.Map;

/**
 * {@link PlainQuadrature} for leverage, arranged to be fast enough for thousands of steps. The step
 * is still the exact mixture of normals over the chi variable.
 */
final class LeverageQuadrature {
  private static final double NEGLIGIBLE = 1e-22;
  private static final double BAND_IN_SDS = 9;

  private LeverageQuadrature() {}

  /** A fineness above 1 shows whether the grids are fine enough. No return may be missing. */
  static double logLikelihood(Map<String, Double> p, double[] y, double fineness) {
    double mu = p.get("mu");
    double phi = p.get("phi");
    double sigma = p.get("sigma");
    double rho = p.get("rho");
    double ownSd = sigma * Math.sqrt(1 - rho * rho);
    double width = Math.min(0.25, ownSd / 1.5) / fineness;
    double reach = 4 + 7 * sigma / Math.sqrt(1 - phi * phi);
    double low = mu - reach;
    PlainShock shock = PlainShock.of(p);
    double[][] nodes = shock.nodes((int) (32 * fineness));
    double[] mass = new double[(int) (2 * reach / width)];
    spread(1, reach / width, sigma / Math.sqrt(1 - phi * phi) / width, mass);
    double logLikelihood = 0;
    for (double value : y) {
      double total = 0;
      for (int i = 0; i < mass.length; i++) {
        if (mass[i] > 0) {
          double h = low + i * width;
          mass[i] *= Math.exp(shock.logDensity(value * Math.exp(-h / 2)) - h / 2);
          total += mass[i];
        }
      }
      logLikelihood += Math.log(total);
      double[] next = new double[mass.length];
      for (int i = 0; i < mass.length; i++) {
        if (mass[i] > NEGLIGIBLE * total) {
          double h = low + i * width;
          double pull = sigma * rho * shock.normalPartPerNode(value * Math.exp(-h / 2));
          for (int k = 0; k < nodes[0].length; k++) {
            double share = mass[i] / total * nodes[1][k];
            double mean = mu + phi * (h - mu) + pull * nodes[0][k];
            if (share > NEGLIGIBLE) {
              spread(share, (mean - low) / width, ownSd / width, next);
            }
          }
        }
      }
      mass = next;
    }
    return logLikelihood;
  }

  /** Adds a normal, in units of the grid. Neighbouring densities differ by a steady ratio. */
  private static void spread(double share, double mean, double sd, double[] onto) {
    int first = (int) Math.max(0, mean - BAND_IN_SDS * sd);
    int last = (int) Math.min(onto.length - 1, mean + BAND_IN_SDS * sd);
    double density = share * PlainQuadrature.normal(first, mean, sd);
    double ratio = Math.exp((mean - first - 0.5) / (sd * sd));
    double decay = Math.exp(-1 / (sd * sd));
    for (int j = first; j <= last; j++) {
      onto[j] += density;
      density *= ratio;
      ratio *= decay;
    }
  }
}
