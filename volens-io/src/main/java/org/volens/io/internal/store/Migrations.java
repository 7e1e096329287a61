package org.volens.io.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.volens.Notice;
import org.volens.io.internal.Figures;

/**
 * Brings the manifest of an earlier format up to the current one, so that one reader serves all.
 */
final class Migrations {
  private Migrations() {}

  static void apply(JsonObject manifest) throws IOException {
    long version = manifest.integer("format_version");
    if (version < 1) {
      throw new IOException("there is no format version " + version);
    }
    if (version < 2) {
      toVersion2(manifest);
    }
  }

  /**
   * Version 1 read files literally, had no variance terms, kept three options outside, and had only
   * texts of warnings.
   */
  private static void toVersion2(JsonObject manifest) throws IOException {
    JsonObject options = manifest.object("options");
    options.put("model", manifest.text("model"));
    options.put("sampler", manifest.text("sampler"));
    options.put("seed", manifest.integer("seed"));
    options.put("season", "none");
    options.put("equal_steps", true);
    manifest.put("variance_regressors", List.of());
    manifest.put("shared_regressors", List.of());

    JsonObject origin = manifest.object("origin");
    origin.object("read_options").put("literal", true);
    List<String> all = manifest.texts("warnings");
    int read = origin.texts("warnings").size();
    if (read > all.size()) {
      throw new IOException("some of its warnings are missing");
    }
    List<Map<String, Object>> notices =
        objects(Version1Warnings.ofReader(origin.texts("warnings")).notices());
    origin.put("notices", List.copyOf(notices));
    notices.addAll(
        objects(
            Version1Warnings.ofFit(all.subList(read, all.size()), manifest.flag("reliable"))
                .notices()));
    manifest.put("notices", notices);
  }

  private static List<Map<String, Object>> objects(List<Notice> notices) {
    List<Map<String, Object>> objects = new ArrayList<>();
    for (Notice notice : notices) {
      objects.add(
          Map.of(
              "code",
              notice.code(),
              "severity",
              Figures.label(notice.severity()),
              "text",
              notice.text(),
              "facts",
              notice.facts()));
    }
    return objects;
  }
}
