package org.volens.factor;

import org.volens.Update;

/** A factor fit brought up to newer data. Immutable; not for users to implement. */
public interface FactorUpdate {
  FactorFit fit();

  Update.Outcome outcome();

  /** The steps added at its end. */
  int newSteps();

  /** What was done and why, for a person. */
  String description();
}
