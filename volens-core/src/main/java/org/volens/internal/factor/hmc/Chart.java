package org.volens.internal.factor.hmc;

import java.util.List;
import org.volens.internal.factor.model.FactorPriors;

/**
 * Coordinates q in which theta's posterior is nearer to normal. A level is measured in the sd that
 * its phi and sigma leave it, and sigma relative to what keeps the path's own sd unchanged.
 */
final class Chart {
  private final Layout layout;
  private final FactorPriors priors;
  private final int steps;
  private final double[] centres;
  private final double[] dataVariances;
  private final double[] priorPrecisions;

  /** Centred on these thetas. */
  Chart(Layout layout, FactorPriors priors, Guide guide, List<double[]> thetas) {
    this.layout = layout;
    this.priors = priors;
    steps = guide.slopes()[0].length;
    centres = new double[layout.processes];
    dataVariances = new double[layout.processes];
    priorPrecisions = new double[layout.processes];
    double[][] loadings = layout.loadings(thetas.get(thetas.size() - 1));
    for (int i = 0; i < layout.assets; i++) {
      priorPrecisions[i] = Math.pow(priors.level(i).sd(), -2);
      for (int j = 0; j < layout.factors; j++) {
        priorPrecisions[layout.assets + j] +=
            0.5 * Math.pow(loadings[i][j] / priors.loading(i, j).sd(), 2);
      }
    }
    for (int i = 0; i < layout.processes; i++) {
      dataVariances[i] = 1 / guide.information(i);
      double total = 0;
      for (double[] theta : thetas) {
        double weight = Math.pow(levelSd(i, phi(theta, i), sigma(theta, i)), -2);
        centres[i] += weight * theta[Layout.place(i, Layout.LEVEL)];
        total += weight;
      }
      centres[i] /= total;
    }
  }

  double phi(double[] theta, int process) {
    return priors.phi(process).fromLine(theta[Layout.place(process, Layout.PHI)]);
  }

  double sigma(double[] theta, int process) {
    return priors.sigma(process).fromLine(theta[Layout.place(process, Layout.SIGMA)]);
  }

  private double effectiveSteps(double phi) {
    return (1 - phi) * (2 + (steps - 2) * (1 - phi));
  }

  private double levelVariance(int process, double phi, double sigma) {
    return sigma * sigma / effectiveSteps(phi) + dataVariances[process];
  }

  private double levelSd(int process, double phi, double sigma) {
    return 1 / Math.sqrt(1 / levelVariance(process, phi, sigma) + priorPrecisions[process]);
  }

  /** A series cannot tell a phi much nearer to 1 than this from 1. */
  private double room(double phi) {
    return 1 - phi * phi + 0.03;
  }

  double[] fromTheta(double[] theta) {
    double[] q = theta.clone();
    for (int i = 0; i < layout.processes; i++) {
      double phi = phi(theta, i);
      int level = Layout.place(i, Layout.LEVEL);
      q[level] = (theta[level] - centres[i]) / levelSd(i, phi, sigma(theta, i));
      q[Layout.place(i, Layout.SIGMA)] -= 0.5 * Math.log(room(phi));
    }
    return q;
  }

  /** Turns q into theta in place, and gives each process' phi and sigma. */
  void toTheta(double[] q, double[] phis, double[] sigmas) {
    for (int i = 0; i < layout.processes; i++) {
      phis[i] = phi(q, i);
      q[Layout.place(i, Layout.SIGMA)] += 0.5 * Math.log(room(phis[i]));
      sigmas[i] = sigma(q, i);
      int level = Layout.place(i, Layout.LEVEL);
      q[level] = centres[i] + q[level] * levelSd(i, phis[i], sigmas[i]);
    }
  }

  double logJacobian(double[] phis, double[] sigmas) {
    double sum = 0;
    for (int i = 0; i < layout.processes; i++) {
      sum += Math.log(levelSd(i, phis[i], sigmas[i]));
    }
    return sum;
  }

  /** Turns a gradient in theta into that in q, in place, and adds that of the log Jacobian. */
  void pullBack(double[] theta, double[] phis, double[] sigmas, double[] gradient) {
    for (int i = 0; i < layout.processes; i++) {
      double phi = phis[i];
      double sigma = sigmas[i];
      int level = Layout.place(i, Layout.LEVEL);
      int ofSigma = Layout.place(i, Layout.SIGMA);
      double sd = levelSd(i, phi, sigma);
      double variance = levelVariance(i, phi, sigma);
      double inLogSd = gradient[level] * (theta[level] - centres[i]) + 1;
      double inVariance = inLogSd * 0.5 * sd * sd / (variance * variance);
      double ratio = sigma / effectiveSteps(phi);
      gradient[level] *= sd;
      gradient[ofSigma] += inVariance * 2 * ratio * priors.sigma(i).jacobian(sigma);
      double inPhi =
          inVariance * ratio * ratio * (2 + 2 * (steps - 2) * (1 - phi))
              - gradient[ofSigma] * phi / room(phi);
      gradient[Layout.place(i, Layout.PHI)] += inPhi * priors.phi(i).jacobian(phi);
    }
  }
}
