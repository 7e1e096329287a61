package org.volens;

import java.util.List;
import org.volens.internal.part.Composition;

/**
 * Five of the models.
 *
 * @deprecated Use {@link ModelSpec#parse}, which knows every model.
 */
@Deprecated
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
