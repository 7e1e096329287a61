package org.volens.io.internal.store;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.io.internal.Figures;

/** A parsed JSON object. A field that is absent or of another type throws an IOException. */
public final class JsonObject {
  private static final JSON READER =
      JSON.builder()
          .disable(JSON.Feature.USE_DEFERRED_MAPS, JSON.Feature.FAIL_ON_DUPLICATE_MAP_KEYS)
          .build();

  private final Map<String, @Nullable Object> fields;

  @SuppressWarnings("unchecked") // JSON's keys are strings.
  private JsonObject(Map<?, ?> fields) {
    this.fields = (Map<String, @Nullable Object>) fields;
  }

  public static JsonObject read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, String.valueOf(file.getFileName()));
    }
  }

  static JsonObject read(InputStream in, String name) throws IOException {
    try (JsonParser parser = READER.createParser(in)) {
      if (parser.nextToken() != null
          && READER.anyFrom(parser) instanceof Map<?, ?> root
          && parser.nextToken() == null) {
        return new JsonObject(root);
      }
      throw new IOException(name + " is not one JSON object");
    } catch (JsonProcessingException malformed) {
      String line =
          malformed.getLocation() == null ? "" : " at line " + malformed.getLocation().getLineNr();
      throw new IOException(name + " is not valid JSON" + line, malformed);
    }
  }

  public List<String> names() {
    return List.copyOf(fields.keySet());
  }

  /** Whether the field is there and not null. */
  public boolean has(String name) {
    return fields.get(name) != null;
  }

  public JsonObject object(String name) throws IOException {
    return field(name, JsonObject.class);
  }

  public String text(String name) throws IOException {
    return field(name, String.class);
  }

  public long integer(String name) throws IOException {
    return fields.get(name) instanceof Integer small ? small.longValue() : field(name, Long.class);
  }

  public int count(String name) throws IOException {
    long value = integer(name);
    if (value < 0 || value > Integer.MAX_VALUE) {
      throw wrong(name);
    }
    return (int) value;
  }

  /** The number, or NaN for null. */
  public double number(String name) throws IOException {
    boolean isNull = fields.containsKey(name) && !has(name);
    return isNull ? Double.NaN : field(name, Number.class).doubleValue();
  }

  public boolean flag(String name) throws IOException {
    return field(name, Boolean.class);
  }

  public List<String> texts(String name) throws IOException {
    return elements(name, String.class);
  }

  public <T> List<T> elements(String name, Class<T> type) throws IOException {
    List<T> elements = new ArrayList<>();
    for (Object element : field(name, List.class)) {
      elements.add(cast(element, type, name));
    }
    return elements;
  }

  /** The fields, with objects as maps. */
  Map<String, @Nullable Object> asMap() {
    return fields;
  }

  /** For a migration. */
  void put(String name, Object value) {
    fields.put(name, value);
  }

  <E extends Enum<E>> E constant(String name, E[] constants) throws IOException {
    for (E constant : constants) {
      if (Figures.label(constant).equals(text(name))) {
        return constant;
      }
    }
    throw wrong(name);
  }

  private <T> T field(String name, Class<T> type) throws IOException {
    return cast(fields.get(name), type, name);
  }

  private static <T> T cast(@Nullable Object parsed, Class<T> type, String name)
      throws IOException {
    Object value = parsed instanceof Map<?, ?> inner ? new JsonObject(inner) : parsed;
    if (value == null || !type.isInstance(value)) {
      throw wrong(name);
    }
    return type.cast(value);
  }

  private static IOException wrong(String name) {
    return new IOException("the field '" + name + "' is missing or wrong");
  }
}
