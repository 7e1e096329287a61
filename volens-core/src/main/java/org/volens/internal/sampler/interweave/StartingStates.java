package org.volens.internal.sampler.interweave;

import static org.volens.internal.sampler.interweave.Coordinates.C;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.FitOptions;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.model.Problem;

/** The points from which chains start. Each x[t] is drawn from the stationary law. */
public final class StartingStates {
  private static final int QUANTILES = 400;
  private static final double MEDIAN_LOG_CHI_SQUARE = -0.7876;

  /** A vague prior's mean can lie where no arithmetic works. */
  private static final double FARTHEST_COORDINATE = 12;

  private static final double FARTHEST_LEVEL = 500;

  private StartingStates() {}

  /** A state for each chain, with its own random stream. The options must hold a seed. */
  public static List<ChainState> of(Problem problem, FitOptions options) {
    double[] shared = options.paperSettings().paperTuning() ? priorMeans(problem) : null;
    List<ChainState> states = new ArrayList<>();
    for (int chain = 0; chain < options.chains(); chain++) {
      RandomStream random =
          new RandomStream(RandomStream.seedFor(options.seed().orElseThrow(), chain));
      states.add(
          at(shared != null ? shared : nearData(problem, random), problem.data().size(), random));
    }
    return states;
  }

  /** The paper's parameters: the prior mean of each coordinate. */
  private static double[] priorMeans(Problem problem) {
    double[] theta = problem.space().newTheta();
    for (int k = 0; k < problem.space().freeCount(); k++) {
      int index = problem.space().freeIndex(k);
      PriorLaw law = problem.space().law(index);
      double limit = index == C ? FARTHEST_LEVEL : FARTHEST_COORDINATE;
      double mean = 0;
      for (int i = 0; i < QUANTILES; i++) {
        double coordinate = Coordinates.of(index, law.quantile((i + 0.5) / QUANTILES));
        mean += Math.max(-limit, Math.min(limit, coordinate)) / QUANTILES;
      }
      theta[index] = law.nearestInside(Coordinates.value(index, mean));
    }
    return theta;
  }

  /** Parameters scattered about the data's own level, so that R-hat can tell chains apart. */
  private static double[] nearData(Problem problem, RandomStream random) {
    double[] centres = {level(problem), 2, -2, 2};
    double[] theta = problem.space().newTheta();
    for (int k = 0; k < problem.space().freeCount(); k++) {
      int index = problem.space().freeIndex(k);
      double coordinate = centres[index] + 2 * random.nextDouble() - 1;
      theta[index] = problem.space().law(index).nearestInside(Coordinates.value(index, coordinate));
    }
    return theta;
  }

  private static ChainState at(double[] theta, int steps, RandomStream random) {
    ChainState state = new ChainState(theta.clone(), new double[steps], random);
    double sd = 1 / Math.sqrt((1 - state.phi()) * (1 + state.phi()));
    for (int t = 0; t < steps; t++) {
      state.x[t] = sd * random.nextGaussian();
    }
    return state;
  }

  /** log y^2 at each step, and NaN where it is missing. */
  public static double[] logSquares(Problem problem) {
    return Arrays.stream(problem.data().y()).map(y -> 2 * Math.log(Math.abs(y))).toArray();
  }

  private static double level(Problem problem) {
    double[] sorted = logSquares(problem);
    Arrays.sort(sorted);
    double[] observed = Arrays.copyOf(sorted, problem.data().observed());
    return Moments.quantileOfSorted(observed, 0.5) - MEDIAN_LOG_CHI_SQUARE;
  }
}
