package org.volens.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.model.Problem;
import org.volens.internal.part.VarianceTerms;

/**
 * The parameters of a fit's variance terms, fixed ones too.
 *
 * @param ofSeason the names of those that make the seasonal pattern
 * @param ofRegressors one for each variance regressor, in their order
 */
record VarianceParameters(List<String> ofSeason, List<PriorLaw> ofRegressors) {
  static VarianceParameters of(Problem problem) {
    VarianceTerms variance = problem.data().variance();
    int seasons = variance.seasons().isPresent() ? variance.seasons().get().size() : 0;
    List<String> ofSeason = new ArrayList<>();
    List<PriorLaw> ofRegressors = new ArrayList<>();
    for (int k = 0; k < variance.terms().size(); k++) {
      PriorLaw law = problem.space().law(variance.terms().first() + k);
      if (k < seasons) {
        ofSeason.add(law.name());
      } else if (k >= variance.calendarColumns()) {
        ofRegressors.add(law);
      }
    }
    return new VarianceParameters(ofSeason, ofRegressors);
  }
}
