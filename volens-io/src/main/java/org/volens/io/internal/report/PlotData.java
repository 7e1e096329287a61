package org.volens.io.internal.report;

import java.io.IOException;
import java.util.List;
import org.volens.InvalidInputException;
import org.volens.internal.common.Words;
import org.volens.io.internal.TableOutput;

/** The figures and words of a plot that a front end draws, beyond its fit's own tables. */
public record PlotData(String kind, String title, String xLabel, String yLabel, Rows rows) {
  /** Writes the plot's table. */
  public interface Rows {
    void writeTo(TableOutput table) throws IOException;
  }

  /**
   * What a user asked to see.
   *
   * @param keyword what the front end calls the kind
   * @param kind empty for the fit's usual plot
   * @param names the parameters, assets or factors to show; empty for the usual ones
   * @param steps how far ahead; 0 for the usual number
   */
  public record Choice(String keyword, String kind, List<String> names, int steps) {
    String kindAmong(List<String> kinds, String usual, String whose) {
      if (!kind.isEmpty() && !kinds.contains(kind)) {
        throw new InvalidInputException(
            "%s has no plot '%s'. Give %s one of %s."
                .formatted(whose, kind, keyword, Words.listed(kinds, "or")));
      }
      return kind.isEmpty() ? usual : kind;
    }

    void refuseNames(String ofKind) {
      if (!names.isEmpty()) {
        throw new InvalidInputException(
            "The plot '%s' takes no names. Leave them out.".formatted(ofKind));
      }
    }

    void refuseSteps(String ofKind) {
      if (steps != 0) {
        throw new InvalidInputException(
            "The plot '%s' shows no forecast. Leave out the steps.".formatted(ofKind));
      }
    }
  }

  static final Rows NO_ROWS = table -> {};

  private static final int LONGEST_NAME = 36;

  /** A plot is copied without its fit's warnings, so the title carries the verdict. */
  static String title(String subject, boolean reliable) {
    return subject + (reliable ? "" : " (not reliable)");
  }

  /** Keeps both ends, as similar names may differ at either. */
  static String shortened(String name) {
    if (name.codePointCount(0, name.length()) <= LONGEST_NAME) {
      return name;
    }
    int half = LONGEST_NAME / 2 - 1;
    return name.substring(0, name.offsetByCodePoints(0, half))
        + "..."
        + name.substring(name.offsetByCodePoints(name.length(), -half));
  }
}
