package org.volens.io.internal.read;

import java.util.ArrayList;
import java.util.List;
import org.volens.Series;
import org.volens.io.ReadOptions;

/** A column that is read beside the series. One that serves both terms is read twice. */
record Regressor(String name, Term term) {
  /** Where it enters the model. */
  enum Term {
    MEAN("«--regressors»"),
    VARIANCE("«--variance-regressors»");

    final String flag;

    Term(String flag) {
      this.flag = flag;
    }
  }

  /** Those of the mean, then those of the variance, as the user spelt them. */
  static List<Regressor> of(ReadOptions options) {
    List<Regressor> all = new ArrayList<>();
    options.regressors().forEach(name -> all.add(new Regressor(name, Term.MEAN)));
    options.varianceRegressors().forEach(name -> all.add(new Regressor(name, Term.VARIANCE)));
    return all;
  }

  /** 1 or 0 for a flag as R, pandas or a spreadsheet writes it; otherwise NaN. */
  static double truth(String cell) {
    return cell.equalsIgnoreCase("true") ? 1 : cell.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }

  Series addTo(Series series, double[] values) {
    return term == Term.MEAN
        ? series.withRegressor(name, values)
        : series.withVarianceRegressor(name, values);
  }
}
