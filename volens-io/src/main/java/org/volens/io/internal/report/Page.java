package org.volens.io.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.volens.Volens;
import org.volens.io.internal.JsonOutput;

/**
 * One HTML file that needs nothing else, built from the top down. Every string that it is given is
 * text, never markup.
 */
final class Page {
  /** How a card or a list is coloured. */
  enum Tone {
    PLAIN,
    GOOD,
    CAUTION,
    BAD
  }

  /** One finding: what it is about, its figure, and a sentence that reads the figure. */
  record Card(String topic, String figure, String reading, Tone tone) {}

  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
      <link rel="icon" href="data:,">
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final List<ChartSpec> charts = new ArrayList<>();
  private final List<HeatMap> maps = new ArrayList<>();

  Page(String title, String subtitle) {
    this.title = title;
    markup("<header>").tag("h1", "", title).tag("p", "", subtitle).markup("</header>\n<section>");
  }

  Page section(String heading) {
    return markup("</section>\n<section>").tag("h2", "", heading);
  }

  /** The sentence that a reader in a hurry should take away. */
  Page lead(String text) {
    return tag("p", "lead", text);
  }

  Page paragraph(String text) {
    return tag("p", "", text);
  }

  /** Small print under a chart or table. */
  Page note(String text) {
    return tag("p", "note", text);
  }

  Page code(String text) {
    return tag("pre", "", text);
  }

  Page foldedCode(String summary, String text) {
    return markup("<details>").tag("summary", "", summary).code(text).markup("</details>\n");
  }

  Page cards(List<Card> cards) {
    markup("<div class=\"cards\">");
    for (Card card : cards) {
      markup("<div class=\"card " + card.tone() + "\">").tag("h3", "", card.topic());
      tag("p", "figure", card.figure()).paragraph(card.reading()).markup("</div>");
    }
    return markup("</div>\n");
  }

  /** A boxed list, or nothing if it is empty. */
  Page list(String heading, List<String> items, Tone tone) {
    if (items.isEmpty()) {
      return this;
    }
    markup("<div class=\"box " + tone + "\">").tag("h3", "", heading).markup("<ul>");
    for (String item : items) {
      tag("li", "", item);
    }
    return markup("</ul></div>\n");
  }

  /** A table whose first column names the row, and whose others hold numbers. */
  Page table(List<String> header, List<List<String>> rows) {
    markup("<div class=\"scroll\"><table><thead><tr>");
    for (String cell : header) {
      tag("th", "", cell);
    }
    markup("</tr></thead><tbody>");
    for (List<String> row : rows) {
      markup("<tr>");
      for (String cell : row) {
        tag("td", "", cell);
      }
      markup("</tr>");
    }
    return markup("</tbody></table></div>\n");
  }

  /** A table that stays closed until the reader asks for it. */
  Page foldedTable(String summary, List<String> header, List<List<String>> rows) {
    return markup("<details>")
        .tag("summary", "", summary)
        .table(header, rows)
        .markup("</details>\n");
  }

  Page facts(Map<String, String> facts) {
    markup("<dl>");
    for (Map.Entry<String, String> fact : facts.entrySet()) {
      tag("dt", "", fact.getKey()).tag("dd", "", fact.getValue());
    }
    return markup("</dl>\n");
  }

  /** A chart across the page. */
  Page chart(ChartSpec chart) {
    markup("<figure>").tag("figcaption", "", chart.title());
    markup("<div class=\"chart\" data-chart=\"" + charts.size() + "\"></div></figure>\n");
    charts.add(chart);
    return this;
  }

  Page map(HeatMap map) {
    markup("<figure>").tag("figcaption", "", map.title());
    markup("<div class=\"map\" data-map=\"" + maps.size() + "\"></div></figure>\n");
    maps.add(map);
    return this;
  }

  /** Small charts, side by side where there is room. */
  Page grid(List<ChartSpec> small) {
    markup("<div class=\"grid\">");
    for (ChartSpec chart : small) {
      chart(chart);
    }
    return markup("</div>\n");
  }

  void writeTo(Writer out) throws IOException {
    out.append(HEAD).append("<title>").append(escape(title)).append("</title>\n<style>\n");
    out.append(resource(UPLOT + "dist/uPlot.min.css")).append(resource("page.css"));
    out.append("</style>\n</head>\n<body>\n<main>\n").append(body).append("</section>\n");
    out.append("<noscript><p>The charts need JavaScript.</p></noscript>\n");
    out.append("<footer>Made with Volens ").append(escape(Volens.version()));
    out.append(". Charts drawn by uPlot, under the MIT licence.</footer>\n</main>\n");
    out.append("<script type=\"application/json\" id=\"charts\">");
    JsonOutput json = JsonOutput.embedded(out).array("charts");
    for (ChartSpec chart : charts) {
      chart.writeTo(json);
    }
    json.end().array("maps");
    for (HeatMap map : maps) {
      map.writeTo(json);
    }
    json.end().finish();
    out.append("</script>\n<script>\n/* uPlot\n").append(resource(UPLOT + "LICENSE"));
    out.append("\n*/\n").append(resource(UPLOT + "dist/uPlot.iife.min.js"));
    out.append("</script>\n<script>\n").append(resource("charts.js"));
    out.append(maps.isEmpty() ? "" : resource("maps.js"));
    out.append("</script>\n</body>\n</html>\n");
  }

  private Page tag(String name, String style, String text) {
    markup("<" + name + (style.isEmpty() ? ">" : " class=\"" + style + "\">"));
    return markup(escape(text) + "</" + name + ">\n");
  }

  private Page markup(String html) {
    body.append(html);
    return this;
  }

  /** Enough for an element's content. No text is ever put in an attribute. */
  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String resource(String name) throws IOException {
    // On the module path the WebJar is another module, whose files only the class loader finds.
    try (InputStream in =
        name.startsWith("/")
            ? Page.class.getClassLoader().getResourceAsStream(name.substring(1))
            : Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("The report needs " + name + ", which is not on the class path");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
