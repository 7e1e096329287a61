package org.volens.internal.result;

import org.volens.StatePath;

/** A path summary held in arrays that it owns: nobody else may keep or change them. */
@SuppressWarnings("ArrayRecordComponent")
public record PathTable(double[] mean, double[] sd, double[] q5, double[] q50, double[] q95)
    implements StatePath {

  /** The first steps of one path, and then another from its step {@code secondFrom} on. */
  public static PathTable join(StatePath first, int firstSteps, StatePath second, int secondFrom) {
    double[][] columns = new double[5][firstSteps + second.size() - secondFrom];
    for (int t = 0; t < columns[0].length; t++) {
      StatePath path = t < firstSteps ? first : second;
      int step = t < firstSteps ? t : t - firstSteps + secondFrom;
      columns[0][t] = path.mean(step);
      columns[1][t] = path.sd(step);
      columns[2][t] = path.q5(step);
      columns[3][t] = path.q50(step);
      columns[4][t] = path.q95(step);
    }
    return new PathTable(columns[0], columns[1], columns[2], columns[3], columns[4]);
  }

  @Override
  public int size() {
    return mean.length;
  }

  @Override
  public double mean(int t) {
    return mean[t];
  }

  @Override
  public double sd(int t) {
    return sd[t];
  }

  @Override
  public double q5(int t) {
    return q5[t];
  }

  @Override
  public double q50(int t) {
    return q50[t];
  }

  @Override
  public double q95(int t) {
    return q95[t];
  }
}
