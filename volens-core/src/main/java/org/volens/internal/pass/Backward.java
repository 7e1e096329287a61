package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.ArrayList;
import java.util.List;
import org.volens.internal.simd.Stretch;

/**
 * The backward pass over the filter's masses. A long series keeps only checkpoints, and reruns the
 * filter over each segment when that is needed.
 */
final class Backward {
  /** What the backward pass computes. Rows are those of the batch's current {@link Stretch}. */
  interface Visitor {
    /** Takes the last step's masses, which it may keep or change. */
    void start(float[] lastMasses);

    void beginStretch();

    void visit(int row);

    /** Moves to the row before this one, given that earlier row's forward masses. */
    void stepBack(int row, float[] mass, int massRow);
  }

  private record Segment(int first, int end, int rows, Forward.Checkpoint start) {}

  // A series that needs checkpoints is filtered twice anyway, and short segments stay in the cache.
  private static final int SEGMENTS_IN_KEPT_ROWS = 32;

  private final LatticeBatch batch;
  private final TransitionLanes transition;
  private final Forward forward;
  private final int keptRows;
  private final History history = new History();

  Backward(LatticeBatch batch, TransitionLanes transition, Forward forward, int keptRows) {
    this.batch = batch;
    this.transition = transition;
    this.forward = forward;
    this.keptRows = keptRows;
  }

  /** The forward pass must be ready for step 0. */
  void walk(Visitor visitor) {

    List<Segment> segments = checkpoints();
    for (int s = segments.size() - 1; s >= 0; s--) {
      Segment segment = segments.get(s);
      replay(segment);
      if (segment.end() == batch.series.steps) {
        visitor.start(forward.masses());
      }
      int lastStretch = (segment.end() - 1) / Stretch.STEPS * Stretch.STEPS;
      for (int first = lastStretch; first >= segment.first(); first -= Stretch.STEPS) {
        walkStretch(first, visitor);
      }
    }
  }

  private List<Segment> checkpoints() {
    List<Segment> segments = new ArrayList<>();
    int steps = batch.series.steps;
    int mostRows = fitsWhole() ? keptRows : keptRows / SEGMENTS_IN_KEPT_ROWS;
    for (int first = 0, end = 0; first < steps; first = end) {
      int rows = 0;
      while (end < steps && (rows < mostRows || end % Stretch.STEPS != 0)) {
        rows += 2 * batch.halfWidths[end++];
      }
      segments.add(new Segment(first, end, rows, forward.save()));
      for (int t = first; t < end && end < steps; t += Stretch.STEPS) {
        forward.run(t, null);
      }
    }
    return segments;
  }

  private boolean fitsWhole() {
    long rows = 0;
    for (int half : batch.halfWidths) {
      rows += 2L * half;
    }
    return rows <= keptRows;
  }

  /**
   * Reruns the filter, and stacks the masses from the step before the segment to its last but one.
   */
  private void replay(Segment segment) {
    float[] before = segment.start().mass();
    forward.restore(segment.start());
    history.reset(segment.rows() + before.length / LANES);
    history.add(0, before, 0, before.length / LANES);
    for (int first = segment.first(); first < segment.end(); first += Stretch.STEPS) {
      forward.run(first, history);
    }
    history.pop(2 * batch.halfWidths[segment.end() - 1]);
  }

  private void walkStretch(int first, Visitor visitor) {
    batch.layOut(first, transition);
    visitor.beginStretch();
    for (int row = batch.stretch.rows - 1; row > 0; row--) {
      visitor.visit(row);
      if (first + row > 1) {
        visitor.stepBack(row, history.masses(), history.pop(2 * batch.halfWidthAt(row - 1)));
      }
    }
  }
}
