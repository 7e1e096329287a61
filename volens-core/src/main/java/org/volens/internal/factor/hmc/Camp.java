package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.List;
import org.volens.internal.factor.model.Vectors;

/** Chains that have settled in one mode, with the tuning that they found there. */
public final class Camp {
  final Layout layout;
  final Geometry geometry;
  final Stride stride;
  final List<Place> places;

  Camp(Layout layout, Geometry geometry, Stride stride, List<Place> places) {
    this.layout = layout;
    this.geometry = geometry;
    this.stride = stride;
    this.places = places;
  }

  /** The chains' mean loadings, by asset and factor, each relative to its factor's pivot. */
  public double[][] loadings() {
    double[] mean = new double[layout.size];
    for (Place place : places) {
      for (double[] theta : place.thetas()) {
        Vectors.add(mean, 1.0 / (LANES * places.size()), theta);
      }
    }
    return layout.loadings(mean);
  }
}
