package org.volens.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.Estimate;
import org.volens.Notice;
import org.volens.internal.notice.Warnings;

/**
 * Writes one JSON object, in which a number that is not finite is null. The root is open from the
 * start; {@link #finish} closes it, and leaves the writer open.
 */
public final class JsonOutput {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private final JsonGenerator json;

  private JsonOutput(JsonGenerator json) throws IOException {
    this.json = json;
    json.writeStartObject();
  }

  /** Indented, for files and standard output. */
  public static JsonOutput indented(Writer out) throws IOException {
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(separators).withObjectIndenter(lines).withArrayIndenter(lines);
    return new JsonOutput(FACTORY.createGenerator(out).setPrettyPrinter(printer));
  }

  /** Compact, and safe inside an HTML script element. */
  public static JsonOutput embedded(Writer out) throws IOException {
    return new JsonOutput(FACTORY.createGenerator(out).setCharacterEscapes(new NoMarkup()));
  }

  /** Opens an object as a field; {@link #end} closes it. */
  public JsonOutput object(String name) throws IOException {
    json.writeObjectFieldStart(name);
    return this;
  }

  /** Opens an object as the next element of an array. */
  public JsonOutput element() throws IOException {
    json.writeStartObject();
    return this;
  }

  /** Opens an array of objects; {@link #end} closes it. */
  public JsonOutput array(String name) throws IOException {
    json.writeArrayFieldStart(name);
    return this;
  }

  /** Closes the innermost object or array. */
  public JsonOutput end() throws IOException {
    if (json.getOutputContext().inArray()) {
      json.writeEndArray();
    } else {
      json.writeEndObject();
    }
    return this;
  }

  public JsonOutput text(String name, @Nullable String value) throws IOException {
    json.writeStringField(name, value);
    return this;
  }

  public JsonOutput integer(String name, long value) throws IOException {
    json.writeNumberField(name, value);
    return this;
  }

  public JsonOutput number(String name, double value) throws IOException {
    json.writeFieldName(name);
    number(value);
    return this;
  }

  public JsonOutput flag(String name, boolean value) throws IOException {
    json.writeBooleanField(name, value);
    return this;
  }

  /** An object with {@code value} and {@code se}, or null. */
  public JsonOutput estimate(String name, @Nullable Estimate estimate) throws IOException {
    if (estimate == null) {
      return text(name, null);
    }
    return object(name)
        .number("value", estimate.value())
        .number("se", estimate.standardError())
        .end();
  }

  public JsonOutput texts(String name, List<String> values) throws IOException {
    array(name);
    for (String value : values) {
      json.writeString(value);
    }
    return end();
  }

  public JsonOutput numbers(String name, double[] values) throws IOException {
    array(name);
    for (double value : values) {
      number(value);
    }
    return end();
  }

  /** A list of rows. */
  public JsonOutput matrix(String name, double[][] rows) throws IOException {
    array(name);
    for (double[] row : rows) {
      json.writeStartArray();
      for (double value : row) {
        number(value);
      }
      end();
    }
    return end();
  }

  public JsonOutput numbers(String name, Map<String, Double> values) throws IOException {
    object(name);
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      number(entry.getKey(), entry.getValue());
    }
    return end();
  }

  /** Adds {@code warnings}, and {@code notices} with the code and severity of each. */
  public JsonOutput warnings(List<String> warnings) throws IOException {
    return warnings(warnings, false);
  }

  /** The same, perhaps with the facts from which a saved fit rebuilds the notices. */
  public JsonOutput warnings(List<String> warnings, boolean facts) throws IOException {
    texts("warnings", warnings).array("notices");
    for (Notice notice : Warnings.copyOf(warnings).notices()) {
      element()
          .text("code", notice.code())
          .text("severity", Figures.label(notice.severity()))
          .text("text", notice.text());
      if (facts) {
        fields("facts", notice.facts());
      }
      end();
    }
    return end();
  }

  /** An object of texts, numbers, booleans, and lists or maps of those. */
  public JsonOutput fields(String name, Map<String, ?> values) throws IOException {
    json.writeFieldName(name);
    value(values);
    return this;
  }

  private void value(@Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      element();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        value(field.getValue());
      }
      end();
    } else if (value instanceof List<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        value(element);
      }
      end();
    } else if (value instanceof Double number) {
      number(number);
    } else {
      json.writeObject(value);
    }
  }

  public void finish() throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
    json.close();
  }

  private void number(double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(value);
    } else {
      json.writeNull();
    }
  }

  private static final class NoMarkup extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['<'] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }
}
