package org.volens.internal.factor.risk;

import java.util.List;
import java.util.Optional;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.law.RandomStream;

/** The law of a factor model's futures: its own, or a {@link Stress}. Steps count from 1. */
interface Prospect {
  /** The future at this place among so many, which together span the law evenly. */
  Future future(long place, int count, RandomStream random);

  /** Summed over these steps, both included. */
  ExpectedVariances variances(int first, int last);

  /** Of the sum of the returns over these steps, with NaN where a few draws would decide it. */
  default double[][] covariance(int first, int last) {
    return Covariances.stable(variances(first, last));
  }

  /** The portfolio's return at the first step, if that is sure. */
  default Optional<KnownReturn> firstReturn(Holdings holdings) {
    return Optional.empty();
  }

  /** An even mixture of these models, which are at the first step. */
  static Prospect of(List<FilteredModel> models) {
    return new Prospect() {
      @Override
      public Future future(long place, int count, RandomStream random) {
        return new Future(models.get((int) (place * models.size() / count)), random);
      }

      @Override
      public ExpectedVariances variances(int first, int last) {
        return new ExpectedVariances(models, first, last);
      }
    };
  }
}
