package org.volens.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's Java examples compile and run, and its links lead somewhere. */
class ManualTest {
  private static final Pattern JAVA = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]*)(?:#([^)]*))?\\)");

  /** The examples may use these fields without declaring them. */
  private static final String PROGRAM =
      """
      import java.nio.file.*;
      import java.util.*;
      import java.util.stream.*;
      import org.volens.*;
      import org.volens.app.*;
      import org.volens.factor.*;
      import org.volens.io.*;
      import java.io.*;

      public class Examples {
        static Series newerSeries = Series.ofReturns(
            Volens.simulate(Model.SV, Map.of("mu", 0.0, "phi", 0.95, "sigma", 0.3), 501, 1).observations());
        static Series series = newerSeries.slice(0, 500);
        static Fit fit = Volens.fit(series, FitOptions.defaults().withSeed(1));

        public static void main(String[] arguments) throws Exception {
          @EXAMPLES@
        }
      }
      """;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      return Stream.concat(Stream.of(Path.of("../README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  @Test
  void theJavaExamplesRun(@TempDir Path folder) throws Exception {
    List<String> examples = new ArrayList<>();
    for (Path page : pages()) {
      // Spark's example is run by the tests of its own module, which alone has Spark.
      if (!page.endsWith("spark.md")) {
        JAVA.matcher(Files.readString(page))
            .results()
            .forEach(block -> examples.add("{\n" + block.group(1) + "}"));
      }
    }
    Files.writeString(
        folder.resolve("Examples.java"),
        PROGRAM.replace("@EXAMPLES@", String.join("\n", examples)));
    Path prices = Path.of("../examples/sp500.csv");
    Files.copy(prices, Files.createDirectory(folder.resolve("examples")).resolve("sp500.csv"));
    Files.writeString(
        folder.resolve("rates.csv"), Files.readString(prices).replace("close", "USD"));

    Process process =
        Jvm.of("--add-modules=jdk.incubator.vector -XX:TypeProfileLevel=121 Examples.java")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(output).isZero();
    assertThat(examples).hasSizeGreaterThan(5);
    assertThat(output)
        .as("the README's phi and volatility")
        .containsPattern("(?m)^0\\.98\\d+ 2\\.\\d+");
    assertThat(output).contains("name=growth");
  }

  @Test
  void theLinksLeadSomewhere() throws IOException {
    for (Path page : pages()) {
      for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(anchors(target)).as("a link in %s", page).contains(link.group(2));
        }
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line -> line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }
}
