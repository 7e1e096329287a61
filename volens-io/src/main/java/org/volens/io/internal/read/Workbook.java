package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;
import static org.volens.io.internal.read.SheetXml.damaged;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * What the sheets of an xlsx workbook share: their list, strings, styles and calendar.
 *
 * <p>Transitional and strict xlsx are read, with the JDK's zip and XML readers. Sheets are
 * streamed, and shared strings are kept in memory. A workbook is refused as damaged if it has any
 * of these:
 *
 * <ul>
 *   <li>a string index, cell or row reference, count or range that cannot be right, or rows out of
 *       order;
 *   <li>a part that fails its checksum, is not well-formed XML or has a document type declaration;
 *   <li>more text and cells than 4 MiB plus 50 times the file's size.
 * </ul>
 */
final class Workbook {
  record Sheet(String name, boolean visible, String part) {}

  private record Link(String id, String type, String part) {}

  /** What an entry of a list costs in memory, beside its text. */
  private static final int ENTRY_BYTES = 48;

  final List<Sheet> sheets = new ArrayList<>();

  /** Whether serials count days from 1904, as early Excel for the Mac did. */
  boolean from1904;

  /** Whether the writer asks for the formulas to be computed on opening. */
  boolean awaitsComputing;

  /** More text, cells or entries than a real workbook of this size holds. */
  final long capacity;

  private final ZipFile archive;
  private final Map<String, ZipEntry> parts = new HashMap<>();
  private final List<String> strings = new ArrayList<>();
  private final List<CellKind> styles = new ArrayList<>();
  private long kept;

  /** The archive stays the caller's to close. */
  Workbook(ZipFile archive, long packedSize) throws IOException {
    this.archive = archive;
    capacity = (4L << 20) + 50 * packedSize;
    for (ZipEntry entry : Collections.list(archive.entries())) {
      parts.put(resolve("", entry.getName()), entry);
    }
    String main = linked(links(""), "/officeDocument", "xl/workbook.xml");
    List<Link> links = links(main);
    readSheets(main, links);
    String stringsPart = linked(links, "/sharedStrings", resolve(main, "sharedStrings.xml"));
    if (parts.containsKey(stringsPart)) {
      readStrings(stringsPart);
    }
    String stylesPart = linked(links, "/styles", resolve(main, "styles.xml"));
    if (parts.containsKey(stylesPart)) {
      readStyles(stylesPart);
    }
  }

  SheetXml open(String part) throws IOException {
    ZipEntry entry = parts.get(part);
    if (entry == null) {
      throw damaged(part.isEmpty() ? "a sheet is missing" : quote(part) + " is missing");
    }
    return new SheetXml(archive.getInputStream(entry));
  }

  String string(String index) {
    long at = whole(index);
    if (at < 0 || at >= strings.size()) {
      throw damaged("a cell refers to string " + quote(index) + " of " + strings.size());
    }
    return strings.get((int) at);
  }

  /** How a style shows a number: as a number, a date or a clock. */
  CellKind shownAs(String style) {
    long at = style.isEmpty() ? 0 : whole(style);
    return at >= 0 && at < styles.size() ? styles.get((int) at) : CellKind.NUMBER;
  }

  /** -1 unless the text is all digits. A huge number is capped, so that it cannot wrap around. */
  static long whole(String text) {
    long value = 0;
    for (int i = 0; i < text.length(); i++) {
      if (!Numbers.isDigit(text.charAt(i))) {
        return -1;
      }
      value = Math.min(10 * value + text.charAt(i) - '0', 1L << 50);
    }
    return text.isEmpty() ? -1 : value;
  }

