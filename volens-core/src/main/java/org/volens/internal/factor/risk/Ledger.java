package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.factor.Panel;
import org.volens.internal.factor.panel.Closures;

/**
 * What a portfolio's holder had. A holding stays at its last price until the next, whose return
 * then counts in full, and an unchanged price is a return of zero.
 */
final class Ledger {
  /**
   * What was held over some steps, and the returns that followed, by asset.
   *
   * @param held the whole portfolio
   * @param holdings those of it that have a price within these steps
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Realised(Holdings held, Holdings holdings, double[] returns) {
    /** NaN if nothing could be held. */
    double actual() {
      return holdings.size() == 0
          ? Double.NaN
          : holdings.value(Covariances.among(returns, holdings.assets()));
    }
  }

  private final Positions positions;
  private final List<String> assets;
  private final double[][] returns;
  private final int[][] spans;

  /** By asset, the first step that it can be held over, and the last at which it moves. */
  private final int[] firsts;

  private final int[] lasts;

  /** The panel's returns are as they were given. */
  Ledger(Panel quoted, Positions positions) {
    this.positions = positions;
    assets = quoted.assets();
    returns = quoted.returns();
    spans = quoted.spans();
    firsts = new int[returns.length];
    lasts = new int[returns.length];
    for (int i = 0; i < returns.length; i++) {
      double[] own = returns[i];
      int[] moves = IntStream.range(0, own.length).filter(t -> Math.abs(own[t]) > 0).toArray();
      firsts[i] = moves.length == 0 ? own.length : moves[0] + 1 - spans[i][moves[0]];
      lasts[i] = moves.length == 0 ? -1 : moves[moves.length - 1];
    }
  }

  /** The steps that the asset's returns within this stretch cover, which may begin before it. */
  private int covered(int asset, int from, int steps) {
    return priced(asset, from, steps).map(t -> spans[asset][t]).sum();
  }

  private IntStream priced(int asset, int from, int steps) {
    return IntStream.range(from, from + steps).filter(t -> !Double.isNaN(returns[asset][t]));
  }

  /**
   * The stretch's holdings and their returns. There are none if the portfolio moved with an asset
   * that cannot be forecast.
   *
   * @param places of the assets that can be forecast, among the panel's
   */
  Realised over(int[] places, double[] means, int from, int steps) {
    double[] sums = new double[assets.size()];
    Arrays.setAll(sums, i -> priced(i, from, steps).mapToDouble(t -> returns[i][t]).sum());
    double[] unforecast = sums.clone();
    Arrays.stream(places).forEach(i -> unforecast[i] = 0);
    boolean known =
        IntStream.range(0, sums.length)
            .noneMatch(i -> unforecast[i] != 0 && positions.names(assets.get(i)));
    Holdings held =
        positions.among(
            Arrays.stream(places).mapToObj(assets::get).toList(),
            means,
            k -> known && (!positions.isEqual() || trades(places[k], from, steps)));
    double[] shares =
        Arrays.stream(held.assets())
            .mapToDouble(k -> (double) covered(places[k], from, steps) / steps)
            .toArray();
    return new Realised(held, held.covering(shares), Covariances.among(sums, places));
  }

  /** That an asset has ended shows only once it has been still for longer than a holiday. */
  private boolean trades(int asset, int from, int steps) {
    return from + steps > firsts[asset] && from <= lasts[asset] + Closures.LONGEST_SPAN;
  }
}
