package org.volens.internal.series;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.Fit;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.internal.law.EvenSample;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.PathSum;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.PathList;
import org.volens.internal.result.RunDiagnostics;
import org.volens.internal.sampler.lattice.PathDrawer;
import org.volens.internal.work.Waves;
import org.volens.internal.work.Workers;

/**
 * The posterior paths of one series. Each takes a member of the pool by its weight, one of that
 * member's draws by its weight, and then a path given that draw, whichever sampler made it.
 */
public final class SeriesPaths extends PathList {
  /** Paths are drawn in blocks, within which those of like cost share a batch. */
  private static final int LARGEST_BLOCK = 4 * PathSum.BATCH;

  private static final int VALUES_PER_BLOCK = 1 << 21;

  private final List<Member> members = new ArrayList<>();
  private final EvenSample memberOf;

  /** By path, its place among its member's. */
  private final int[] places;

  private final BitSet approximate = new BitSet();

  public SeriesPaths(Fit fit, int count, long seed, Monitor monitor) {
    super(count, List.of(fit.series().name()));
    double[] weights = fit.members().stream().mapToDouble(Fit.Member::weight).toArray();
    memberOf = new EvenSample(weights, seed);
    places = new int[count];
    int[] counts = new int[weights.length];
    for (int path = 0; path < count; path++) {
      places[path] = counts[member(path)]++;
    }
    Workers workers = new Workers(fit.options().threads(), monitor);
    for (int m = 0; m < counts.length; m++) {
      members.add(
          new Member(
              fit.members().get(m).fit(), counts[m], RandomStream.seedFor(seed, m + 1L), workers));
    }
  }

  @Override
  protected int member(int path) {
    return memberOf.at(path);
  }

  @Override
  protected Map<String, Double> parameters(int path) {
    Member member = members.get(member(path));
    return member.problem.space().named(member.theta(places[path]));
  }

  @Override
  protected synchronized Values draw(int path) {
    Member member = members.get(member(path));
    PathDrawer.Drawn drawn = member.draw(places[path]);
    approximate.set(path, !drawn.exact());
    return new Values(
        new float[][] {drawn.states()},
        new float[][] {member.withTerms(drawn.states(), places[path])});
  }

  @Override
  public synchronized List<Notice> notices() {
    List<Notice> notices = new ArrayList<>();
    members.stream()
        .filter(member -> member.count > 0)
        .flatMap(member -> member.drawer().doubt().stream())
        .findFirst()
        .ifPresent(notices::add);
    if (!approximate.isEmpty()) {
      notices.add(Catalogue.NORMAL_PATHS.notice(approximate.cardinality()));
    }
    return notices;
  }

  /** One model's share of the paths. Its lattice is sized only when it is needed. */
  private static final class Member {
    private final Fit fit;
    private final Problem problem;
    private final List<UnaryOperator<double[]>> shifts;
    private final double[][] thetas;
    private final EvenSample drawOf;
    private final int count;
    private final int block;
    private final long seed;
    private final Workers workers;
    private @Nullable PathDrawer drawer;
    private @Nullable Waves<List<PathDrawer.Drawn>> blocks;

    Member(Fit fit, int count, long seed, Workers workers) {
      this.fit = fit;
      this.count = count;
      this.seed = seed;
      this.workers = workers;
      problem = Problem.of(fit);
      shifts = problem.data().variance().pathShifts(problem.data().y());
      thetas = DrawTable.thetas(fit.draws(), problem.space());
      drawOf = new EvenSample(Weights.of(fit.draws()), seed);
      block =
          problem.data().size() > VALUES_PER_BLOCK / LARGEST_BLOCK ? PathSum.BATCH : LARGEST_BLOCK;
    }

    double[] theta(int place) {
      return thetas[drawOf.at(place)];
    }

    PathDrawer drawer() {
      if (drawer == null) {
        double[][] pilot = DrawTable.thin(fit.draws(), problem.space(), PathSum.BATCH);
        drawer = new PathDrawer(problem, pilot, RunDiagnostics.of(fit).lattice(), seed, workers);
      }
      return drawer;
    }

    PathDrawer.Drawn draw(int place) {
      if (blocks == null) {
        PathDrawer sized = drawer();
        blocks =
            new Waves<>(
                sized.workers(),
                (count - 1) / block + 1,
                (long) block * problem.data().size(),
                (worker, b) -> drawBlock(sized, worker, b));
      }
      return blocks.get(place / block).get(place % block);
    }

    /** Always a whole one, as the paths of a batch share the size of their lattice. */
    private List<PathDrawer.Drawn> drawBlock(PathDrawer sized, int worker, int index) {
      RandomStream random = new RandomStream(RandomStream.seedFor(seed, index + 1L));
      List<Candidate> candidates =
          IntStream.range(0, block)
              .mapToObj(k -> new Candidate(theta(index * block + k), random.nextLong()))
              .toList();
      return sized.draw(worker, candidates, random.nextLong());
    }

    float[] withTerms(float[] states, int place) {
      float[] sums = states.clone();
      double[] terms = shifts.isEmpty() ? new double[0] : shifts.get(0).apply(theta(place));
      for (int t = 0; t < terms.length; t++) {
        sums[t] = (float) (states[t] + terms[t]);
      }
      return sums;
    }
  }
}
