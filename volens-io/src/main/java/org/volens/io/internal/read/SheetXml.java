package org.volens.io.internal.read;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.volens.InvalidInputException;

/**
 * Walks down one XML part of a workbook, in bounded memory. It goes by local names, which are the
 * same in strict and transitional OOXML and under any prefix.
 */
final class SheetXml implements Closeable {
  private static final int DEEPEST = 100;

  /** Control characters are written as _x000D_. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Metered input;
  private final XMLStreamReader xml;
  private int depth;

  /** Stands on the root element, at depth 1. */
  SheetXml(InputStream in) throws IOException {
    input = new Metered(decoded(in));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Without a DTD these limits count only escapes such as &amp;, of which a table may have many.
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
    try {
      xml = factory.createXMLStreamReader(input);
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
    while (depth == 0) {
      step();
    }
  }

  /** Left to decode bad bytes itself, the parser would print to standard error. */
  private static Reader decoded(InputStream in) throws IOException {
    InputStream bytes = new BufferedInputStream(in);
    bytes.mark(1);
    int first = bytes.read();
    bytes.reset();
    if (first == 0xEF) {
      bytes.skipNBytes(3);
    }
    return new InputStreamReader(
        bytes, first >= 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
  }

  static InvalidInputException damaged(String why) {
    return new InvalidInputException(
        "It is damaged, or not an xlsx workbook: " + why + ". Save it again as xlsx or CSV.");
  }

  private static InvalidInputException malformed(Exception cause) {
    return new InvalidInputException(
        String.valueOf(damaged("a part is not well-formed XML").getMessage()), cause);
  }

  /** Moves to the next child of the open element at this depth; false once that element ends. */
  boolean nextChildOf(int parent) {
    while (depth >= parent) {
      if (step() == XMLStreamConstants.START_ELEMENT && depth == parent + 1) {
        return true;
      }
    }
    return false;
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** Empty if the element has none of this name. */
  String attribute(String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  boolean flag(String name) {
    return attribute(name).equals("1") || attribute(name).equalsIgnoreCase("true");
  }

  /** All the text in this element. */
  String text() {
    StringBuilder text = new StringBuilder();
    appendText(text);
    return text.toString();
  }

  /** A shared or inline string: its runs joined, without phonetic hints, and trimmed. */
  String richText() {
    StringBuilder text = new StringBuilder();
    appendRuns(text);
    return Row.trim(ESCAPE.matcher(text).replaceAll(SheetXml::unescaped));
  }

  private static String unescaped(MatchResult escape) {
    return Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)));
  }

  private void appendRuns(StringBuilder text) {
    for (int parent = depth; nextChildOf(parent); ) {
      if (is("t")) {
        appendText(text);
      } else if (is("r")) {
        appendRuns(text);
      }
    }
  }

  private void appendText(StringBuilder text) {
    for (int own = depth; depth >= own; ) {
      if (step() == XMLStreamConstants.CHARACTERS) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
        if (text.length() > Limits.LINE_CHARACTERS) {
          throw damaged("a cell is longer than a spreadsheet allows");
        }
      }
    }
  }

  private int step() {
    input.sinceEvent = 0;
    int event;
    try {
      event = xml.next();
    } catch (XMLStreamException | RuntimeException e) {
      // The parser throws unchecked exceptions at some broken DTDs.
      throw malformed(e);
    }
    if (event == XMLStreamConstants.DTD) {
      throw damaged("a part has a document type declaration");
    }
    if (event == XMLStreamConstants.START_ELEMENT && ++depth > DEEPEST) {
      throw damaged("its XML is nested too deeply");
    }
    if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    }
    return event;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  /** The parser holds a whole tag or comment in memory, so an endless one must be cut short. */
  private static final class Metered extends Reader {
    private final Reader in;
    private int sinceEvent;

    Metered(Reader in) {
      this.in = in;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (sinceEvent > Limits.LINE_CHARACTERS) {
        throw new IOException("A tag or comment is too long.");
      }
      int count = in.read(buffer, offset, length);
      sinceEvent += Math.max(count, 0);
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
