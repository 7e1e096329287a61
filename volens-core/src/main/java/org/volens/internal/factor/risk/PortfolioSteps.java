package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.ForecastOptions;
import org.volens.Notice;
import org.volens.Risk;
import org.volens.factor.PortfolioForecast;
import org.volens.internal.notice.Catalogue;

/** A portfolio's risk, gathered as the futures move on. */
final class PortfolioSteps implements PortfolioForecast {
  private static final double LARGEST_ERROR_OF_SD = 0.1;
  private static final double LARGEST_ERROR_OF_LIMIT = 0.03;

  private final List<String> assets;
  private final Holdings holdings;
  private final ForecastOptions options;
  private final List<Risk> singles = new ArrayList<>();
  private final List<Risk> sums = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();
  private Map<String, Risk> contributions = Map.of();
  private Map<String, Risk> cumulativeContributions = Map.of();

  PortfolioSteps(List<String> assets, Holdings holdings, ForecastOptions options) {
    this.assets = assets;
    this.holdings = holdings;
    this.options = options;
  }

  void add(Futures futures) {
    boolean first = sums.isEmpty();
    PortfolioLaw law = futures.cumulative(holdings);
    Risk sum = law.risk(options.levels());
    sums.add(sum);
    if (first) {
      contributions = named(law.contributions(sum));
    }
    if (sums.size() == options.steps()) {
      cumulativeContributions = first ? contributions : named(law.contributions(sum));
      check(law, sum);
    }
    singles.add(first ? sum : futures.single(holdings).risk(options.levels()));
  }

  /** The whole horizon has the largest errors. */
  private void check(PortfolioLaw law, Risk risk) {
    if (!(law.errorOfSd(risk) < LARGEST_ERROR_OF_SD)) {
      notices.add(Catalogue.WILD_FUTURES.notice());
    }
    double error =
        risk.valueAtRisk().entrySet().stream()
            .mapToDouble(limit -> law.errorOfValueAtRisk(limit.getKey(), limit.getValue()))
            .max()
            .orElseThrow();
    if (error > LARGEST_ERROR_OF_LIMIT) {
      notices.add(Catalogue.NOISY_RISK.notice(100 * error));
    }
  }

  private Map<String, Risk> named(List<Risk> shares) {
    Map<String, Risk> named = new LinkedHashMap<>();
    for (int k = 0; k < shares.size(); k++) {
      named.put(assets.get(holdings.assets()[k]), shares.get(k));
    }
    return Collections.unmodifiableMap(named);
  }

  List<Notice> notices() {
    return notices;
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
