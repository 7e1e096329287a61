package org.volens.internal.sampler.lattice;

import static org.volens.internal.model.Dynamics.MU;
import static org.volens.internal.model.Dynamics.PHI;
import static org.volens.internal.model.Dynamics.SIGMA;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.volens.Model;
import org.volens.Notice;
import org.volens.internal.model.LeastSquares;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.pass.LanePass;
import org.volens.internal.pass.Resolution;
import org.volens.internal.pass.ScaledSeries;

/** A built-in model, whose paths are summed in SIMD lanes. */
public final class VolatilityTarget implements Target {
  // Volatility may alternate, or be nearly independent, or persist.
  private static final double[][] START_PHIS = {{-0.9, -0.5}, {0, 0.6}, {0.9, 0.97, 0.99, 0.997}};
  private static final double[] START_SDS = {0.45, 1.1};

  private final Problem problem;
  private final LeastSquares regression;
  private final ScaledSeries series;
  private final Chart chart;
  private final Map<Integer, LanePass> passes = new ConcurrentHashMap<>();

  public VolatilityTarget(Problem problem) {
    this.problem = problem;
    regression = problem.regression();
    double[] theta = start(0.95, 0.8, 0);
    series = new ScaledSeries(problem.model(), problem.data(), theta);
    // The level that the data show, free of any prior or fixed value.
    theta[MU] = series.meanLogVariance();
    theta[PHI] = 0.98;
    theta[SIGMA] = 0.2;
    centreOn(theta);
    chart = new VolatilityChart(problem, series.meanLogVariance(), theta);
  }

  private double[] start(double phi, double stationarySd, double mu) {
    ParameterSpace space = problem.space();
    double[] theta = space.newTheta();
    for (int k = 0; k < space.freeCount() - regression.size(); k++) {
      int index = space.freeIndex(k);
      double wish =
          switch (space.law(index).name()) {
            case "mu" -> mu;
            case "phi" -> phi;
            case "sigma" -> stationarySd * Math.sqrt(1 - theta[PHI] * theta[PHI]);
            case "rho" -> 0;
            default -> 10;
          };
      theta[index] = space.law(index).nearestInside(wish);
    }
    regression.putEstimates(theta);
    return theta;
  }

  @Override
  public List<List<double[]>> starts() {
    List<List<double[]>> groups = new ArrayList<>();
    double level = series.meanLogVariance();
    for (double[] phis : START_PHIS) {
      List<double[]> group = new ArrayList<>();
      for (double phi : phis) {
        for (double sd : START_SDS) {
          group.add(start(phi, sd, level));
        }
      }
      groups.add(group);
    }
    return groups;
  }

  @Override
  public String adviceOnFailure() {
    return "The priors or fixed values may be far from the data's scale: check them, and the data's units.";
  }

  /** With jumps the band grows only to use the last digits of floats, and more may lie beyond. */
  @Override
  public List<Notice> doubtsAbout(Resolution tuned) {
    return problem.model() == Model.SV_JUMPS
            && tuned.band() > 1.9 * Resolution.forSteps(steps()).band()
        ? List.of(Catalogue.JUMP_TOO_RARE.notice())
        : List.of();
  }

  @Override
  public ParameterSpace space() {
    return problem.space();
  }

  @Override
  public int steps() {
    return problem.data().size();
  }

  @Override
  public Chart chart() {
    return chart;
  }

  @Override
  public LanePass pathSum(int worker) {
    return passes.computeIfAbsent(worker, unused -> new LanePass(series));
  }

  @Override
  public int mostWorkers() {
    return (int)
        Math.max(1, Math.min(4096, Runtime.getRuntime().maxMemory() / 2 / LanePass.bytes(steps())));
  }

  @Override
  public double width(double[] theta) {
    return LanePass.width(problem.dynamics(theta));
  }

  @Override
  public void centreOn(double[] theta) {
    pathSum(0).centreOn(theta);
  }
}
