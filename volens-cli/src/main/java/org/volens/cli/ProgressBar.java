package org.volens.cli;

import java.io.PrintStream;
import org.volens.Monitor;
import org.volens.app.App;

/** One line on a terminal that shows the stage and how far it has come, and leaves no trace. */
final class ProgressBar implements Monitor {
  private static final int CELLS = 24;
  private static final int LONGEST_STAGE = 40;
  private static final long NANOS_BETWEEN_FRAMES = 80_000_000;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream terminal;
  private final boolean enabled;
  private boolean showing;
  private long lastFrame;

  ProgressBar(PrintStream terminal, boolean enabled) {
    this.terminal = terminal;
    this.enabled = enabled;
  }

  @Override
  public synchronized void progress(String stage, double share) {
    long now = System.nanoTime();
    if (!enabled || (showing && now - lastFrame < NANOS_BETWEEN_FRAMES)) {
      return;
    }
    int percent = (int) Math.max(0, Math.min(100, 100 * share));
    int filled = CELLS * percent / 100;
    String bar = "[" + "#".repeat(filled) + "-".repeat(CELLS - filled) + "] " + percent + "% ";
    String name = App.printable(stage.substring(0, Math.min(stage.length(), LONGEST_STAGE)));
    terminal.print(ERASE_LINE + bar + name);
    showing = true;
    lastFrame = now;
  }

  synchronized void erase() {
    if (showing) {
      terminal.print(ERASE_LINE);
      showing = false;
    }
  }
}
