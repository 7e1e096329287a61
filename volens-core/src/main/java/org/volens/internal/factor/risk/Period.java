package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.Vectors;

/** The steps of a panel's backtest from one fit to the next, in which its assets and means hold. */
final class Period implements Book {
  /** The fit's window. The period starts where that ends. */
  final int from;

  final int start;
  final List<String> assets;
  final double[] means;
  private final Ledger ledger;
  private final int[] places;

  /** The whole panel's, by asset and step. */
  private final double[][] returns;

  private final int[][] spans;

  Period(FactorData all, Ledger ledger, int from, int start, List<String> assets, double[] means) {
    this.ledger = ledger;
    this.from = from;
    this.start = start;
    this.assets = assets;
    this.means = means;
    places = assets.stream().mapToInt(all.assets()::indexOf).toArray();
    returns = all.returns();
    spans = all.spans();
  }

  Ledger.Realised realised(int t, int steps) {
    return ledger.over(places, means, t, steps);
  }

  @Override
  public Holdings holdings(int t, int steps) {
    return realised(t, steps).holdings();
  }

  /** By asset, the return of just this step; NaN if it has none. */
  double[] own(int t) {
    return Arrays.stream(places)
        .mapToDouble(i -> spans[i][t] == 1 ? returns[i][t] : Double.NaN)
        .toArray();
  }

  @Override
  public double[] centred(int t) {
    double[] values = own(t);
    Vectors.add(values, -1, means);
    return values;
  }

  /** The centred returns of the fit's window, by step and asset. */
  double[][] history() {
    return IntStream.range(from, start).mapToObj(this::centred).toArray(double[][]::new);
  }
}
