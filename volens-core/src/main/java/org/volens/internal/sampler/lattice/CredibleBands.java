package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.volens.Draws;
import org.volens.internal.law.RandomStream;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.Marginal;
import org.volens.internal.pass.PathSum;
import org.volens.internal.pass.Resolution;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.PathTable;
import org.volens.internal.work.Workers;

/**
 * Summarises the latent path by its law at each step, averaged over parameter draws. Given the
 * parameters that law is exact, so few draws are needed, and more only as far as they disagree.
 */
public final class CredibleBands {
  private static final int MOST_DRAWS = 512;

  /** At the worst step, the mean is to be as good as that of this many independent paths. */
  private static final int PATHS_TO_MATCH = 400;

  /** A draw in {@link BalancedOrder} is worth at least this many random ones. */
  private static final double GAIN_FROM_BALANCE = 2;

  private static final int FEWEST_DRAWS = 32;

  // Interpolation needs states about an sd apart, which a likelihood does not.
  private static final double SPACING_IN_SDS = 1.1;
  private static final double FINEST_SHARE_OF_SPACING = 0.4;

  // A law can reach further than the likelihood needs: the filtered one on the day of a jump does.
  private static final double NEGLIGIBLE_AT_EDGES = 5e-4;
  private static final double WIDER = 1.6;
  private static final int MOST_WIDENINGS = 3;

  private interface Pass {
    void run(PathSum sum, Candidate[] batch, Resolution resolution, Marginal.Sink sink);
  }

  private final LatticeTarget target;
  private final Workers workers;
  private final List<Candidate> draws = new ArrayList<>();
  private final Resolution suited;

  /** For the posterior that these draws describe, and a lattice that suits its likelihood. */
  public CredibleBands(
      LatticeTarget target, Workers workers, Draws posterior, Resolution suited, long seed) {
    this.target = target;
    this.workers = workers;
    this.suited = suited;
    for (double[] theta :
        BalancedOrder.of(DrawTable.thin(posterior, target.space(), 2 * MOST_DRAWS))) {
      draws.add(new Candidate(theta, RandomStream.seedFor(seed, draws.size())));
    }
  }

  /** Given all the data: the state's summary, and then one for each of the target's shifts. */
  public List<PathTable> smoothed() {
    return smoothed(FEWEST_DRAWS, MOST_DRAWS);
  }

  /** The same from a single batch of draws, for a caller who will not read it. */
  List<PathTable> roughlySmoothed() {
    return smoothed(PathSum.BATCH, PathSum.BATCH);
  }

  private List<PathTable> smoothed(int fewest, int most) {
    List<UnaryOperator<double[]>> shifts = new ArrayList<>(List.of(theta -> new double[0]));
    shifts.addAll(target.pathShifts());
    return summarise(PathSum::smooth, suited, shifts, fewest, most);
  }

  /** Given the data up to each step: the state with the target's first shift, if it has one. */
  public PathTable filtered() {
    List<UnaryOperator<double[]>> shifts = target.pathShifts();
    UnaryOperator<double[]> shift = shifts.isEmpty() ? theta -> new double[0] : shifts.get(0);
    double usual = WIDER * Resolution.forSteps(target.steps()).support();
    Resolution wide = suited.scaled(1, Math.max(1, usual / suited.support()), 1);
    return summarise(PathSum::filter, wide, List.of(shift), FEWEST_DRAWS, MOST_DRAWS).get(0);
  }

  private List<PathTable> summarise(
      Pass pass, Resolution start, List<UnaryOperator<double[]>> shifts, int fewest, int most) {
    Resolution wide = start;
    List<BandScale> scales = survey(pass, wide, shifts);
    for (int i = 0; i < MOST_WIDENINGS && scales.get(0).atEdges() > NEGLIGIBLE_AT_EDGES; i++) {
      wide = wide.scaled(1, WIDER, 1);
      scales = survey(pass, wide, shifts);
    }

    scales.forEach(BandScale::settle);
    return average(pass, wide, shifts, scales, count(scales, fewest, most));
  }

  private static int count(List<BandScale> scales, int fewest, int most) {
    int count = fewest;
    for (BandScale scale : scales) {
      double wanted = PATHS_TO_MATCH * scale.shareBetween() / GAIN_FROM_BALANCE;
      while (count < most && count < wanted) {
        count *= 2;
      }
    }
    return count;
  }

  private List<PathTable> average(
      Pass pass,
      Resolution wide,
      List<UnaryOperator<double[]>> shifts,
      List<BandScale> scales,
      int count) {
    double share = SPACING_IN_SDS * scales.get(0).narrowest();
    Resolution fine = wide.scaled(Math.min(1, Math.max(FINEST_SHARE_OF_SPACING, share)), 1, 1);
    int[][] batches = new LikelihoodEstimator(target, workers).batches(draws.subList(0, count));
    BandSums[][] sums = new BandSums[shifts.size()][workers.threads()];
    workers.announce("summarising the path", 0, 1);
    workers.forEach(
        batches.length,
        (worker, b) -> {
          for (int k = 0; k < sums.length; k++) {
            sums[k][worker] =
                sums[k][worker] == null ? new BandSums(scales.get(k)) : sums[k][worker];
          }
          run(
              pass,
              fine,
              worker,
              LikelihoodEstimator.select(draws, batches[b]),
              shifts,
              k -> sums[k][worker]);
        });
    return IntStream.range(0, sums.length)
        .mapToObj(k -> BandSums.summary(scales.get(k), sums[k]))
        .toList();
  }

  private List<BandScale> survey(
      Pass pass, Resolution resolution, List<UnaryOperator<double[]>> shifts) {
    List<BandScale> scales = shifts.stream().map(shift -> new BandScale(target.steps())).toList();
    workers.checkCancelled();
    run(
        pass,
        resolution,
        0,
        draws.subList(0, PathSum.BATCH).toArray(new Candidate[0]),
        shifts,
        scales::get);
    return scales;
  }

  /** Takes in laws, each moved by a shift. */
  interface Tally {
    void add(int t, Marginal law, double shift);
  }

  private void run(
      Pass pass,
      Resolution resolution,
      int worker,
      Candidate[] batch,
      List<UnaryOperator<double[]>> shifts,
      IntFunction<Tally> tallyOf) {
    Tally[] tallies = new Tally[shifts.size()];
    double[][][] moves = new double[tallies.length][batch.length][];
    for (int k = 0; k < tallies.length; k++) {
      tallies[k] = tallyOf.apply(k);
      for (int c = 0; c < batch.length; c++) {
        moves[k][c] = shifts.get(k).apply(batch[c].theta());
      }
    }
    pass.run(
        target.pathSum(worker),
        batch,
        resolution,
        (t, c, law) -> {
          for (int k = 0; k < tallies.length; k++) {
            tallies[k].add(t, law, moves[k][c].length == 0 ? 0 : moves[k][c][t]);
          }
        });
  }
}
