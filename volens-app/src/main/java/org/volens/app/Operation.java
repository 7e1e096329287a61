package org.volens.app;

import java.util.List;

/** One thing that Volens can be asked, such as {@code fit}. Not for users to implement. */
public interface Operation {
  /** A place for a {@link Source}. */
  interface Slot {
    /** Such as {@code FILE}. */
    String label();

    String help();

    /** Whether it takes one source or more, rather than exactly one. Only the last slot may. */
    boolean repeats();
  }

  String name();

  /** A line that says what it does, and perhaps further lines. */
  List<String> description();

  /** What its sources are, in their order. */
  List<Slot> slots();

  List<Option> options();
}
