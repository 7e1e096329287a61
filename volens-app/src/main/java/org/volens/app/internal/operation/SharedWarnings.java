package org.volens.app.internal.operation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.Notice;
import org.volens.internal.notice.Warnings;
import org.volens.internal.notice.Worded;

/** The warnings of several fits, each told once, after the labels of the fits that gave it. */
final class SharedWarnings {
  private final Map<String, Notice> notices = new LinkedHashMap<>();
  private final Map<String, List<String>> labels = new HashMap<>();
  private int fits;

  void add(String label, List<String> warnings) {
    fits++;
    for (Notice notice : Warnings.copyOf(warnings).notices()) {
      notices.putIfAbsent(notice.text(), notice);
      labels.computeIfAbsent(notice.text(), text -> new ArrayList<>()).add(label);
    }
  }

  /** Unless {@code alwaysLabelled}, a warning that every fit gave stands alone. */
  List<String> warnings(boolean alwaysLabelled) {
    List<Notice> told = new ArrayList<>();
    for (Notice notice : notices.values()) {
      List<String> whose = labels.getOrDefault(notice.text(), List.of());
      told.add(
          whose.size() == fits && !alwaysLabelled
              ? notice
              : Worded.reworded(notice, text -> String.join(", ", whose) + ": " + text));
    }
    return Warnings.of(told);
  }
}
