package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a rule forecasts at one step. It keeps each covariance's root, which costs the cube of the
 * assets, for all the baselines that follow the rule side by side.
 */
final class RuleForecast {
  private record Question(int steps, List<Integer> assets) {}

  private final CovarianceRule rule;
  private final Map<Question, double[][]> roots = new HashMap<>();
  private final Map<Integer, double[][]> covariances = new HashMap<>();
  private int position;

  /** The rule has seen the steps before the position. */
  RuleForecast(CovarianceRule rule, int position) {
    this.rule = rule;
    this.position = position;
  }

  /** Moves on to this step, if it is not there yet. */
  RuleForecast at(int step, Book book) {
    while (position < step) {
      rule.observe(book.centred(position++));
      covariances.clear();
      roots.clear();
    }
    return this;
  }

  /** Of these assets' returns over the next steps. */
  double[][] covariance(int steps, int[] assets) {
    return Covariances.among(covariances.computeIfAbsent(steps, rule::covariance), assets);
  }

  /** Of that covariance. */
  double[][] root(int steps, int[] assets) {
    return roots.computeIfAbsent(
        new Question(steps, Arrays.stream(assets).boxed().toList()),
        question -> Covariances.root(covariance(steps, assets)));
  }
}
