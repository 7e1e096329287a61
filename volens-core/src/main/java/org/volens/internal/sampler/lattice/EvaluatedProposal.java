package org.volens.internal.sampler.lattice;

import org.volens.internal.pass.Candidate;

/**
 * A proposal after its likelihood has been estimated.
 *
 * @param logLikelihood NaN if it could not be computed, and minus infinity if it was skipped
 * @param logPosterior the log of an unbiased estimate of prior times likelihood, in coordinates z
 * @param logProposal the log density of the proposal that made it
 */
@SuppressWarnings("ArrayRecordComponent")
record EvaluatedProposal(
    double[] z,
    Candidate candidate,
    double logLikelihood,
    double logPosterior,
    double logProposal) {
  double logWeight() {
    return logPosterior - logProposal;
  }
}
