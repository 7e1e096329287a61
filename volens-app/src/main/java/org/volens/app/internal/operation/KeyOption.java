package org.volens.app.internal.operation;

import java.util.List;
import java.util.Optional;
import org.volens.app.Option;
import org.volens.io.internal.options.Key;

/** The public face of a {@link Key}. */
public record KeyOption(Key<?> key) implements Option {
  public static List<Option> all(List<Key<?>> keys) {
    return keys.stream().<Option>map(KeyOption::new).toList();
  }

  @Override
  public String name() {
    return key.name();
  }

  @Override
  public String label() {
    return key.label();
  }

  @Override
  public String help() {
    return key.fullHelp();
  }

  @Override
  public Type type() {
    return key.type() == Key.Type.LONG ? Type.INTEGER : Type.valueOf(key.type().name());
  }

  @Override
  public Shape shape() {
    return Shape.valueOf(key.shape().name());
  }

  @Override
  public boolean required() {
    return key.required();
  }

  @Override
  public Optional<Object> defaultValue() {
    return Optional.ofNullable(key.usual());
  }
}
