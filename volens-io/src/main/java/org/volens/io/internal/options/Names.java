package org.volens.io.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.volens.internal.factor.panel.AssetNames;

/** Matches the names that a user typed to those of a panel. */
public final class Names {
  private Names() {}

  /**
   * The known names behind a list that was split at its commas, which a name may hold too. Outer
   * spaces do not count, and a ticker will do. What matches none stays as it is.
   */
  public static List<String> among(List<String> pieces, List<String> assets) {
    AssetNames known = new AssetNames(assets);
    List<String> names = new ArrayList<>();
    int from = 0;
    while (from < pieces.size()) {
      int to = pieces.size();
      while (to > from + 1 && find(pieces.subList(from, to), known).isEmpty()) {
        to--;
      }
      names.add(find(pieces.subList(from, to), known).orElse(pieces.get(from)));
      from = to;
    }
    return names;
  }

  private static Optional<String> find(List<String> pieces, AssetNames known) {
    return known.find(String.join(",", pieces).strip());
  }
}
