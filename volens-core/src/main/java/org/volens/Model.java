package org.volens;

import java.util.List;
import org.volens.internal.part.Composition;

/**
 * The best-known models; {@link ModelSpec} has every composition. In all of them
 *
 * <pre>
 *   y[t]   = m[t] + exp((h[t] + s[t]) / 2) e[t]
 *   h[t+1] = mu + phi (h[t] - mu) + sigma u[t],    h[1] ~ N(mu, sigma^2 / (1 - phi^2))
 * </pre>
 *
 * where m is the {@link Mean}, s sums any {@link Season} and variance regressors, and e and u have
 * mean 0 and variance 1.
 */
public enum Model implements ModelSpec {
  /** e and u are independent normals. */
  SV,
  /** e is Student t with {@code nu} degrees of freedom. */
  SV_T,
  /** e[t] and u[t] have correlation {@code rho}: today's return moves tomorrow's volatility. */
  SV_LEVERAGE,
  /** e is Student t, and its normal part has correlation {@code rho} with u. */
  SV_T_LEVERAGE,
  /** u is Student t with {@code nu_h} degrees of freedom: volatility can jump. */
  SV_JUMPS;

  /** The model with this {@link #label()}. */
  public static Model parse(String label) {
    return Labels.parse("model", values(), label);
  }

  /** The name on the command line, such as {@code sv-t}. */
  @Override
  public String label() {
    return Labels.of(this);
  }

  /** The names of the parameters, without those of the mean. */
  @Override
  public List<String> parameters() {
    return Composition.of(this).parameters();
  }
}
