package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.Arrays;
import java.util.List;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.search.Mode;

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

  /** The chains' mean loadings, by asset and factor. */
  public double[][] loadings() {
    double[] mean = new double[layout.size];
    for (Place place : places) {
      for (double[] theta : place.thetas()) {
        Vectors.add(mean, 1.0 / (LANES * places.size()), theta);
      }
    }
    return layout.loadings(mean);
  }

  /**
   * Whether this is a mode of its own. Chains that start on a saddle slide into the modes on both
   * sides, and their mean is then a place where none of them stands.
   */
  public boolean isApartFrom(List<Camp> others) {
    double[][] centre = loadings();
    List<double[][]> known = others.stream().map(Camp::loadings).toList();
    long strays =
        places.stream()
            .flatMap(place -> Arrays.stream(place.thetas()))
            .map(layout::loadings)
            .filter(
                own -> known.stream().anyMatch(mode -> Mode.gap(own, mode) < Mode.gap(own, centre)))
            .count();
    return 2 * strays < (long) LANES * places.size()
        && known.stream().noneMatch(mode -> Mode.sameSpan(mode, centre));
  }
}
