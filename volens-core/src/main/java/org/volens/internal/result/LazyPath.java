package org.volens.internal.result;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.volens.StatePath;

/** A path summary that is worked out when it is first read. */
public final class LazyPath implements StatePath {
  private final Supplier<StatePath> source;
  private volatile @Nullable StatePath known;

  public LazyPath(Supplier<StatePath> source) {
    this.source = source;
  }

  private StatePath path() {
    StatePath path = known;
    return path == null ? workOut() : path;
  }

  private synchronized StatePath workOut() {
    StatePath path = known;
    if (path == null) {
      path = source.get();
      known = path;
    }
    return path;
  }

  @Override
  public int size() {
    return path().size();
  }

  @Override
  public double mean(int t) {
    return path().mean(t);
  }

  @Override
  public double sd(int t) {
    return path().sd(t);
  }

  @Override
  public double q5(int t) {
    return path().q5(t);
  }

  @Override
  public double q50(int t) {
    return path().q50(t);
  }

  @Override
  public double q95(int t) {
    return path().q95(t);
  }
}
