package org.volens.io.internal.store;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.volens.io.Origin;
import org.volens.io.internal.JsonOutput;

/** The files of one fit. {@link FitFolder} locks, writes and checks them alike for every kind. */
public interface FitFiles {
  FitKind kind();

  /** The earliest format that holds them, so that as many releases as can may open them. */
  default int formatVersion() {
    return 2;
  }

  /** How many threads may write them. */
  int threads();

  /** The tables by file name. Unless {@code complete}, only what reopens the fit. */
  Map<String, AtomicFolder.Content> tables(boolean complete);

  Origin origin();

  /** Adds the fields of the manifest that are its own. */
  void writeFields(JsonOutput json) throws IOException;

  void writeReport(Writer out) throws IOException;

  /** Writes the tables, and then the manifest that holds their checksums. */
  default void writeTo(FitArchive.Sink sink, boolean complete) throws IOException {
    Map<String, String> sums = new LinkedHashMap<>();
    for (Map.Entry<String, AtomicFolder.Content> table : tables(complete).entrySet()) {
      sums.put(table.getKey(), sink.write(table.getKey(), table.getValue()));
    }
    sink.write(FitFolder.MANIFEST, Seal.around(out -> Manifest.write(this, sums, out)));
  }
}
