package org.volens.internal.series;

import java.util.List;
import java.util.function.LongBinaryOperator;
import org.volens.ForecastOptions;
import org.volens.internal.law.Weights;
import org.volens.internal.model.Observations;

/**
 * One model's filter: draws of its parameters, each with a weight and with the law of its state on
 * the lattice. It is the posterior given a window of steps. The state soon forgets, so to move
 * either end of the window it reweights by passes over a short segment there: the head or the tail.
 */
final class LatticeFilter extends SeriesFilter {
  /** The mean and variance terms of so many steps from a position on. */
  interface Terms {
    TermsAhead at(int position, int steps);
  }

  /**
   * Where the head and the tail lie, and the seeds of their lattices.
   *
   * @param stride a segment keeps its far end for this many steps, so that yesterday's pass serves
   *     today as well
   * @param seeds from a segment's first step and its end
   */
  record Segments(int stride, LongBinaryOperator seeds) {
    /** For a filter that is used once. */
    static Segments once(long seed) {
      return new Segments(1, (from, to) -> seed);
    }
  }

  final ParameterParticles particles;
  final double[] logWeights;
  private final Terms terms;
  private final Segments segments;
  private int from;
  private int to;
  private ParameterParticles.Segment head;
  private ParameterParticles.Segment tail;

  /** The draws, with these weights, are of the steps from {@code from} up to {@code to}. */
  LatticeFilter(
      ParameterParticles particles,
      double[] logWeights,
      int from,
      int to,
      Terms terms,
      Segments segments) {
    super(ForecastOptions.defaults().paths(), particles.workers);
    this.particles = particles;
    this.logWeights = logWeights;
    this.from = from;
    this.to = to;
    this.terms = terms;
    this.segments = segments;
    tail = run(tailStart(), to);
    head = tail;
  }

  /** The first step that the newest state still remembers, rounded down to a stride. */
  int tailStart() {
    return Math.max(from, particles.memory(to, from) / segments.stride * segments.stride);
  }

  private ParameterParticles.Segment run(int first, int end) {
    return particles.run(first, end, segments.seeds.applyAsLong(first, end));
  }

  private ParameterParticles.Segment reuse(ParameterParticles.Segment known, int first, int end) {
    return known.from() == first && known.to() == end ? known : run(first, end);
  }

  private ParameterParticles.Segment extend(ParameterParticles.Segment known, int end) {
    return particles.extend(known, end, segments.seeds.applyAsLong(known.from(), end));
  }

  private ParameterParticles.Segment currentTail() {
    return tail.goesOn() ? extend(tail, to) : reuse(tail, tailStart(), to);
  }

  @Override
  public List<WeightedDraws> draws(int steps) {
    tail = currentTail();
    return List.of(
        new WeightedDraws(
            particles.model,
            particles.thetas,
            Weights.normalise(logWeights),
            tail.next(),
            terms.at(to, steps)));
  }

  @Override
  public double observe() {
    Observations data = particles.data;
    double y = data.y()[to];
    boolean measured = data.measure().isPresent() && data.measure().get().isMeasured(to);
    // With a measure, the likelihood's growth is the density of both, and not the return's.
    double alone =
        measured
            ? Math.log(NextReturn.law(draws(1)).density(y + data.subtractedMean()))
            : Double.NaN;
    if (Double.isNaN(y)) {
      to++;
      return alone;
    }
    double growth = observeUpTo(to + 1);
    return measured ? alone : growth;
  }

  /** Takes in all the steps before this one, and returns the log of their joint density. */
  double observeUpTo(int end) {
    ParameterParticles.Segment before = currentTail();
    to = end;
    tail = extend(before, end);
    return ParameterParticles.reweight(logWeights, tail, before);
  }

  /** Lets go of the window's first step. */
  void forgetFirst() {
    int stride = segments.stride;
    int end = Math.min(to, (particles.memory(from + 1, to) / stride + 1) * stride);
    ParameterParticles.Segment before = reuse(head, from, end);
    head = run(++from, end);
    ParameterParticles.reweight(logWeights, head, before);
  }

  /** The weights' effective sample size, as a share of the draws. */
  double efficiency() {
    return Weights.efficiency(logWeights);
  }
}
