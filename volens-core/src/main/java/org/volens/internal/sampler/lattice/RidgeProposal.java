package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.Weights;

/**
 * A proposal for a posterior with a curved ridge: equal shares of a few laws, each fitted behind a
 * {@link Bend} of its own. Any one bend leaves some corner too thin, so each law makes up for those
 * before it.
 */
record RidgeProposal(List<Member> members) implements Proposal {
  /** Exploration aims at the posterior to the power of 1 less this. */
  private static final double FLATTENING = 0.25;

  /** A law of the bend's straight coordinates. */
  record Member(Bend bend, Proposal law) {
    static Member fit(Bend.Ridge ridge, double[][] all, double[] logWeights) {
      Bend bend = new Bend(ridge, all, logWeights);
      double[][] points =
          Arrays.stream(all).map(z -> bend.straight(z).x()).toArray(double[][]::new);
      return new Member(bend, MixtureFit.ofStraightened(points, logWeights));
    }

    double logDensity(double[] z) {
      Bend.Straight point = bend.straight(z);
      return law.logDensity(point.x()) - point.logVolume();
    }
  }

  /** One law, fitted to a flattened posterior so that it keeps hold of minor modes. */
  static RidgeProposal exploring(Bend.Ridge ridge, ImportanceSample evaluated) {
    double[] logWeights = evaluated.logWeights();
    double[] logPosteriors = evaluated.logPosteriors();
    Arrays.setAll(logWeights, p -> logWeights[p] - FLATTENING * logPosteriors[p]);
    return new RidgeProposal(List.of(Member.fit(ridge, evaluated.points(), capped(logWeights))));
  }

  /**
   * The first law is fitted to the posterior, and each later one to the posterior times its ratio
   * to the laws so far.
   */
  static RidgeProposal fit(List<Bend.Ridge> ridges, ImportanceSample evaluated) {
    double[][] points = evaluated.points();
    double[] logWeights = evaluated.logWeights();
    double[] logPosteriors = evaluated.logPosteriors();
    double[] logSums = Doubles.filled(points.length, Double.NEGATIVE_INFINITY);
    List<Member> members = new ArrayList<>();
    members.add(Member.fit(ridges.get(0), points, capped(logWeights)));
    for (Bend.Ridge ridge : ridges.subList(1, ridges.size())) {
      Member latest = members.get(members.size() - 1);
      Arrays.setAll(
          logSums, p -> Weights.logSum(new double[] {logSums[p], latest.logDensity(points[p])}));
      double[] boosted =
          Doubles.tabulate(points.length, p -> logWeights[p] + logPosteriors[p] - logSums[p]);
      members.add(Member.fit(ridge, points, capped(boosted)));
    }
    return new RidgeProposal(List.copyOf(members));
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
