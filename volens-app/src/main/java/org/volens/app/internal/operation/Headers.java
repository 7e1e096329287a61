package org.volens.app.internal.operation;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The first row of a table in which users' names stand beside our own. */
final class Headers {
  private Headers() {}

  /** A name that is taken is put in quotes, as many readers keep only one column of a name. */
  static List<String> distinct(List<String> first, List<String> rest) {
    Set<String> names = new LinkedHashSet<>(first);
    for (String name : rest) {
      String free = name;
      while (!names.add(free)) {
        free = "'" + free + "'";
      }
    }
    return List.copyOf(names);
  }

  /** What to call the steps' numbers. AT&amp;T's ticker is T, and Volens reads without case. */
  static String counter(Collection<String> others) {
    return Stream.of("t", "step", "index")
        .filter(name -> others.stream().noneMatch(name::equalsIgnoreCase))
        .findFirst()
        .orElse("t");
  }
}
