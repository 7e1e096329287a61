package org.volens.internal.forecast;

import java.util.List;
import org.volens.Risk;

/** The law of a coming return, or of a sum of them. */
interface ReturnForecast {
  Risk risk(List<Double> levels);

  /** The chance of a value below y. */
  double cumulative(double y);
}
