package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.Values;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FolderBusyException;

/** Saves a result and its report in a folder. */
final class Saving {
  /** Writes the folder. */
  interface Output {
    void write() throws IOException;
  }

  static final Key<String> OUT =
      Key.path("out", "DIR", "Save the result and its report in a new or empty folder.");
  static final Key<Boolean> FORCE =
      Key.toggle("force", "Let --out replace an earlier result of this command.");

  private Saving() {}

  /** Null unless the result is to be saved. */
  static @Nullable Path folder(Values values) {
    if (!values.has(OUT) && values.isOn(FORCE)) {
      throw new InvalidInputException(
          "«--force» has no effect without «--out», and nothing would be saved. Add «--out DIR», or leave it out.");
    }
    return values.has(OUT) ? named(Path.of(values.get(OUT))) : null;
  }

  /** An empty name, as from an unset variable, would stand for the current folder. */
  static Path named(Path folder) {
    if (folder.toString().isEmpty()) {
      throw new InvalidInputException("«--out» is empty. Give it the name of a folder.");
    }
    return folder;
  }

  /** Saves the result that {@code noun} names, and says where its report is. */
  static void save(String noun, Path folder, Output saving, Call call) throws IOException {
    write(noun, folder, saving);
    call.note("Saved the " + noun + ". Its report is " + folder.resolve(FitFolder.REPORT));
  }

  /** Saves it without a word, unless that fails. */
  static void write(String noun, Path folder, Output saving) throws IOException {
    try {
      saving.write();
    } catch (FolderBusyException worded) {
      throw worded;
    } catch (IOException failure) {
      throw new IOException(
          "Cannot save the %s in %s (%s). Nothing saved before is lost. Make room, or choose another folder."
              .formatted(noun, folder, BuiltIn.worded(failure).getMessage()),
          failure);
    }
  }
}
