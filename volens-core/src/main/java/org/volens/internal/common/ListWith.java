package org.volens.internal.common;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/**
 * An immutable list that carries a second one. A record whose components are fixed by a release
 * holds its later results so.
 */
public final class ListWith<E> extends AbstractList<E> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;
  private final transient List<E> items;
  private final transient List<?> carried;

  public ListWith(List<E> items, List<?> carried) {
    this.items = List.copyOf(items);
    this.carried = List.copyOf(carried);
  }

  /** An immutable copy that keeps what the list carries. */
  public static <E> List<E> copyOf(List<E> list) {
    return list instanceof ListWith<E> ? list : List.copyOf(list);
  }

  /** What it carries of this type. Empty for a plain list. */
  public static <T> List<T> carriedBy(List<?> list, Class<T> type) {
    return list instanceof ListWith<?> with
        ? with.carried.stream().filter(type::isInstance).map(type::cast).toList()
        : List.of();
  }

  @Override
  public E get(int index) {
    return items.get(index);
  }

  @Override
  public int size() {
    return items.size();
  }

  private Object writeReplace() {
    return items;
  }
}
