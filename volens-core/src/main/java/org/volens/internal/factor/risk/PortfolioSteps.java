package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.ForecastOptions;
import org.volens.Risk;
import org.volens.factor.PortfolioForecast;
import org.volens.internal.factor.risk.Pilot.Unstable;

/** A portfolio's risk, gathered as the futures move on. */
final class PortfolioSteps implements PortfolioForecast {
  private final List<String> assets;
  private final Holdings holdings;
  private final ForecastOptions options;
  private final Pilot pilot;
  private final List<Risk> singles = new ArrayList<>();
  private final List<Risk> sums = new ArrayList<>();
  private Map<String, Risk> contributions = Map.of();
  private Map<String, Risk> cumulativeContributions = Map.of();

  PortfolioSteps(List<String> assets, Holdings holdings, ForecastOptions options, Pilot pilot) {
    this.assets = assets;
    this.holdings = holdings;
    this.options = options;
    this.pilot = pilot;
  }

  void add(Futures futures) {
    int step = sums.size() + 1;
    PortfolioLaw law = futures.cumulative(holdings);
    Risk sum = law.risk(options.levels());
    Unstable unstable = pilot.cumulative(step);
    sums.add(unstable.blank(sum));
    if (step == 1 || step == options.steps()) {
      cumulativeContributions = named(law.contributions(sum), unstable);
      contributions = step == 1 ? cumulativeContributions : contributions;
    }
    singles.add(
        step == 1
            ? sums.get(0)
            : pilot.single(step).blank(futures.single(holdings).risk(options.levels())));
  }

  private Map<String, Risk> named(List<Risk> shares, Unstable unstable) {
    Map<String, Risk> named = new LinkedHashMap<>();
    for (int k = 0; k < shares.size(); k++) {
      named.put(assets.get(holdings.assets()[k]), unstable.blank(shares.get(k)));
    }
    return Collections.unmodifiableMap(named);
  }

  @Override
  public Map<String, Double> weights() {
    return Positions.byName(assets, holdings.assets(), holdings.weights());
  }

  @Override
  public String returnKind() {
    return holdings.kind().label();
  }

  @Override
  public Risk single(int step) {
    return singles.get(PanelForecast.index(step, options.steps()));
  }

  @Override
  public Risk cumulative(int step) {
    return sums.get(PanelForecast.index(step, options.steps()));
  }

  @Override
  public Map<String, Risk> contributions() {
    return contributions;
  }

  @Override
  public Map<String, Risk> cumulativeContributions() {
    return cumulativeContributions;
  }
}
