package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import org.volens.app.Listener;
import org.volens.io.internal.TableOutput;

/** A listener that also takes an operation's long tables, and the fit that it made. */
public interface Collector extends Listener {
  /** Where to write the table of this name. */
  TableOutput table(String name);

  /** Takes each path in turn, as one step's numbers after another's, and keeps none in memory. */
  void draws(int paths, int steps, List<String> columns, Iterable<double[]> values)
      throws IOException;

  void keep(FinishedFit fit);
}
