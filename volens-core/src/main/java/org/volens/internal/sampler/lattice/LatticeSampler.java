package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.volens.Estimate;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.ParameterEstimates;
import org.volens.internal.diagnostics.ParetoK;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.Resolution;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.PathTable;
import org.volens.internal.result.RunDiagnostics;
import org.volens.internal.sampler.ChainSampler;
import org.volens.internal.sampler.Findings;
import org.volens.internal.work.Workers;

/**
 * The lattice sampler, for any {@link LatticeTarget}:
 *
 * <ol>
 *   <li>Find the mode, size the lattice and fit a proposal, then freeze them ({@link
 *       LatticeWarmup}).
 *   <li>If the likelihood is approximate, measure what it lacks ({@link Correction}).
 *   <li>Draw parameters and shifts, and estimate their likelihood ({@link Proposer}).
 *   <li>Accept or reject them ({@link IndependenceChains}).
 *   <li>Check the weights and the lattice on the draws, and start again if either is poor.
 *   <li>Sharpen the summaries with all that was proposed ({@link ControlVariate}).
 *   <li>Average the states' laws over some draws ({@link CredibleBands}), and draw whole paths if
 *       asked.
 * </ol>
 */
public final class LatticeSampler implements ChainSampler {
  private static final int ROUND = 16_384;
  private static final int MOST_RESTARTS = 2;
  private static final int AUDITED_DRAWS = 32;
  private static final double ALARMING_EDGE_MASS = 0.01;
  private static final double ALARMING_FAILURE_RATE = 0.02;

  /** A tail of weights cannot matter until one of them is this many times their mean. */
  private static final double NOTABLE_WEIGHT = 20;

  private final LikelihoodEstimator estimator;
  private final FitOptions options;
  private final RandomStream random;
  private @Nullable LatticeWarmup warmup;
  private @Nullable IndependenceChains chains;
  private @Nullable Correction correction;

  private double edgeMass = Double.NaN;
  private int restarts;
  private boolean isRead = true;
  private List<PathTable> shiftedPaths = List.of();

  public LatticeSampler(LatticeTarget target, FitOptions options, Monitor monitor) {
    estimator =
        new LikelihoodEstimator(
            target, new Workers(Math.min(options.threads(), target.mostWorkers()), monitor));
    this.options = options;
    random = new RandomStream(options.seed().orElseThrow());
  }

  @Override
  public void drawFewPaths() {
    isRead = false;
  }

  @Override
  public void warmUp() {
    estimator.workers.announce(LatticeWarmup.STAGE, 0, 0);
    warmup = new LatticeWarmup(estimator, random.split());
    warmup.adapt(plannedDraws());
    if (isRead) {
      estimator.target.exact().ifPresent(this::correct);
    }
    startChains();
  }

  /** Measures the likelihood's error at some of warm-up's points. */
  private void correct(LatticeTarget.Likelihoods exact) {
    estimator.workers.announce("correcting the likelihood", 0, 0);
    correction =
        new Correction(
            new LikelihoodEstimator(estimator.target, estimator.workers, exact),
            warmup().distinctDraws(),
            options.draws().isPresent() ? plannedDraws() : options.ess());
    warmup().correctBy(correction.gap());
  }

  private long plannedDraws() {
    return options.draws().isPresent()
        ? (long) options.draws().getAsInt() * options.chains()
        : options.ess() * 5L / 4;
  }

  private void startChains() {
    Proposer proposer = warmup().freeze();
    chains =
        new IndependenceChains(
            proposer, warmup().starts(options.chains(), proposer.proposal()), random.split());
    edgeMass = Double.NaN;
  }

  @Override
  public void extendTo(int drawsPerChain) {
    while (chains().drawsPerChain() < drawsPerChain) {
      int done = chains().drawsPerChain();
      int more = Math.min(drawsPerChain - done, ROUND / options.chains());
      estimator.workers.announce(
          "sampling", (double) done / drawsPerChain, (double) (done + more) / drawsPerChain);
      chains().advance(more);
    }
  }

  @Override
  public boolean restartIfPoor() {
    List<double[]> audited = thetas(chains().thinned(AUDITED_DRAWS));
    LatticeTuner tuner = warmup().tuner();
    boolean misled = false;
    if (Double.isNaN(edgeMass)) {
      misled =
          correction != null
              && estimator.target.space().freeCount() > 0
              && correction.isRefutedBy(
                  chains().thinned(2 * AUDITED_DRAWS).stream().distinct().toList());
      edgeMass = tuner.edgeMass(audited, resolution());
    }
    boolean narrow = edgeMass > 5 * tuner.negligibleMass();
    // A chain rests at a proposal for about its weight, which a short run cannot average out.
    boolean sticky =
        chains().largestWeight()
            > warmup().leeway() * Math.max(NOTABLE_WEIGHT, Math.sqrt((double) plannedDraws()) / 2);
    if (restarts == MOST_RESTARTS || !(misled || narrow || hasWildWeights() || sticky)) {
      return false;
    }
    restarts++;
    if (misled) {
      warmup().correctBy(Objects.requireNonNull(correction).gap());
    } else if (narrow) {
      warmup().widenFor(audited);
    } else {
      List<EvaluatedProposal> offered = chains().offered();
      warmup().learnFrom(chains().proposer, offered.subList(0, Math.min(ROUND, offered.size())));
    }
    startChains();
    return true;
  }

