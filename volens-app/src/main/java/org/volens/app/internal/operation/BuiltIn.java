package org.volens.app.internal.operation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.app.Listener;
import org.volens.app.Operation;
import org.volens.app.Option;
import org.volens.app.Result;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.Values;
import org.volens.io.internal.store.FolderLock;

/** What all operations share. A subclass declares its sources and options, and does the work. */
public abstract class BuiltIn implements Operation {
  record SourceSlot(String label, String help, boolean repeats) implements Slot {}

  static final Slot FILE =
      new SourceSlot(
          "FILE", "Prices or returns: CSV, TSV, xlsx or gzip; - is standard input.", false);
  static final Slot FOLDER =
      new SourceSlot("DIR", "A folder made by fit or factors with --out.", false);

  private final String name;
  private final List<Slot> slots;
  private final List<String> description;

  BuiltIn(String name, List<Slot> slots, String... description) {
    this.name = name;
    this.slots = slots;
    this.description = List.of(description);
  }

  abstract List<Key<?>> keys();

  abstract Result run(Call call) throws IOException;

  /** The lock on what this call may replace, which is held for the whole run. */
  @Nullable FolderLock hold(Call call) throws IOException {
    return null;
  }

  public final Result run(List<Input> sources, Map<String, Object> options, Listener listener)
      throws IOException {
    boolean repeats = !slots.isEmpty() && slots.get(slots.size() - 1).repeats();
    if (sources.size() < slots.size() || (sources.size() > slots.size() && !repeats)) {
      throw new InvalidInputException(
          "%s takes the sources %s, but got %s."
              .formatted(name, slots.stream().map(Slot::label).toList(), sources.size()));
    }
    Call call = new Call(sources, Values.of(keys(), options), listener);
    try (FolderLock unused = hold(call)) {
      return run(call);
    } catch (UncheckedIOException failure) {
      throw worded(Objects.requireNonNull(failure.getCause()));
    } catch (IOException failure) {
      throw worded(failure);
    }
  }

  /** The JDK's messages for the commonest faults hold nothing but the file's name. */
  static IOException worded(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return new IOException("No permission to use " + failure.getMessage(), failure);
    }
    if (failure instanceof NoSuchFileException) {
      return new IOException("Cannot find or make " + failure.getMessage(), failure);
    }
    return failure.getMessage() == null ? new IOException(failure) : failure;
  }

  @SafeVarargs
  static List<Key<?>> join(List<Key<?>>... groups) {
    List<Key<?>> all = new ArrayList<>();
    for (List<Key<?>> group : groups) {
      all.addAll(group);
    }
    return all;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final List<String> description() {
    return description;
  }

  @Override
  public final List<Slot> slots() {
    return slots;
  }

  @Override
  public final List<Option> options() {
    return KeyOption.all(keys());
  }
}
