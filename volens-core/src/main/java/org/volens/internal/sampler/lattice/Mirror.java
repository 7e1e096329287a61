package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.List;
import org.volens.internal.common.Doubles;

/**
 * Gives a proposal its antithetic partner: a map that is its own inverse, and sends a point z to
 * the opposite side of a skewed and curved posterior. It negates coordinates u in which that is
 * nearly symmetric. With x the whitened z, from the last axis to the first,
 *
 * <pre>
 *   v = (x - shift) / exp(logScale),    u = v - skew sqrt(3 + v^2)
 * </pre>
 *
 * where shift and logScale are sums of terms in the later u.
 */
final class Mirror {
  /** A reflected point, with the log of the factor by which the mirror stretches volume. */
  @SuppressWarnings("ArrayRecordComponent")
  record Image(double[] z, double logJacobian) {}

  enum Role {
    SHIFT,
    LOG_SCALE,
    SKEW
  }

  /** A term of one axis: the product of two later axes' u. An index past the last stands for 1. */
  record Term(Role role, int axis, int first, int second) {}

  private static final double KNEE = 3;
  private static final double LARGEST_SKEW = 0.8;

  // In a term, each u levels off at about this many sds, so that far points stay in proportion.
  private static final double SATURATION = 3.5;

  /** In the order of their axes, from the last. */
  final List<Term> terms;

  private final StudentComponent whitening;
  private final double[] coefficients;

  private Mirror(StudentComponent whitening, List<Term> terms, double[] coefficients) {
    this.whitening = whitening;
    this.terms = terms;
    this.coefficients = coefficients;
  }

  /** The reflection through the mean, with zero terms up to the highest degree that fits. */
  static Mirror plain(StudentComponent whitening, int mostTerms) {
    List<Term> terms = List.of();
    for (int degree = 2; degree >= 0 && (terms.isEmpty() || terms.size() > mostTerms); degree--) {
      terms = terms(whitening.mean.length, degree);
    }
    return new Mirror(whitening, terms, new double[terms.size()]);
  }

  private static List<Term> terms(int size, int degree) {
    List<Term> terms = new ArrayList<>();
    for (int axis = size - 1; axis >= 0; axis--) {
      terms.add(new Term(Role.SHIFT, axis, size, size));
      terms.add(new Term(Role.SKEW, axis, size, size));
      for (int first = axis + 1; first < size && degree > 0; first++) {
        terms.add(new Term(Role.LOG_SCALE, axis, first, size));
        for (int second = first; second < size && degree > 1; second++) {
          terms.add(new Term(Role.SHIFT, axis, first, second));
        }
      }
    }
    return terms;
  }

  Mirror moved(double[] changes) {
    return new Mirror(whitening, terms, Doubles.along(coefficients, changes, 1));
  }

  Image reflect(double[] z) {
    double[] x = whitening.whiten(z);
    double[] u = new double[x.length];
    double logJacobian = map(x, u, true);
    for (int k = 0; k < u.length; k++) {
      u[k] = -u[k];
    }
    logJacobian -= map(x, u, false);
    return new Image(whitening.colour(x), logJacobian);
  }

  /** The rough slope in each coefficient of the log density at z, if u is standard normal. */
  double[] effects(double[] z) {
    double[] u = new double[z.length];
    map(whitening.whiten(z), u, true);
    double[] factors = new double[u.length + 1];
    for (int k = 0; k <= u.length; k++) {
      factors[k] = k == u.length ? 1 : saturate(u[k]);
    }
    double[] effects = new double[terms.size()];
    for (int k = 0; k < effects.length; k++) {
      Term term = terms.get(k);
      double own = u[term.axis];
      double root = Math.sqrt(KNEE + own * own);
      effects[k] =
          factors[term.first]
              * factors[term.second]
              * (term.role == Role.SHIFT
                  ? own
                  : term.role == Role.SKEW ? own * (root - 1 / root) : own * own - 1);
    }
    return effects;
  }

  private static double saturate(double u) {
    return u / Math.sqrt(1 + u * u / (SATURATION * SATURATION));
  }

  /** Works out u from x, or x from u. Either way it returns the log Jacobian of u in x. */
  private double map(double[] x, double[] u, boolean fromX) {
    double[] factors = new double[x.length + 1];
    factors[x.length] = 1;
    double logJacobian = 0;
    int next = 0;
    for (int axis = x.length - 1; axis >= 0; axis--) {
      double shift = 0;
      double logScale = 0;
      double skew = 0;
      for (; next < coefficients.length && terms.get(next).axis == axis; next++) {
        Term term = terms.get(next);
        double value = coefficients[next] * factors[term.first] * factors[term.second];
        switch (term.role) {
          case SHIFT -> shift += value;
          case LOG_SCALE -> logScale += value;
          case SKEW -> skew += value;
        }
      }
      double scale = Math.exp(logScale);
      skew = Math.max(-LARGEST_SKEW, Math.min(LARGEST_SKEW, skew));
      double v;
      if (fromX) {
        v = (x[axis] - shift) / scale;
        u[axis] = v - skew * Math.sqrt(KNEE + v * v);
      } else {
        double rest = 1 - skew * skew;
        v = (u[axis] + skew * Math.sqrt(u[axis] * u[axis] + KNEE * rest)) / rest;
        x[axis] = shift + scale * v;
      }
      logJacobian += Math.log((1 - skew * v / Math.sqrt(KNEE + v * v)) / scale);
      factors[axis] = saturate(u[axis]);
    }
    return logJacobian;
  }
}
