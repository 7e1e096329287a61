package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.ArrayList;
import java.util.List;
import org.volens.internal.simd.Stretch;

/**
 * Walks backwards through the forward masses. A long series keeps only checkpoints, and runs each
 * segment forwards again when its turn comes.
 */
final class Backward {
  /** What is carried backwards. A row is one of the frame's stretch. */
  interface Visitor {
    /** Takes the last step's masses, which it may keep or change. */
    void start(float[] lastMasses);

    void beginStretch();

    void visit(int row);

    /** Moves on to the row before this one, whose forward masses these are. */
    void stepBack(int row, float[] mass, int massRow);
  }

  private record Segment(int first, int end, int rows, Forward.Checkpoint start) {}

  // Once steps are run twice anyway, short segments cost nothing and stay in the cache.
  private static final int SEGMENTS_IN_KEPT_ROWS = 32;

  private final Frame frame;
  private final Transition transition;
  private final Forward forward;
  private final int keptRows;
  private final History history = new History();

  Backward(Frame frame, Transition transition, Forward forward, int keptRows) {
    this.frame = frame;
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
      if (segment.end() == frame.series.steps) {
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
    int steps = frame.series.steps;
    int mostRows = fitsWhole() ? keptRows : keptRows / SEGMENTS_IN_KEPT_ROWS;
    for (int first = 0, end = 0; first < steps; first = end) {
      int rows = 0;
      while (end < steps && (rows < mostRows || end % Stretch.STEPS != 0)) {
        rows += 2 * frame.half[end++];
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
    for (int half : frame.half) {
      rows += 2L * half;
    }
    return rows <= keptRows;
  }

  /** Leaves on the history every step from the one before the segment to its last but one. */
  private void replay(Segment segment) {
    float[] before = segment.start().mass();
    forward.restore(segment.start());
    history.reset(segment.rows() + before.length / LANES);
    history.add(0, before, 0, before.length / LANES);
    for (int first = segment.first(); first < segment.end(); first += Stretch.STEPS) {
      forward.run(first, history);
    }
    history.pop(2 * frame.half[segment.end() - 1]);
  }

  private void walkStretch(int first, Visitor visitor) {
    frame.layOut(first, transition);
    visitor.beginStretch();
    for (int row = frame.stretch.rows - 1; row > 0; row--) {
      visitor.visit(row);
      if (first + row > 1) {
        visitor.stepBack(row, history.masses(), history.pop(2 * frame.halfAt(row - 1)));
      }
    }
  }
}
