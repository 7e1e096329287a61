package org.volens.app.internal.engine;

import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object of a request. A field of the wrong form is a fault of the package, not of its user. */
record RequestObject(Map<?, ?> fields) {
  @Nullable Object get(String name) {
    return fields.get(name);
  }

  boolean has(String name) {
    return fields.get(name) != null;
  }

  boolean isOn(String name) {
    return Boolean.TRUE.equals(fields.get(name));
  }

  String text(String name) {
    if (fields.get(name) instanceof String text) {
      return text;
    }
    throw wrong(name, "text");
  }

  byte[] bytes(String name) {
    return Base64.getDecoder().decode(text(name).replace("\n", "").replace("\r", ""));
  }

  RequestObject object(String name) {
    if (fields.get(name) instanceof Map<?, ?> inner) {
      return new RequestObject(inner);
    }
    throw wrong(name, "an object");
  }

  /** One value will do for a list, as R cannot tell them apart. */
  List<?> list(String name) {
    Object value = fields.get(name);
    return value instanceof List<?> all ? all : value == null ? List.of() : List.of(value);
  }

  List<String> texts(String name) {
    return list(name).stream().map(String::valueOf).toList();
  }

  List<RequestObject> objects(String name) {
    List<RequestObject> objects = new ArrayList<>();
    for (Object each : list(name)) {
      if (!(each instanceof Map<?, ?> inner)) {
        throw wrong(name, "a list of objects");
      }
      objects.add(new RequestObject(inner));
    }
    return objects;
  }

  /** The field {@code options}, under the flags' names. R writes an empty object as a list. */
  Map<String, Object> options() {
    Map<String, Object> options = new LinkedHashMap<>();
    for (RequestObject given : objects("options")) {
      given.fields.forEach(
          (name, value) -> {
            if (value != null) {
              options.put(String.valueOf(name).replace('_', '-'), value);
            }
          });
    }
    return options;
  }

  private static IllegalArgumentException wrong(String name, String wanted) {
    return new IllegalArgumentException("The request's '" + name + "' must be " + wanted + ".");
  }
}
