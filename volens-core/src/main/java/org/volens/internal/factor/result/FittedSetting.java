package org.volens.internal.factor.result;

import java.util.HashMap;
import java.util.Map;
import org.volens.factor.FactorFit;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.model.FactorSetting;

/** A fit's posterior means, to simulate from. */
public final class FittedSetting {
  private FittedSetting() {}

  public static FactorSetting of(FactorFit fit) {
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
