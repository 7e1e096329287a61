package org.volens.io.internal.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.io.internal.Figures;

/** A parsed JSON object. A field that is absent or of another type throws an IOException. */
public final class JsonObject {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  JsonObject() {}

  public static JsonObject read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, String.valueOf(file.getFileName()));
    }
  }

  static JsonObject read(InputStream in, String name) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(in)) {
      if (parser.nextToken() != null
          && value(parser) instanceof JsonObject root
          && parser.nextToken() == null) {
        return root;
      }
      throw new IOException(name + " is not one JSON object");
    } catch (JsonProcessingException malformed) {
      String line =
          malformed.getLocation() == null ? "" : " at line " + malformed.getLocation().getLineNr();
      throw new IOException(name + " is not valid JSON" + line, malformed);
    }
  }

  private static @Nullable Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        JsonObject object = new JsonObject();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
          parser.nextToken();
          object.fields.put(name, value(parser));
        }
        yield object;
      }
      case START_ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          elements.add(value(parser));
        }
        yield elements;
      }
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT -> Long.valueOf(parser.getLongValue());
      case VALUE_NUMBER_FLOAT -> Double.valueOf(parser.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> Boolean.valueOf(parser.getBooleanValue());
      default -> null;
    };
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
    return field(name, Long.class);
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
      if (!type.isInstance(element)) {
        throw wrong(name);
      }
      elements.add(type.cast(element));
    }
    return elements;
  }

  /** The fields, with objects as maps. */
  Map<String, @Nullable Object> asMap() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (Map.Entry<String, @Nullable Object> field : fields.entrySet()) {
      map.put(
          field.getKey(),
          field.getValue() instanceof JsonObject inner ? inner.asMap() : field.getValue());
    }
    return map;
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
    Object value = fields.get(name);
    if (value == null || !type.isInstance(value)) {
      throw wrong(name);
    }
    return type.cast(value);
  }

  private static IOException wrong(String name) {
    return new IOException("the field '" + name + "' is missing or wrong");
  }
}
