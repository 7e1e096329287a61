package org.volens.internal.sampler.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.Weights;

/**
 * A proposal for a posterior with a curved ridge: equal shares of a few laws, each fitted behind a
 * {@link Bend} of its own. Any one bend leaves some corner too thin, but seldom the same as
 * another.
 */
record RidgeProposal(List<Member> members) implements Proposal {
  /** A law of the bend's straight coordinates. */
  record Member(Bend bend, Proposal law) {
    static Member fit(Bend.Ridge ridge, ImportanceSample evaluated) {
      double[] logWeights = capped(evaluated.logWeights());
      Bend bend = new Bend(ridge, evaluated.points(), logWeights);
      double[][] points =
          Arrays.stream(evaluated.points()).map(z -> bend.straight(z).x()).toArray(double[][]::new);
      return new Member(bend, MixtureFit.ofStraightened(points, logWeights));
    }

    double logDensity(double[] z) {
      Bend.Straight point = bend.straight(z);
      return law.logDensity(point.x()) - point.logVolume();
    }
  }

  static RidgeProposal fit(List<Bend.Ridge> ridges, ImportanceSample evaluated) {
    return new RidgeProposal(ridges.stream().map(ridge -> Member.fit(ridge, evaluated)).toList());
  }

  /** The weights with the largest few cut down, as a fit to them alone would lose all the rest. */
  private static double[] capped(double[] logWeights) {
    double cap =
        Doubles.sorted(logWeights)[
            logWeights.length - (int) Math.ceil(Math.sqrt(logWeights.length) / 8)];
    return Doubles.tabulate(logWeights.length, p -> Math.min(cap, logWeights[p]));
  }

  @Override
  public double[] sample(RandomGenerator random) {
    Member member = members.get(random.nextInt(members.size()));
    return member.bend.bent(member.law.sample(random));
  }

  @Override
  public double logDensity(double[] z) {
    return Weights.logSum(Doubles.tabulate(members.size(), k -> members.get(k).logDensity(z)))
        - Math.log(members.size());
  }
}
