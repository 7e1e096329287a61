package org.volens.app.internal.engine;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON as plain maps, lists and values. Bytes are written as base64. */
final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private static final JSON MAPPER =
      JSON.builder(FACTORY)
          .enable(JSON.Feature.WRITE_NULL_PROPERTIES)
          .disable(JSON.Feature.USE_DEFERRED_MAPS, JSON.Feature.FAIL_ON_DUPLICATE_MAP_KEYS)
          .build();

  private Json() {}

  static Map<String, @Nullable Object> parse(String text) throws IOException {
    try (JsonParser parser = FACTORY.createParser(text)) {
      return root(parser, new LinkedHashMap<>());
    }
  }

  /** If it fails, {@code fields} has those that came before. */
  static void parse(InputStream in, Map<String, @Nullable Object> fields) throws IOException {
    try (JsonParser parser =
        FACTORY.createParser(new InputStreamReader(in, StandardCharsets.UTF_8))) {
      root(parser, fields);
    }
  }

  private static Map<String, @Nullable Object> root(
      JsonParser parser, Map<String, @Nullable Object> fields) throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      throw new IOException("Expected a JSON object.");
    }
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      fields.put(name, MAPPER.anyFrom(parser));
    }
    return fields;
  }

  /** One line, with its end. */
  static ByteArrayOutputStream line(Map<String, ?> message) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    MAPPER.write(message, bytes);
    bytes.write('\n');
    return bytes;
  }

  /** An object from names and values in turn, which keeps their order. */
  static Map<String, @Nullable Object> of(@Nullable Object... namesAndValues) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      fields.put(String.valueOf(namesAndValues[i]), namesAndValues[i + 1]);
    }
    return fields;
  }
}
