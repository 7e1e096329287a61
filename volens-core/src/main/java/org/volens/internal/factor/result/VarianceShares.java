package org.volens.internal.factor.result;

import org.volens.StatePath;
import org.volens.factor.FactorFit;

/** Where each asset's variance comes from, without the cost of a whole path for every asset. */
public interface VarianceShares {
  /** The last step of {@link FactorFit#logVariance}, as a path of one step. */
  StatePath lastLogVariance(int asset);

  /** The last step of {@link FactorFit#commonShare}, as a path of one step. */
  StatePath lastCommonShare(int asset);

  /** Each factor's share of the asset's variance, averaged over the steps at which it trades. */
  double[] meanShares(int asset);
}
