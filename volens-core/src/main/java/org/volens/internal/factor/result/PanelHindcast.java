package org.volens.internal.factor.result;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.Fitted;
import org.volens.Monitor;
import org.volens.internal.factor.filter.AssumedDensityFilter;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.filter.ReturnForecast;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.result.FittedTable;
import org.volens.internal.work.Workers;

/** Each asset's returns in the forecasts that the panel's filter made one step before them. */
public final class PanelHindcast {
  private PanelHindcast() {}

  public static Map<String, Fitted> of(PanelFit fit, Monitor monitor) {
    FactorData data = fit.fitted().data();
    double[] means = fit.subtractedMeans();
    List<FittedTable> tables = Arrays.stream(fit.panel().returns()).map(FittedTable::new).toList();
    AssumedDensityFilter filter = new AssumedDensityFilter(fit.start(data));
    Workers workers = new Workers(1, monitor);
    for (int t = 0; t < data.steps(); t++) {
      double[] returns = data.returnsAt(t);
      int[] spans = data.spansAt(t);
      FilteredModel next = filter.model().next();
      double[] variances = next.variances();
      for (int i = 0; i < returns.length; i++) {
        if (next.state().isSeen(i)) {
          int span = Double.isNaN(returns[i]) ? 1 : spans[i];
          ReturnForecast law = ReturnForecast.of(next, variances, i, span);
          double mean = span * means[i] + law.mean();
          double tail = law.tail(returns[i]);
          tables.get(i).add(t, 1, mean, law.variance(), tail, returns[i] < law.mean());
        }
      }
      filter.observe(returns, spans);
      workers.checkCancelled();
    }
    Map<String, Fitted> byAsset = new LinkedHashMap<>();
    fit.assets().forEach(asset -> byAsset.put(asset, tables.get(byAsset.size())));
    return Collections.unmodifiableMap(byAsset);
  }
}
