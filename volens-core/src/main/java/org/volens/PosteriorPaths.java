package org.volens;

import java.util.List;
import java.util.Map;

/**
 * Whole paths of a fit's log-variances, each drawn with its own parameters. They have equal
 * weights. A path is drawn when it is first read, so reading them in order takes little memory. The
 * first n are a fair sample, and the same however many were asked for. Not for users to implement.
 */
public interface PosteriorPaths extends List<PosteriorPaths.Path> {
  /** One joint draw. Series are counted as in {@link #series()}, and each array is by step. */
  interface Path {
    /** Its model's place in {@link Fit#members()}: 0 unless the fit is a pool. */
    int member();

    /** By name. */
    Map<String, Double> parameters();

    /** The latent h. For an asset of a panel, the log of the variance that the factors leave it. */
    double[] states(int series);

    /** The log of the whole variance, with any season and regressors, or with the factors' part. */
    double[] logVariances(int series);
  }

  /** The name of the one series; or a panel's assets, and then its factors. */
  List<String> series();

  /** Where the paths fall short of exact draws, as far as they have been read. */
  List<Notice> notices();
}