  private boolean hasWildWeights() {
    return chains().largestWeight() > NOTABLE_WEIGHT
        && ParetoK.of(chains().logWeights()) > ParetoK.LARGEST_SAFE;
  }

  @Override
  public DrawTable draws() {
    return DrawTable.of(estimator.target.space(), options.chains(), thetas(chains().draws()), null);
  }

  @Override
  public double drawsPerEffectiveDraw() {
    return Math.min(4, Math.max(1.25, 0.9 / warmup().efficiency()));
  }

  @Override
  public int patience() {
    return 30;
  }

  @Override
  public Findings finish() {
    Map<String, Double> diagnostics = new LinkedHashMap<>();
    diagnostics.put("acceptance_rate", chains().acceptanceRate());
    diagnostics.put("pareto_k", ParetoK.of(chains().logWeights()));
    diagnostics.put("largest_weight", chains().largestWeight());
    diagnostics.put("edge_mass", edgeMass);
    List<Notice> doubts = doubts();
    Estimate evidence = null;
    Map<String, ParameterEstimates> summaries = Map.of();
    if (!(chains().proposer.proposal() instanceof TiltedMixture tilted)) {
      evidence = chains().logMeanWeight();
    } else if (isRead) {
      ControlVariate control = controlVariate(tilted);
      evidence = control.logMarginalLikelihood();
      // A corrected likelihood's error is only held below that of the draws.
      summaries = correction == null && !hasWildWeights() ? control.summaries() : summaries;
    }
    if (correction != null) {
      correction.report(diagnostics);
      evidence = correction.evidence(Objects.requireNonNull(evidence));
      correction.doubt().ifPresent(doubts::add);
    }
    CredibleBands bands =
        new CredibleBands(
            estimator.target, estimator.workers, draws(), resolution(), random.nextLong());
    List<PathTable> paths = isRead ? bands.smoothed() : bands.roughlySmoothed();
    if (estimator.workers.monitor().wantsPaths()) {
      List<Candidate> draws = chains().thinned(plannedDraws() > 2500 ? 1024 : 512);
      PathDrawer.show(estimator, draws, resolution().whole(), random.nextLong());
    }

    shiftedPaths = paths.subList(1, paths.size());
    return new Findings(
        paths.get(0),
        summaries,
        evidence,
        new RunDiagnostics(
            diagnostics, correction == null ? resolution() : correction.resolution(), null),
        doubts);
  }

  private ControlVariate controlVariate(TiltedMixture proposal) {
    List<EvaluatedProposal> proposals = new ArrayList<>(chains().offered());
    int missing = Math.max(0, ControlVariate.FEWEST_PROPOSALS - proposals.size());
    proposals.addAll(chains().proposer.propose(missing, random.nextLong()));
    return new ControlVariate(proposal, proposals, estimator, edgeMass, random.nextLong());
  }

  @Override
  public List<PathTable> shiftedPaths() {
    return shiftedPaths;
  }

  private List<Notice> doubts() {
    List<Notice> doubts = new ArrayList<>();
    if (hasWildWeights()) {
      doubts.add(Catalogue.HEAVY_WEIGHTS.notice(ParetoK.of(chains().logWeights())));
    }
    if (!(edgeMass <= ALARMING_EDGE_MASS + 2 * warmup().tuner().negligibleMass())) {
      doubts.add(Catalogue.NARROW_LATTICE.notice(100 * edgeMass));
    }
    if (chains().failureRate() > ALARMING_FAILURE_RATE) {
      doubts.add(Catalogue.FAILED_LIKELIHOODS.notice(100 * chains().failureRate()));
    }
    return doubts;
  }

  private static List<double[]> thetas(List<Candidate> candidates) {
    return candidates.stream().map(Candidate::theta).toList();
  }

  private Resolution resolution() {
    return chains().proposer.resolution();
  }

  private LatticeWarmup warmup() {
    return Objects.requireNonNull(warmup, "warmUp comes first");
  }

  private IndependenceChains chains() {
    return Objects.requireNonNull(chains, "warmUp comes first");
  }
}
