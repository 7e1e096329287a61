package org.volens.app.internal.engine;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Volens;
import org.volens.internal.work.Workers;

/** Speaks the protocol of docs/engine.md: lines in, lines out, and a thread for each request. */
public final class Engine {
  private static final int PROTOCOL = 1;
  private static final long PROGRESS_NANOS = 100_000_000;
  private static final long PARENT_CHECK_MILLIS = 250;

  /** For requests to remove what they had half written. */
  private static final long PATIENCE_MILLIS = 2000;

  /** Reading a request takes several times its size. */
  private static final long LARGEST_REQUEST =
      Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 8);

  /** For another request, which has filled the heap, to fail and free it. */
  private static final int REPLY_TRIES = 100;

  private static final long REPLY_PAUSE_NANOS = 100_000_000;

  private final OutputStream out;
  private final HeldFits fits = new HeldFits();
  private final Map<Long, Job> running = new ConcurrentHashMap<>();
  private final CountDownLatch hungUp = new CountDownLatch(1);

  private Engine(OutputStream out) {
    this.out = out;
  }

  /** Serves until the input ends, the output breaks, or the parent process dies. */
  public static void serve(InputStream in, OutputStream out) throws IOException {
    Engine engine = new Engine(out);
    // A process that the parent forked may hold the input open.
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    engine.send(
        Json.of(
            "event", "ready",
            "protocol", PROTOCOL,
            "version", Volens.version(),
            "pid", ProcessHandle.current().pid(),
            "simd", Volens.scalarNotice().isEmpty(),
            "scalar", Volens.scalarNotice().orElse(null)));
    Workers.start("volens-requests", () -> engine.read(in));
    try {
      while (engine.isStillWanted(parent)) {
        // Waits.
      }
    } catch (InterruptedException signal) {
      // Stops in the same way.
    }
    engine.stop();
  }

  private boolean isStillWanted(Optional<ProcessHandle> parent) throws InterruptedException {
    try {
      return !hungUp.await(PARENT_CHECK_MILLIS, TimeUnit.MILLISECONDS)
          && parent.map(Engine::isStillParent).orElse(true);
    } catch (OutOfMemoryError takenByARequest) {
      return true;
    }
  }

  /** A dead process that nobody has waited for counts as alive, but has lost its children. */
  private static boolean isStillParent(ProcessHandle parent) {
    return parent.isAlive()
        && ProcessHandle.current().parent().map(now -> now.pid() == parent.pid()).orElse(false);
  }

  private void read(InputStream in) {
    try {
      RequestLines lines = new RequestLines(in, LARGEST_REQUEST);
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      while (lines.next()) {
        try {
          Json.parse(lines, fields);
          take(new RequestObject(new LinkedHashMap<>(fields)));
        } catch (IOException | OutOfMemoryError failure) {
          deliver(() -> refusal(fields, failure));
        }
        fields.clear();
      }
    } catch (IOException closed) {
      // As good as its end.
    } finally {
      hungUp.countDown();
    }
  }

  /** For a request of which only these fields could be read. */
  private static Map<String, ?> refusal(Map<String, @Nullable Object> fields, Throwable failure) {
    Long id = fields.get("id") instanceof Number number ? number.longValue() : null;
    if (failure instanceof RequestLines.TooLongException) {
      return error(
          id,
          "input",
          "The data are too large: the limit for one call is %s MB, or about %s numbers. Give fewer rows or columns, or the path of a file. With -Xmx in JAVA_OPTS the limit rises to an eighth of that memory, up to 1024 MB."
              .formatted(LARGEST_REQUEST >> 20, LARGEST_REQUEST / 11_000 * 1000));
    }
    return failure instanceof OutOfMemoryError
        ? error(id, "memory", Spelling.of(fields.get("language")).spell(outOfMemory()))
        : error(id, "fault", "A request is not a JSON object: " + failure.getMessage());
  }

  private void take(RequestObject request) throws IOException {
    if ("release".equals(request.get("op"))) {
      request.texts("fits").forEach(fits::release);
    } else if (!(request.get("id") instanceof Number id)) {
      send(error(null, "fault", "A request has no id."));
    } else if ("cancel".equals(request.get("op"))) {
      Optional.ofNullable(running.get(id.longValue())).ifPresent(Job::cancel);
    } else {
      Job job = new Job(id.longValue(), request);
      running.put(job.id, job);
      job.thread = Workers.start("volens-request-" + job.id, job);
    }
  }

  private void stop() {
    running.values().forEach(Job::cancel);
    long deadline = System.currentTimeMillis() + PATIENCE_MILLIS;
    try {
      for (Job job : running.values()) {
        Thread thread = job.thread;
        if (thread != null) {
          thread.join(Math.max(1, deadline - System.currentTimeMillis()));
        }
      }
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
    }
  }

  /** A caller that cannot be answered must not wait for ever, so the engine then stops. */
  private void deliver(Supplier<Map<String, ?>> message) {
    for (int tries = 0; tries < REPLY_TRIES; tries++) {
      try {
        send(message.get());
        return;
      } catch (OutOfMemoryError crowded) {
        LockSupport.parkNanos(REPLY_PAUSE_NANOS);
      } catch (IOException unwritable) {
        break;
      }
    }
    hungUp.countDown();
  }

  private void send(Map<String, ?> message) throws IOException {
    write(Json.line(message));
  }

  private synchronized void write(ByteArrayOutputStream line) {
    try {
      line.writeTo(out);
      out.flush();
    } catch (IOException nobodyListens) {
      hungUp.countDown();
    }
  }

  private static Map<String, ?> error(@Nullable Long id, String kind, @Nullable String message) {
    return Json.of("id", id, "event", "error", "kind", kind, "message", message);
  }

  private final class Job implements Runnable, Monitor {
    final long id;
    volatile @Nullable Thread thread;
    private final RequestObject request;
    private final Spelling spelling;
    private volatile boolean cancelled;
    private long lastProgress = System.nanoTime();

    Job(long id, RequestObject request) {
      this.id = id;
      this.request = request;
      spelling = Spelling.of(request.get("language"));
    }

    void cancel() {
      cancelled = true;
      Optional.ofNullable(thread).ifPresent(Thread::interrupt);
    }

    @Override
    public boolean cancelled() {
      return cancelled;
    }

    @Override
    public void progress(String stage, double share) {
      if (System.nanoTime() - lastProgress >= PROGRESS_NANOS) {
        lastProgress = System.nanoTime();
        sendProgress(stage, share, Map.of());
      }
    }

    @Override
    public void expect(Duration longest, String line) {
      sendProgress(
          "starting", 0, Map.of("seconds", longest.toSeconds(), "note", spelling.apply(line)));
    }

    private void sendProgress(String stage, double share, Map<String, Object> more) {
      Map<String, @Nullable Object> event =
          Json.of("id", id, "event", "progress", "stage", stage, "share", share);
      event.putAll(more);
      try {
        send(event);
      } catch (IOException unwritable) {
        throw new UncheckedIOException(unwritable);
      }
    }

    @Override
    public void run() {
      try {
        answer();
      } catch (IOException | RuntimeException | Error failure) {
        deliver(() -> explain(failure));
      } finally {
        running.remove(id, this);
      }
    }

    /** A method of its own, so that a result too large to send is garbage when that is told. */
    private void answer() throws IOException {
      Map<String, @Nullable Object> result = Json.of("id", id, "event", "result");
      result.putAll(new Services(request, spelling, fits, this).serve());
      send(result);
    }

    private Map<String, ?> explain(Throwable failure) {
      if (cancelled || failure instanceof CancellationException) {
        return error(id, "cancelled", "Cancelled.");
      }
      // Libraries and worker threads wrap what went wrong.
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof OutOfMemoryError) {
          return error(id, "memory", spelling.spell(outOfMemory()));
        }
      }
      String message = spelling.spell(failure);
      if (failure instanceof InvalidInputException || failure instanceof InvalidPathException) {
        return error(id, "input", message);
      }
      if (failure instanceof HeldFits.StaleException) {
        return error(id, "stale", message);
      }
      if (failure instanceof IOException) {
        return error(id, "io", message);
      }
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      return error(id, "fault", "This is a fault in Volens. Please report this trace:\n" + trace);
    }
  }

  private static String outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return "Out of memory: Java may use %s MB. Allow more with the environment variable JAVA_OPTS=-Xmx%sg before the engine starts, or ask for less: fewer «--threads», a lower «--ess» or «--draws», or a shorter series."
        .formatted(megabytes, 2 * megabytes / 1024 + 1);
  }
}
