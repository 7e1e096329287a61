package org.volens.app;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.volens.app.internal.operation.BuiltIn;
import org.volens.app.internal.operation.Input;
import org.volens.app.internal.operation.Operations;

/** An operation with its sources and options. Immutable: each step gives a changed copy. */
public final class Request {
  private final BuiltIn operation;
  private final List<Input> sources;
  private final Map<String, Object> values;

  private Request(BuiltIn operation, List<Input> sources, Map<String, Object> values) {
    this.operation = operation;
    this.sources = sources;
    this.values = values;
  }

  /**
   * A request for the operation of this name.
   *
   * @throws org.volens.InvalidInputException if there is none
   */
  public static Request of(String operation) {
    return new Request(Operations.create(operation), List.of(), Map.of());
  }

  /** Adds the next source. */
  public Request from(Source source) {
    return from(List.of(source));
  }

  /** Adds the next sources. */
  public Request from(List<Source> more) {
    List<Input> all = new ArrayList<>(sources);
    for (Source source : more) {
      all.add(new Input(source.content()));
    }
    return new Request(operation, all, values);
  }

  /** Sets the {@link Option} of this name. Name and value are checked when the request runs. */
  public Request with(String option, Object value) {
    Map<String, Object> all = new LinkedHashMap<>(values);
    all.put(option, Objects.requireNonNull(value, option));
    return new Request(operation, sources, all);
  }

  /**
   * Does the work on the caller's thread, and on as many more as the options allow.
   *
   * @throws org.volens.InvalidInputException if the sources or the options cannot be used
   * @throws IOException if a result cannot be written
   */
  public Result run(Listener listener) throws IOException {
    return operation.run(sources, values, listener);
  }
}
