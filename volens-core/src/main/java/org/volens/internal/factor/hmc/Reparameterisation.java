package org.volens.internal.factor.hmc;

import java.util.List;
import org.volens.internal.factor.model.FactorPriors;

/**
 * Maps the parameters theta to coordinates q, whose posterior is nearer to normal. A level's
 * posterior sd depends on phi and sigma, which makes a funnel, so q holds the level in units of
 * that sd. Phi and sigma trade off along a ridge where the path's stationary sd is constant, so q
 * holds sigma relative to that ridge.
 */
final class Reparameterisation {
  private final ParameterLayout layout;
  private final FactorPriors priors;
  private final int steps;
  private final double[] centres;
  private final double[] dataVariances;
  private final double[] priorPrecisions;

  /** Centres each level on its precision-weighted mean over these draws of theta. */
  Reparameterisation(
      ParameterLayout layout, FactorPriors priors, GaussianSites sites, List<double[]> thetas) {
    this.layout = layout;
    this.priors = priors;
    steps = sites.slopes()[0].length;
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
      dataVariances[i] = 1 / sites.information(i);
      double total = 0;
      for (double[] theta : thetas) {
        double weight = Math.pow(levelSd(i, phi(theta, i), sigma(theta, i)), -2);
        centres[i] += weight * theta[ParameterLayout.level(i)];
        total += weight;
      }
      centres[i] /= total;
    }
  }

  double phi(double[] theta, int process) {
    return priors.phi(process).fromLine(theta[ParameterLayout.phi(process)]);
  }

  double sigma(double[] theta, int process) {
    return priors.sigma(process).fromLine(theta[ParameterLayout.sigma(process)]);
  }

  /** The precision of an AR(1) path's mean, times sigma^2. */
  private double effectiveSteps(double phi) {
    return (1 - phi) * (2 + (steps - 2) * (1 - phi));
  }

  private double levelVariance(int process, double phi, double sigma) {
    return sigma * sigma / effectiveSteps(phi) + dataVariances[process];
  }

  /** The approximate posterior sd of the level, given phi and sigma. */
  private double levelSd(int process, double phi, double sigma) {
    return 1 / Math.sqrt(1 / levelVariance(process, phi, sigma) + priorPrecisions[process]);
  }

  /** 1 - phi^2, kept away from 0, because the data cannot tell a phi very near to 1 from 1. */
  private double stationaryRatio(double phi) {
    return 1 - phi * phi + 0.03;
  }

  double[] fromTheta(double[] theta) {
    double[] q = theta.clone();
    for (int i = 0; i < layout.processes; i++) {
      double phi = phi(theta, i);
      int level = ParameterLayout.level(i);
      q[level] = (theta[level] - centres[i]) / levelSd(i, phi, sigma(theta, i));
      q[ParameterLayout.sigma(i)] -= 0.5 * Math.log(stationaryRatio(phi));
    }
    return q;
  }

  /** Turns q into theta in place, and gives each process' phi and sigma. */
  void toTheta(double[] q, double[] phis, double[] sigmas) {
    for (int i = 0; i < layout.processes; i++) {
      phis[i] = phi(q, i);
      q[ParameterLayout.sigma(i)] += 0.5 * Math.log(stationaryRatio(phis[i]));
      sigmas[i] = sigma(q, i);
      int level = ParameterLayout.level(i);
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
      int level = ParameterLayout.level(i);
      int sigmaIndex = ParameterLayout.sigma(i);
      double sd = levelSd(i, phi, sigma);
      double variance = levelVariance(i, phi, sigma);
      double dLogSd = gradient[level] * (theta[level] - centres[i]) + 1;
      double dVariance = dLogSd * 0.5 * sd * sd / (variance * variance);
      double ratio = sigma / effectiveSteps(phi);
      gradient[level] *= sd;
      gradient[sigmaIndex] += dVariance * 2 * ratio * priors.sigma(i).jacobian(sigma);
      double dPhi =
          dVariance * ratio * ratio * (2 + 2 * (steps - 2) * (1 - phi))
              - gradient[sigmaIndex] * phi / stationaryRatio(phi);
      gradient[ParameterLayout.phi(i)] += dPhi * priors.phi(i).jacobian(phi);
    }
  }
}
