package org.volens.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** What one chain has kept: every theta and weight, and evenly thinned paths. */
final class Trace {
  /** A path with the draw that it belongs to. */
  @SuppressWarnings("ArrayRecordComponent")
  record Path(Supplier<float[]> states, double[] theta, double logWeight) {}

  /** One column for each place in theta, and a last for the log weights. */
  final double[][] columns;

  final List<Path> paths = new ArrayList<>();
  private final int mostPaths;
  private int length;
  private int stride;

  Trace(int parameters, int mostPaths) {
    columns = new double[parameters + 1][0];
    this.mostPaths = mostPaths;
  }

  int length() {
    return length;
  }

  /** Makes room for this many draws in all, and thins the paths to suit. */
  void reserve(int draws) {
    for (int k = 0; k < columns.length; k++) {
      columns[k] = Arrays.copyOf(columns[k], draws);
    }
    if (stride == 0) {
      stride = (draws + mostPaths - 1) / mostPaths;
    }
    while (draws / stride > mostPaths) {
      stride *= 2;
      int kept = paths.size() / 2;
      for (int p = 0; p < kept; p++) {
        paths.set(p, paths.get(2 * p + 1));
      }
      paths.subList(kept, paths.size()).clear();
    }
  }

  void add(Chain chain) {
    double[] theta = chain.theta();
    double logWeight = chain.logWeight();
    for (int k = 0; k < theta.length; k++) {
      columns[k][length] = theta[k];
    }
    columns[theta.length][length++] = logWeight;
    if (length % stride == 0) {
      paths.add(new Path(chain.path(), theta.clone(), logWeight));
    }
  }
}
