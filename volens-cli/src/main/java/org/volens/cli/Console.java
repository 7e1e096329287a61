package org.volens.cli;

import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.app.App;
import org.volens.app.Listener;
import org.volens.app.Result;

/** A command's streams: results go to standard output, and all else to standard error. */
final class Console {
  /** Whoever read standard output has stopped, as {@code head} does. That is no fault. */
  static final class ClosedPipeException extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final InputStream in;
  private final OutputStream bytes;
  private final Writer out;
  private final PrintStream err;
  private final boolean terminal;
  private final ProgressBar progress;

  /** Shows progress only if {@code terminal} says that standard error is one. */
  Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.in = in;
    bytes = out;
    this.out = new BufferedWriter(new OutputStreamWriter(new Results(out), StandardCharsets.UTF_8));
    this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    this.terminal = terminal;
    progress = new ProgressBar(this.err, terminal);
  }

  InputStream in() {
    return in;
  }

  /** Hands the streams to the engine of the Python and R packages. */
  void serve() throws IOException {
    App.serve(in, bytes);
  }

  /** Standard output, with the progress bar out of its way. */
  Writer out() {
    progress.erase();
    return out;
  }

  void println(String line) throws IOException {
    out().append(App.printable(line)).append('\n');
  }

  /** A line on standard error. */
  void note(String line) {
    progress.erase();
    err.print(App.printable(line) + "\n");
  }

  void error(String message) {
    note("Error: " + message);
  }

  Monitor monitor() {
    return progress;
  }

  /** Shows what an operation has to say, with its result as JSON or as text. */
  Listener listener(boolean json) {
    return new Listener() {
      @Override
      public void progress(String stage, double share) {
        monitor().progress(stage, share);
      }

      @Override
      public void expect(Duration longest, String line) {
        if (terminal || longest.toMinutes() > 0) {
          note(line);
        }
      }

      @Override
      public void note(String line) {
        Console.this.note(line);
      }

      @Override
      public void warn(Notice notice) {
        note("Warning: " + notice.text());
      }

      @Override
      public void ready(Result result) throws IOException {
        if (json) {
          result.writeJson(out());
        } else {
          result.writeText(out());
        }
        finish();
      }
    };
  }

  void finish() throws IOException {
    out().flush();
  }

  /** Tells a closed pipe from a real failure, and stops a long output on Ctrl-C. */
  private static final class Results extends FilterOutputStream {
    Results(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (Thread.currentThread().isInterrupted()) {
        throw new IOException("Interrupted");
      }
      try {
        out.write(bytes, offset, length);
      } catch (IOException failure) {
        String reason = Failures.describe(failure);
        if (reason.equals(closedPipeMessage())) {
          throw new ClosedPipeException();
        }
        throw new IOException("Cannot write to standard output: " + reason + ".", failure);
      }
    }

    /** Java gives no error number, and the system's words depend on the locale: provoke them. */
    private static String closedPipeMessage() {
      try {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (Pipe.SinkChannel sink = pipe.sink()) {
          sink.write(ByteBuffer.allocate(1));
        }
        return "";
      } catch (IOException closed) {
        return Failures.describe(closed);
      }
    }
  }
}
