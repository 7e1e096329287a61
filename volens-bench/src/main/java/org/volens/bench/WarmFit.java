package org.volens.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.volens.FitOptions;
import org.volens.Series;
import org.volens.Volens;
import org.volens.io.ReadOptions;
import org.volens.io.SeriesReader;

/**
 * Fits a file's series for each seed on standard input, and prints the seconds. So another
 * language's benchmark can take turns with the library.
 */
public final class WarmFit {
  private WarmFit() {}

  public static void main(String[] arguments) throws IOException {
    Series series = SeriesReader.read(Path.of(arguments[0]), ReadOptions.defaults()).series();
    BufferedReader seeds =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String seed; (seed = seeds.readLine()) != null; ) {
      long start = System.nanoTime();
      Volens.fit(series, FitOptions.defaults().withSeed(Long.parseLong(seed)));
      System.out.println((System.nanoTime() - start) / 1e9);
    }
  }
}
