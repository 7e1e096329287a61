package org.volens.internal.sampler;

import org.volens.PathDraw;
import org.volens.internal.model.ParameterSpace;

/** One of several paths, whose states are held time after time. */
@SuppressWarnings("ArrayRecordComponent")
public record DrawnPath(
    ParameterSpace space,
    double[] theta,
    float[] states,
    int path,
    int paths,
    @Override double logWeight)
    implements PathDraw {
  @Override
  public double parameter(String name) {
    return theta[space.indexOf(name)];
  }

  @Override
  public double state(int t) {
    return states[t * paths + path];
  }
}
