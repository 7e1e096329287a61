package org.volens.internal.sampler.interweave;

import static org.volens.internal.sampler.interweave.Coordinates.GAMMA;

/** A Gaussian path's density from five sums, so that an update's cost does not grow with N. */
final class SufficientStatistics implements PathDensity {
  private int steps;
  // The paper's centred t1 to t5. The non-centred three follow from the first three.
  private double squares;
  private double innerSquares;
  private double products;
  private double innerSum;
  private double ends;

  @Override
  public void read(double[] x) {
    steps = x.length;
    double first = x[0];
    double last = x[steps - 1];
    double sum = 0;
    double sumOfSquares = 0;
    double sumOfProducts = first * x[1];
    for (int t = 1; t < steps - 1; t++) {
      sum += x[t];
      sumOfSquares += x[t] * x[t];
      sumOfProducts += x[t] * x[t + 1];
    }
    squares = sumOfSquares + first * first + last * last;
    innerSquares = sumOfSquares;
    products = sumOfProducts;
    innerSum = sum;
    ends = first + last;
  }

  @Override
  public double nonCentred(double[] theta) {
    double phi = theta[GAMMA];
    return 0.5 * (Math.log((1 - phi) * (1 + phi)) - squaredInnovations(phi));
  }

  @Override
  public double centred(double[] theta, double shift, double scale) {
    double phi = theta[GAMMA];
    double pull = 1 - phi;
    double misfit =
        squaredInnovations(phi)
            - 2 * shift * pull * (pull * innerSum + ends)
            + shift * shift * pull * ((steps - 1) * pull + 1 + phi);
    return 0.5 * (Math.log(pull * (1 + phi)) - misfit / (scale * scale)) - steps * Math.log(scale);
  }

  private double squaredInnovations(double phi) {
    return squares + phi * phi * innerSquares - 2 * phi * products;
  }
}
