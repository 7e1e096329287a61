package org.volens.io.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The kinds of saved fit, which the field {@code format} of fit.json tells apart. */
public enum FitKind {
  SERIES("fit", "volens-fit", "the fit of one series", "fit", SeriesFiles.REQUIRED),
  FACTORS("factor fit", "volens-factor-fit", "a factor fit", "factors", FactorFiles.REQUIRED);

  @SuppressWarnings("ImmutableEnumChecker") // A record of strings.
  final FolderKind folder;

  /** The tables that every fit of this kind has. */
  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  final List<String> tables;

  private final String phrase;
  private final String command;

  FitKind(String noun, String format, String phrase, String command, List<String> tables) {
    this.folder = new FolderKind(noun, FitFolder.MANIFEST, format);
    this.phrase = phrase;
    this.command = command;
    this.tables = tables;
  }

  static FitKind of(JsonObject manifest) throws IOException {
    for (FitKind kind : values()) {
      if (manifest.has("format") && manifest.text("format").equals(kind.folder.format())) {
        return kind;
      }
    }
    return SERIES;
  }

  /** Whether a folder holds a fit of this kind, whole or not. */
  public boolean isIn(Path path) {
    try {
      return folder.isIn(path);
    } catch (IOException unreadable) {
      // Whoever opens it next says why.
      return false;
    }
  }

  /** Refuses a folder that a save would refuse, so that no sampling is wasted. */
  public void requireRoom(Path path, boolean replace) throws IOException {
    folder.requireRoom(path, replace);
  }

  /** What to tell a user whose folder holds another kind than this. */
  String mismatch(Path path, FitKind found) {
    return "%s holds %s, not %s. Give a folder made by «'volens %s FILE --out DIR'»."
        .formatted(path, found.phrase, phrase, command);
  }
}
