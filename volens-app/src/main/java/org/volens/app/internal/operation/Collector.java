package org.volens.app.internal.operation;

import org.volens.app.Listener;
import org.volens.io.internal.TableOutput;

/** A listener that also takes an operation's long tables, and the fit that it made. */
public interface Collector extends Listener {
  /** Where to write the table of this name. */
  TableOutput table(String name);

  void keep(FinishedFit fit);
}
