package org.volens.io.internal.options;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.internal.notice.Mentions;

/**
 * An option as every front end sees it.
 *
 * @param name the flag without its dashes
 * @param label what help shows in place of a value
 * @param usual the default; null if there is none, or if the help must describe it
 * @param <V> the class of its value, which the factory methods match to the type and shape
 */
public record Key<V>(
    String name,
    String label,
    String help,
    Type type,
    Shape shape,
    @Nullable V usual,
    boolean required) {
  /** What one value is. */
  public enum Type {
    SWITCH,
    INTEGER,
    LONG,
    NUMBER,
    TEXT,
    PATH
  }

  /** How many values there are. Pairs are texts by name. */
  public enum Shape {
    ONE,
    LIST,
    PAIRS
  }

  public static Key<Boolean> toggle(String name, String help) {
    return of(name, "", help, Type.SWITCH, Shape.ONE);
  }

  public static Key<Integer> integer(String name, String label, String help) {
    return of(name, label, help, Type.INTEGER, Shape.ONE);
  }

  public static Key<Long> longInteger(String name, String label, String help) {
    return of(name, label, help, Type.LONG, Shape.ONE);
  }

  public static Key<Double> number(String name, String label, String help) {
    return of(name, label, help, Type.NUMBER, Shape.ONE);
  }

  public static Key<String> text(String name, String label, String help) {
    return of(name, label, help, Type.TEXT, Shape.ONE);
  }

  public static Key<String> path(String name, String label, String help) {
    return of(name, label, help, Type.PATH, Shape.ONE);
  }

  public static Key<List<Integer>> integers(String name, String label, String help) {
    return of(name, label, help, Type.INTEGER, Shape.LIST);
  }

  public static Key<List<Double>> numbers(String name, String label, String help) {
    return of(name, label, help, Type.NUMBER, Shape.LIST);
  }

  public static Key<List<String>> texts(String name, String label, String help) {
    return of(name, label, help, Type.TEXT, Shape.LIST);
  }

  /** The help ends with the example, which refusals repeat. */
  public static Key<Map<String, String>> pairs(
      String name, String label, String help, String example) {
    return of(name, label, help + Conversions.EXAMPLE + example + ".", Type.TEXT, Shape.PAIRS);
  }

  private static <V> Key<V> of(String name, String label, String help, Type type, Shape shape) {
    return new Key<>(name, label, help, type, shape, null, false);
  }

  public Key<V> byDefault(@Nullable V value) {
    return new Key<>(name, label, help, type, shape, value, required);
  }

  /** The same option, where an operation gives it a meaning or a default of its own. */
  public Key<V> withHelp(String text) {
    return new Key<>(name, label, text, type, shape, usual, required);
  }

  public Key<V> asRequired() {
    return new Key<>(name, label, help, type, shape, usual, true);
  }

  public String flag() {
    return "--" + name;
  }

  /** How a message refers to it. */
  public String mention() {
    return Mentions.mark(flag());
  }

  /** The help, and the default if it is worth telling. */
  public String fullHelp() {
    String shown =
        usual == null || type == Type.SWITCH || shape == Shape.PAIRS ? "" : Conversions.text(usual);
    return shown.isEmpty() ? help : (help + " Default: " + shown + ".").strip();
  }
}
