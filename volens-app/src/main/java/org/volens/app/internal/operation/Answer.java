package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import org.volens.internal.notice.Warnings;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.store.AtomicFolder;

/** What an operation says: as text, as JSON fields, and in warnings of its own. */
public record Answer(AtomicFolder.Content text, Fields fields, List<String> warnings) {
  /** Adds a result's fields to an open object. */
  public interface Fields {
    void addTo(JsonOutput json) throws IOException;
  }

  /** An answer that is worked out only when it is asked for. */
  interface Deferred {
    Answer get() throws IOException;
  }

  static final Answer EMPTY = new Answer(out -> {}, json -> {}, List.of());

  Answer then(Answer next) {
    return new Answer(
        out -> {
          text.writeTo(out);
          next.text.writeTo(out);
        },
        json -> {
          fields.addTo(json);
          next.fields.addTo(json);
        },
        Warnings.join(warnings, next.warnings));
  }
}
