package org.volens.internal.factor.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.volens.Mean;
import org.volens.Notice;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.factor.panel.Preparation;
import org.volens.internal.notice.Catalogue;

/**
 * Makes a panel ready for the dynamic model. Unlike the exact model it can take a new listing,
 * which starts as one more like the others.
 */
final class DynamicPanel {
  /** An asset is young until it is this many steps old, or has this many returns. */
  private static final int YOUNG = 20;

  private DynamicPanel() {}

  /**
   * Sets aside what cannot be used, but for young assets and those that must be kept. The means are
   * left at 0.
   */
  static FittedPanel of(Panel given, FactorOptions options, Set<String> kept) {
    FittedPanel screened =
        Preparation.of(given, options.withFit(options.fit().withMean(Mean.ZERO)));
    Map<String, String> setAside = new LinkedHashMap<>(screened.setAside());
    setAside.keySet().removeAll(kept);
    setAside.keySet().removeAll(young(given));
    if (setAside.size() == screened.setAside().size()) {
      return withYoungNamed(screened);
    }
    List<String> used = given.assets().stream().filter(a -> !setAside.containsKey(a)).toList();
    return keepingAll(given.select(used), options, setAside);
  }

  static FittedPanel keepingAll(Panel given, FactorOptions options, Map<String, String> setAside) {
    return withYoungNamed(
        Preparation.keepingAll(given, options.fit().withMean(Mean.ZERO), setAside));
  }

  /** Those whose first move is among the last few steps, of a panel that is far longer. */
  private static List<String> young(Panel panel) {
    int since = panel.steps() - YOUNG;
    return IntStream.range(0, since < YOUNG ? 0 : panel.assets().size())
        .filter(i -> firstMove(panel, i) >= since)
        .mapToObj(panel.assets()::get)
        .toList();
  }

  /** -1 if there is none. */
  private static int firstMove(Panel panel, int asset) {
    return IntStream.range(0, panel.steps())
        .filter(t -> Math.abs(panel.returnAt(asset, t)) > 0)
        .findFirst()
        .orElse(-1);
  }

  private static int moves(double[] returns, int from, int to) {
    int moves = 0;
    for (int t = from; t < to; t++) {
      moves += Math.abs(returns[t]) > 0 ? 1 : 0;
    }
    return moves;
  }

  /** The means are those of the steps that are learnt from, so that an update leaves them alone. */
  static double[] means(Panel panel, FactorOptions options) {
    Panel learnt = panel.slice(0, Learning.stepsLearnt(panel.steps()));
    double[][] returns = learnt.returns();
    int[] known =
        IntStream.range(0, returns.length)
            .filter(i -> moves(returns[i], 0, learnt.steps()) >= YOUNG)
            .toArray();
    double[] means = new double[returns.length];
    if (known.length > 0) {
      List<String> names = Arrays.stream(known).mapToObj(panel.assets()::get).toList();
      double[] found = Preparation.means(learnt.select(names), options.fit().mean());
      for (int k = 0; k < known.length; k++) {
        means[known[k]] = found[k];
      }
    }
    return means;
  }

  private static FittedPanel withYoungNamed(FittedPanel prepared) {
    Panel panel = prepared.panel();
    List<Notice> notices = new ArrayList<>(prepared.notices());
    List<String> young = young(panel);
    if (!young.isEmpty()) {
      notices.add(Catalogue.ASSETS_YOUNG.notice(Panels.some(young, ", "), young.size()));
    }
    return new FittedPanel(panel, prepared.means(), prepared.setAside(), notices);
  }

  /** Whether an asset that was set aside before deserves another look in this newer copy. */
  static boolean offersEnough(Panel newer, String asset, boolean wasSetAside) {
    return moves(newer.series(asset).returns(), 0, newer.steps()) >= (wasSetAside ? YOUNG : 1);
  }
}
