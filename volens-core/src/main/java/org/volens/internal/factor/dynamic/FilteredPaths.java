package org.volens.internal.factor.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.volens.StatePath;
import org.volens.internal.factor.dynamic.StepMoments.Normal;
import org.volens.internal.factor.filter.AssumedDensityFilter;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.factor.result.VarianceShares;

/**
 * The dynamic model's paths through time, each step given the returns up to it. Keeping every state
 * would take assets times factors times steps, so the filter is run again when a path is asked for.
 */
final class FilteredPaths implements VarianceShares {
  private final Estimates estimates;
  private final FittedPanel fitted;
  private final StepMoments last;
  private final PrincipalFactors principal;

  // One run gives the paths of every factor, and another those of every asset.
  private @Nullable List<StatePath> ofFactors;
  private @Nullable List<StatePath> ofAssets;

  /** One figure of a step, and the way back from the scale on which it is normal. */
  private record Figure(Function<StepMoments, Normal> law, DoubleUnaryOperator back) {}

  FilteredPaths(Estimates estimates, FittedPanel fitted, FilteredModel end) {
    this.estimates = estimates;
    this.fitted = fitted;
    last = new StepMoments(end);
    principal = new PrincipalFactors(last);
  }

  /** Shows the model at each step before this one, and returns it at the last of them. */
  private FilteredModel replay(int end, ObjIntConsumer<FilteredModel> visitor) {
    FactorData data = fitted.data();
    AssumedDensityFilter filter = new AssumedDensityFilter(estimates.start(data));
    for (int t = 0; t < end; t++) {
      filter.observe(data.returnsAt(t), data.spansAt(t));
      visitor.accept(filter.model(), t);
    }
    return filter.model();
  }

  FilteredModel at(int step) {
    return replay(step + 1, (model, t) -> {});
  }

  private List<StatePath> trace(List<Figure> figures) {
    int steps = fitted.panel().steps();
    List<NormalPath> paths = figures.stream().map(f -> new NormalPath(steps, f.back)).toList();
    replay(
        steps,
        (model, t) -> {
          StepMoments moments = new StepMoments(model);
          for (int k = 0; k < paths.size(); k++) {
            paths.get(k).set(t, figures.get(k).law.apply(moments));
          }
        });
    return List.copyOf(paths);
  }

  private synchronized List<StatePath> ofFactors() {
    if (ofFactors == null) {
      List<Figure> figures = new ArrayList<>();
      for (int j = 0; j < estimates.factors(); j++) {
        int factor = j;
        figures.add(
            new Figure(
                step -> step.logVarianceOfFactors(principal.coefficients(factor, step.state)),
                NormalPath.AS_IT_IS));
      }

      ofFactors = trace(figures);
    }
    return ofFactors;
  }

  /** Three for each asset. */
  private synchronized List<StatePath> ofAssets() {
    if (ofAssets == null) {
      List<Figure> figures = new ArrayList<>();
      for (int i = 0; i < last.state.assets(); i++) {
        int asset = i;
        figures.add(new Figure(step -> step.logVariance(asset), NormalPath.AS_IT_IS));
        figures.add(new Figure(step -> step.ownLogVariance(asset), NormalPath.AS_IT_IS));
        figures.add(new Figure(step -> step.commonShare(asset), NormalPath.FROM_LOGIT));
      }
      ofAssets = trace(figures);
    }
    return ofAssets;
  }

  StatePath factorLogVariance(int factor) {
    return ofFactors().get(factor);
  }

  StatePath logVariance(int asset) {
    return ofAssets().get(3 * asset);
  }

  StatePath ownLogVariance(int asset) {
    return ofAssets().get(3 * asset + 1);
  }

  StatePath commonShare(int asset) {
    return ofAssets().get(3 * asset + 2);
  }

  StatePath covariance(int i, int k) {
    return trace(List.of(new Figure(step -> step.covariance(i, k), NormalPath.AS_IT_IS))).get(0);
  }

  StatePath correlation(int i, int k) {
    return trace(List.of(new Figure(step -> step.correlation(i, k), NormalPath.FROM_FISHER)))
        .get(0);
  }

  double[][] loadings() {
    return principal.loadings();
  }

  @Override
  public StatePath lastLogVariance(int asset) {
    return NormalPath.ofOneStep(last.logVariance(asset), NormalPath.AS_IT_IS);
  }

  @Override
  public StatePath lastCommonShare(int asset) {
    return NormalPath.ofOneStep(last.commonShare(asset), NormalPath.FROM_LOGIT);
  }

  /** At the last step, as the factors that are shown belong to it. */
  @Override
  public double[] meanShares(int asset) {
    double variance = last.state.totalVariance(asset, last.variances);
    return Arrays.stream(principal.loadingsOf(asset)).map(l -> l * l / variance).toArray();
  }
}
