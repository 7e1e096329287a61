package org.volens.internal.notice;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.volens.Notice;

/**
 * An immutable list of texts that also holds the notices behind them. Records whose components are
 * fixed by a release carry their notices in it.
 */
public final class Warnings extends AbstractList<String> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;

  private final transient List<Notice> notices;

  private Warnings(List<? extends Notice> notices) {
    this.notices = List.copyOf(notices);
  }

  public static Warnings of(List<? extends Notice> notices) {
    return new Warnings(notices);
  }

  /** Keeps the notices of a list that has them. Plain texts become notes coded {@code other}. */
  public static Warnings copyOf(List<String> texts) {
    return copyOf(texts, true);
  }

  /** The same, but the plain texts of a result that is not reliable become doubts. */
  public static Warnings copyOf(List<String> texts, boolean reliable) {
    if (texts instanceof Warnings typed) {
      return typed;
    }
    Notice.Severity severity = reliable ? Notice.Severity.NOTE : Notice.Severity.DOUBT;
    List<Notice> notices = new ArrayList<>();
    for (String text : List.copyOf(texts)) {
      notices.add(new Worded(Catalogue.OTHER.code(), severity, Map.of(), text));
    }
    return new Warnings(notices);
  }

  /** One list after the other, each with its notices. */
  public static Warnings join(List<String> first, List<String> second) {
    List<Notice> notices = new ArrayList<>(copyOf(first).notices);
    notices.addAll(copyOf(second).notices);
    return new Warnings(notices);
  }

  public List<Notice> notices() {
    return notices;
  }

  @Override
  public String get(int index) {
    return notices.get(index).text();
  }

  @Override
  public int size() {
    return notices.size();
  }

  @Override
  public Warnings subList(int from, int to) {
    return new Warnings(notices.subList(from, to));
  }

  /** The release's lists could be serialised, as plain texts. */
  private Object writeReplace() {
    return List.copyOf(this);
  }
}
