package org.volens.io;

import java.util.List;
import java.util.Map;
import org.volens.Notice;
import org.volens.factor.Panel;

/** A panel, and how its files were understood. Immutable; not for users to implement. */
public interface PanelReading {
  Panel panel();

  /** One line that says which series, dates and conventions were used. */
  String description();

  /** The series that could not be read, each with the reason. */
  Map<String, String> unread();

  /** What the user should check, such as a jump that looks like a split. */
  List<String> warnings();

  /** The {@link #warnings()}, each with its code, severity and facts. */
  List<Notice> notices();
}
