package org.volens.internal.filter;

/**
 * The seam between a model and its uses. A filter follows the model's latent state, whatever shape
 * that has, so it can score the next observation, give the next law and draw futures.
 */
public interface Filter extends Predictor {
  /** About this many futures, which start at its position and may be taken this many steps. */
  Futures futures(int steps, int paths, long seed);
}
