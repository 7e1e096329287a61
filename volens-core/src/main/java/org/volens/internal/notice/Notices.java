package org.volens.internal.notice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.volens.Notice;
import org.volens.Notice.Severity;

/** What follows from a list of notices. Nothing here reads their words. */
public final class Notices {
  private Notices() {}

  public static boolean reliable(List<Notice> notices) {
    return only(Severity.DOUBT, notices).isEmpty();
  }

  public static List<Notice> only(Severity severity, List<Notice> notices) {
    return notices.stream().filter(notice -> notice.severity() == severity).toList();
  }

  /** The doubts and then the notes, each in the order given. */
  public static List<Notice> doubtsFirst(List<Notice> notices) {
    return notices.stream()
        .sorted(Comparator.comparing(each -> each.severity() != Severity.DOUBT))
        .toList();
  }

  /**
   * The notices of a fit whose draws are kept for newer data. Those about the data are made afresh,
   * as a halt may have ended. All others last, unknown codes among them.
   */
  public static List<Notice> afterUpdate(List<Notice> before, List<Notice> aboutNewData) {
    List<Notice> after = new ArrayList<>(before);
    after.removeIf(
        each ->
            Catalogue.find(each.code()).orElse(Catalogue.OTHER).topic() == Catalogue.Topic.DATA);
    after.addAll(aboutNewData);
    return doubtsFirst(after);
  }

  /** The notices behind these texts, with a doubt added if an unreliable result names none. */
  public static List<Notice> behind(List<String> texts, boolean reliable) {
    List<Notice> notices = new ArrayList<>(Warnings.copyOf(texts, reliable).notices());
    if (!reliable && reliable(notices)) {
      notices.add(Catalogue.UNEXPLAINED.notice());
    }
    return notices;
  }

  /** One doubt that sums up those of a fit behind a backtest. */
  public static Notice behindBacktest(List<Notice> doubts) {
    List<String> texts = doubts.stream().map(Mentions::marked).toList();
    List<String> codes = doubts.stream().map(Notice::code).toList();
    return Catalogue.DOUBTFUL_WINDOW.notice(String.join(" ", texts), String.join(" ", codes));
  }
}
