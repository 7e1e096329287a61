package org.volens.internal.factor.risk;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.Risk;
import org.volens.factor.PortfolioForecast;
import org.volens.internal.factor.risk.Pilot.Unstable;
import org.volens.internal.workflow.Forecaster;

/** A portfolio's forecast, without the figures that its {@link Pilot} found unstable. */
final class PortfolioSteps implements PortfolioForecast {
  private final List<String> assets;
  private final Holdings holdings;
  private final List<Forecaster.StepAhead> steps;
  private final Pilot pilot;

  PortfolioSteps(
      List<String> assets, Holdings holdings, List<Forecaster.StepAhead> steps, Pilot pilot) {
    this.assets = assets;
    this.holdings = holdings;
    this.steps = steps;
    this.pilot = pilot;
  }

  private Forecaster.StepAhead at(int step) {
    return steps.get(PanelForecast.index(step, steps.size()));
  }

  private Map<String, Risk> contributions(int step) {
    List<Risk> shares = at(step).contributions();
    Unstable unstable = pilot.cumulative(step);
    Map<String, Risk> named = new LinkedHashMap<>();
    for (int k = 0; k < shares.size(); k++) {
      named.put(assets.get(holdings.assets()[k]), unstable.blank(shares.get(k)));
    }
    return Collections.unmodifiableMap(named);
  }

  @Override
  public Map<String, Double> weights() {
    return holdings.byName(assets);
  }

  @Override
  public String returnKind() {
    return holdings.kind().label();
  }

  @Override
  public Risk single(int step) {
    Risk risk = at(step).single();
    return (step == 1 ? pilot.cumulative(1) : pilot.single(step)).blank(risk);
  }

  @Override
  public Risk cumulative(int step) {
    Risk risk = at(step).cumulative();
    return pilot.cumulative(step).blank(risk);
  }

  @Override
  public Map<String, Risk> contributions() {
    return contributions(1);
  }

  @Override
  public Map<String, Risk> cumulativeContributions() {
    return contributions(steps.size());
  }
}
