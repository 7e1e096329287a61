package org.volens.internal.workflow;

import java.util.Optional;

/**
 * A fit, as an update sees it.
 *
 * @param <D> its kind of data
 * @param <F> its kind of fit
 */
public interface Updatable<D, F> {
  /**
   * A fit that was moved on, and how.
   *
   * @param how words to follow "Added 3 steps"
   */
  record Advanced<F>(F fit, String how) {}

  F fit();

  /** Refuses a copy that does not continue the fit's own data. */
  Splice<D> splice(D newer);

  /** Moves the fit's filter through the steps that these data add. Empty if that will not do. */
  Optional<Advanced<F>> advance(D longer);

  /** Fits these data afresh, with the same options. */
  F refit(D data);

  /** A sentence on why the fit could not {@link #advance}. */
  String whyRefitted();
}
