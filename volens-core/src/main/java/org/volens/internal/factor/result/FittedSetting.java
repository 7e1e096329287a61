package org.volens.internal.factor.result;

import java.util.HashMap;
import java.util.Map;
import org.volens.InvalidInputException;
import org.volens.factor.FactorFit;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.model.FactorSetting;
import org.volens.internal.factor.panel.Preparation;

/** A fit's posterior means, to simulate from. */
public final class FittedSetting {
  private FittedSetting() {}

  public static FactorSetting of(FactorFit fit) {
    if (Preparation.isDynamic(fit.options().fit())) {
      throw new InvalidInputException(
          "A new history cannot be drawn from a dynamic fit, whose loadings and levels wander without a mean to draw at. Fit the exact model, by leaving out «--model», and simulate from that. For futures of this fit, use «'volens scenarios'».");
    }
    Map<String, Double> values = new HashMap<>();
    fit.parameters().forEach(parameter -> values.put(parameter.name(), parameter.mean()));
    double[] means = fit.subtractedMeans();
    for (int i = 0; i < means.length; i++) {
      String asset = FactorNames.asset(fit.assets().get(i));
      values.put(FactorNames.of(FactorSetting.INTERCEPT, asset), means[i]);
    }
    return FactorSetting.blank(fit.assets(), fit.factors()).with(values);
  }
}