  private void readSheets(String main, List<Link> links) throws IOException {
    Map<String, String> targets = new HashMap<>();
    for (Link link : links) {
      targets.put(link.id(), link.part());
    }
    Set<String> taken = new HashSet<>();
    try (SheetXml xml = open(main)) {
      while (xml.nextChildOf(1)) {
        if (xml.is("workbookPr")) {
          from1904 |= xml.flag("date1904");
        } else if (xml.is("calcPr")) {
          awaitsComputing = xml.flag("fullCalcOnLoad") || xml.flag("forceFullCalc");
        } else if (xml.is("sheets")) {
          while (xml.nextChildOf(2)) {
            String part = targets.getOrDefault(xml.attribute("id"), "");
            if (!part.isEmpty() && !taken.add(part)) {
              throw damaged("two sheets share one part");
            }
            boolean hidden = xml.attribute("state").toLowerCase(Locale.ROOT).endsWith("hidden");
            sheets.add(new Sheet(keep(xml.attribute("name")), !hidden, part));
          }
        }
      }
    }
    if (sheets.isEmpty()) {
      throw damaged("it has no sheets");
    }
  }

  private void readStrings(String part) throws IOException {
    try (SheetXml xml = open(part)) {
      checkCounts(xml);
      while (xml.nextChildOf(1)) {
        if (xml.is("si")) {
          strings.add(keep(xml.richText()));
        }
      }
    }
  }

  private void readStyles(String part) throws IOException {
    Map<String, CellKind> custom = new HashMap<>();
    List<String> formats = new ArrayList<>();
    try (SheetXml xml = open(part)) {
      while (xml.nextChildOf(1)) {
        checkCounts(xml);
        if (xml.is("numFmts")) {
          while (xml.nextChildOf(2)) {
            custom.put(
                keep(xml.attribute("numFmtId")), SheetValues.shownBy(xml.attribute("formatCode")));
          }
        } else if (xml.is("cellXfs")) {
          while (xml.nextChildOf(2)) {
            formats.add(keep(xml.attribute("numFmtId")));
          }
        }
      }
    }
    for (String format : formats) {
      styles.add(custom.getOrDefault(format, SheetValues.shownByBuiltIn(whole(format))));
    }
  }

  /** Nothing is sized by a count, and writers are often a little off; a wild one shows damage. */
  private void checkCounts(SheetXml xml) {
    for (String name : List.of("count", "uniqueCount")) {
      if (whole(xml.attribute(name)) > capacity) {
        throw damaged("it claims a list of " + quote(xml.attribute(name)) + " entries");
      }
    }
  }

  private String keep(String text) {
    kept += ENTRY_BYTES + text.length();
    if (kept > capacity) {
      throw damaged("its strings and styles are out of proportion to its size");
    }
    return text;
  }

  /** The links of a part or, for the empty name, of the package. */
  private List<Link> links(String from) throws IOException {
    String part = resolve(from, "_rels/" + from.substring(from.lastIndexOf('/') + 1) + ".rels");
    List<Link> links = new ArrayList<>();
    if (parts.containsKey(part)) {
      try (SheetXml xml = open(part)) {
        while (xml.nextChildOf(1)) {
          String target = resolve(from, keep(xml.attribute("Target")));
          links.add(
              new Link(
                  keep(xml.attribute("Id")),
                  keep(xml.attribute("Type")),
                  keep(parts.containsKey(target) ? target : unescaped(target))));
        }
      }
    }
    return links;
  }

  private static String unescaped(String name) {
    try {
      return URLDecoder.decode(name, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return name;
    }
  }

  private static String linked(List<Link> links, String type, String usual) {
    for (Link link : links) {
      if (link.type().endsWith(type)) {
        return link.part();
      }
    }
    return usual;
  }

  /** The one spelling of a part's name, which may be absolute or relative, and in any case. */
  private static String resolve(String from, String target) {
    String name = target.replace('\\', '/').toLowerCase(Locale.ROOT);
    String folder = name.startsWith("/") ? "" : from.substring(0, from.lastIndexOf('/') + 1);
    if (folder.length() + name.length() > 0xFFFF) {
      throw damaged("a part's name is too long");
    }
    Deque<String> steps = new ArrayDeque<>();
    for (String step : (folder + name).split("/", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps);
  }
}
