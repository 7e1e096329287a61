package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.Vectors;

/**
 * Each process's expected variance under each model, summed over some steps ahead. Far ahead their
 * average is that of the one draw whose phi is nearest to 1, so each is capped.
 */
final class ExpectedVariances {
  /** The cap is this times the 95% quantile over the models. */
  private static final double REACH = 5;

  /** The most that doubling the caps may add to an asset's variance, as a share of it. */
  private static final double LARGEST_EFFECT_OF_CAP = 0.15;

  private final List<FilteredModel> models;

  /** By model and process. */
  private final double[][] variances;

  private final double[] caps;

  /** The models are at step 1, and both steps are included. */
  ExpectedVariances(List<FilteredModel> models, int first, int last) {
    this(
        models,
        models.stream()
            .map(model -> model.summedVariances(first - 1, last - 1))
            .toArray(double[][]::new));
  }

  /** A model may be repeated, with other variances. */
  ExpectedVariances(List<FilteredModel> models, double[][] variances) {
    this.models = models;
    this.variances = variances;
    caps =
        Arrays.stream(Vectors.transpose(variances))
            .mapToDouble(all -> REACH * new Percentile().evaluate(all, 95))
            .toArray();
  }

  /** The assets' covariance matrix. */
  double[][] covariance() {
    int size = models.get(0).state().assets();
    double[][] sum = new double[size][size];
    forEachModel(1, (model, summed) -> model.addCovariance(summed, sum));
    for (int i = 0; i < size; i++) {
      for (int k = 0; k <= i; k++) {
        sum[i][k] /= models.size();
        sum[k][i] = sum[i][k];
      }
    }
    return sum;
  }

  /** With its capped variances. Those of a run of one model are summed first, to save time. */
  @SuppressWarnings("ReferenceEquality")
  private void forEachModel(double widening, BiConsumer<FilteredModel, double[]> action) {
    double[] summed = new double[caps.length];
    for (int m = 0; m < variances.length; m++) {
      Vectors.add(summed, 1, capped(m, widening));
      if (m + 1 == variances.length || models.get(m + 1) != models.get(m)) {
        action.accept(models.get(m), summed);
        Arrays.fill(summed, 0);
      }
    }
  }

  private double[] capped(int model, double widening) {
    double[] capped = new double[caps.length];
    Arrays.setAll(capped, p -> Math.min(widening * caps[p], variances[model][p]));
    return capped;
  }

  /** By asset, its expected variance, or NaN if the caps decide it. */
  double[] ofAssets() {
    double[] usual = ofAssets(1);
    double[] wider = ofAssets(2);
    Arrays.setAll(
        usual, i -> wider[i] < (1 + LARGEST_EFFECT_OF_CAP) * usual[i] ? usual[i] : Double.NaN);
    return usual;
  }

  private double[] ofAssets(double widening) {
    double[] means = new double[models.get(0).state().assets()];
    forEachModel(
        widening,
        (model, summed) -> {
          for (int i = 0; i < means.length; i++) {
            means[i] += model.state().totalVariance(i, summed) / variances.length;
          }
        });
    return means;
  }
}
