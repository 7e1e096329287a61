package org.volens.io.internal.many;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.volens.io.internal.read.ColumnNames;

/** Gives each series an id of its own. */
public final class SeriesIds {
  /**
   * A series as its file knows it.
   *
   * @param alone whether the file holds nothing else, so that the file's name can stand for it
   */
  public record Place(String file, String name, boolean alone) {
    /** The id, with more of the file's path at each level. */
    String id(int level) {
      if (level == 0 && !(alone && ColumnNames.isGeneric(name))) {
        return name;
      }
      Path base = Path.of(file).getFileName();
      String shown = level >= LEVELS || base == null ? file : base.toString();
      shown = level < 2 ? withoutExtension(shown) : shown;
      return alone ? shown : shown + ":" + name;
    }
  }

  private static final int LEVELS = 3;

  private SeriesIds() {}

  /** The shortest ids that tell the series apart. */
  public static List<String> of(List<Place> places) {
    int[] levels = new int[places.size()];
    List<String> ids = new ArrayList<>(places.stream().map(place -> place.id(0)).toList());
    for (boolean changed = true; changed; ) {
      Set<String> shared = sharedByFiles(places, ids);
      changed = false;
      for (int i = 0; i < levels.length; i++) {
        if (levels[i] < LEVELS && shared.contains(ids.get(i))) {
          ids.set(i, places.get(i).id(++levels[i]));
          changed = true;
        }
      }
    }
    Set<String> taken = new HashSet<>(ids);
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < levels.length; i++) {
      String id = ids.get(i);
      if (!seen.add(id)) {
        int copy = 2;
        while (!taken.add(id + "#" + copy)) {
          copy++;
        }
        ids.set(i, id + "#" + copy);
      }
    }
    return ids;
  }

  private static Set<String> sharedByFiles(List<Place> places, List<String> ids) {
    Map<String, String> owners = new HashMap<>();
    Set<String> shared = new HashSet<>();
    for (int i = 0; i < ids.size(); i++) {
      String owner = owners.putIfAbsent(ids.get(i), places.get(i).file());
      if (owner != null && !owner.equals(places.get(i).file())) {
        shared.add(ids.get(i));
      }
    }
    return shared;
  }

  private static String withoutExtension(String name) {
    String rest = name;
    for (String extension : List.of(".gz", ".zip", ".csv", ".tsv", ".txt", ".dat", ".xlsx")) {
      if (rest.length() > extension.length() && rest.toLowerCase(Locale.ROOT).endsWith(extension)) {
        rest = rest.substring(0, rest.length() - extension.length());
      }
    }
    return rest;
  }
}
