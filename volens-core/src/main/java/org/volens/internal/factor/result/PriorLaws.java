package org.volens.internal.factor.result;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.factor.FactorFit;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.model.FactorPriors;
import org.volens.internal.factor.model.ScaledPanel;
import org.volens.internal.model.PriorLaw;

/** The priors of an exact factor fit, in the units of its draws. */
public final class PriorLaws {
  private PriorLaws() {}

  /** By the parameters' names. */
  public static Map<String, PriorLaw> of(FactorFit fit) {
    FactorData data = PanelFit.of(fit).fitted().data();
    List<String> assets = data.assets();
    double[] scales = ScaledPanel.of(data).scales();
    FactorPriors priors = new FactorPriors(assets, scales, fit.factors(), fit.options().fit());
    Map<String, PriorLaw> laws = new HashMap<>();
    for (int i = 0; i < assets.size() + fit.factors(); i++) {
      String process = i < assets.size() ? assets.get(i) : FactorNames.factor(i - assets.size());
      laws.put(FactorNames.of("phi", process), priors.phi(i));
      laws.put(FactorNames.of("sigma", process), priors.sigma(i));
    }
    for (int i = 0; i < assets.size(); i++) {
      String level = FactorNames.of("mu", assets.get(i));
      Prior shifted =
          Prior.normal(priors.level(i).mean() + 2 * Math.log(scales[i]), priors.level(i).sd());
      laws.put(level, new PriorLaw(Parameter.real(level, shifted), false));
      for (int j = 0; j < fit.factors(); j++) {
        String name = FactorNames.loading(assets.get(i), j);
        FactorPriors.Normal loading = priors.loading(i, j);
        Prior scaled = Prior.normal(loading.mean() * scales[i], loading.sd() * scales[i]);
        boolean leads = fit.leaders().get(j).equals(fit.assets().get(i));
        Parameter parameter =
            leads ? Parameter.positive(name, scaled) : Parameter.real(name, scaled);
        laws.put(name, new PriorLaw(parameter, false));
      }
    }
    return laws;
  }
}
