package org.volens.internal.result;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.PosteriorPaths;
import org.volens.internal.work.Memory;

/** Paths that are drawn only when they are read. */
public abstract class PathList extends AbstractList<PosteriorPaths.Path> implements PosteriorPaths {
  /** What is kept of a path that has not been read. */
  private static final int BYTES_PER_PATH = 32;

  /**
   * By series and step. Floats also hide the last bit of an exp or a log, which can change once it
   * is compiled.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Values(float[][] states, float[][] logVariances) {}

  private final int count;
  private final List<String> series;

  protected PathList(int count, List<String> series) {
    requireSome(count);
    Memory.requireRoom(count, "paths", BYTES_PER_PATH);
    this.count = count;
    this.series = List.copyOf(series);
  }

  /** Of posterior paths or of scenarios, before any work. */
  public static void requireSome(int paths) {
    if (paths < 1) {
      throw new InvalidInputException("«--paths» must be at least 1, but is " + paths + ".");
    }
  }

  protected int member(int path) {
    return 0;
  }

  protected abstract Map<String, Double> parameters(int path);

  protected abstract Values draw(int path);

  @Override
  public final int size() {
    return count;
  }

  @Override
  public final List<String> series() {
    return series;
  }

  @Override
  public final Path get(int index) {
    return new Lazy(Objects.checkIndex(index, count));
  }

  private final class Lazy implements Path {
    private final int index;
    private @Nullable Values values;

    Lazy(int index) {
      this.index = index;
    }

    @Override
    public int member() {
      return PathList.this.member(index);
    }

    @Override
    public Map<String, Double> parameters() {
      return PathList.this.parameters(index);
    }

    @Override
    public double[] states(int series) {
      return widened(values().states[series]);
    }

    @Override
    public double[] logVariances(int series) {
      return widened(values().logVariances[series]);
    }

    private synchronized Values values() {
      values = values == null ? draw(index) : values;
      return values;
    }

    private static double[] widened(float[] floats) {
      return IntStream.range(0, floats.length).mapToDouble(t -> floats[t]).toArray();
    }
  }
}
