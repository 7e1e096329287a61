package org.volens.internal.factor.panel;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.Notice;
import org.volens.factor.Panel;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.FactorNames;

/**
 * A panel that is ready to fit. Nobody may change its array.
 *
 * @param panel without closed steps or assets that cannot be used, and with its means still in
 * @param means by asset: what to subtract for each step of a return
 * @param setAside the reason for each asset that was left out
 * @param notices about the data
 */
@SuppressWarnings("ArrayRecordComponent")
public record FittedPanel(
    Panel panel, double[] means, Map<String, String> setAside, List<Notice> notices) {

  public FittedPanel {
    setAside = Collections.unmodifiableMap(new LinkedHashMap<>(setAside));
    notices = List.copyOf(notices);
  }

  /** A panel that is fitted as it is. */
  public static FittedPanel plain(Panel panel) {
    return new FittedPanel(panel, new double[panel.assets().size()], Map.of(), List.of());
  }

  public FittedPanel withMeans(double[] others) {
    return new FittedPanel(panel, others, setAside, notices);
  }

  /** The returns less their means, with the assets named as their parameters are. */
  public FactorData data() {
    double[][] returns = panel.returns();
    int[][] spans = panel.spans();
    for (int i = 0; i < returns.length; i++) {
      for (int t = 0; t < returns[i].length; t++) {
        returns[i][t] -= spans[i][t] * means[i];
      }
    }
    return new FactorData(panel.assets().stream().map(FactorNames::asset).toList(), returns, spans);
  }
}
