package org.volens.internal.work;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.volens.Monitor;

/** Runs numbered tasks on several threads, the caller's among them, under a {@link Monitor}. */
public final class Workers {
  /** One of several independent pieces of work. */
  public interface Task {
    /** No two tasks with the same {@code worker} run at once, so it can index scratch space. */
    void run(int worker, int index);
  }

  private final int threads;
  private final Monitor monitor;
  private String stage = "";
  private double shareBefore;
  private double shareAfter;
  private volatile boolean stopping;

  public Workers(int threads, Monitor monitor) {
    this.threads = threads;
    this.monitor = monitor;
  }

  /**
   * Starts work that keeps no process alive. Nothing that a result needs may be left to it
   * unjoined.
   */
  public static Thread start(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** The same monitor, with this label before each stage. */
  public static Monitor named(String label, Monitor monitor) {
    return new Monitor() {
      @Override
      public void progress(String stage, double share) {
        monitor.progress(label + ": " + stage, share);
      }

      @Override
      public boolean cancelled() {
        return monitor.cancelled();
      }
    };
  }

  public int threads() {
    return threads;
  }

  public Monitor monitor() {
    return monitor;
  }

  /**
   * A silent monitor for tasks that are long computations of their own. It also cancels them when
   * another task fails, or the thread that calls this is interrupted.
   */
  public Monitor forTasks() {
    Thread caller = Thread.currentThread();
    return new Monitor() {
      @Override
      public boolean cancelled() {
        return stopping || monitor.cancelled() || caller.isInterrupted();
      }
    };
  }

  /** Says that the next {@link #forEach} takes this stage from one share to the other. */
  public void announce(String stage, double shareBefore, double shareAfter) {
    this.stage = stage;
    this.shareBefore = shareBefore;
    this.shareAfter = shareAfter;
    monitor.progress(stage, shareBefore);
  }

  /** Throws if the user has asked to stop. */
  public void checkCancelled() {
    if (monitor.cancelled() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** Runs the tasks 0 to {@code count - 1}, and returns when every thread has ended. */
  public void forEach(int count, Task task) {
    stopping = false;
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Thread[] helpers = new Thread[Math.max(0, Math.min(threads, count) - 1)];
    for (int i = 0; i < helpers.length; i++) {
      int worker = i + 1;
      helpers[i] = start("volens-" + worker, () -> work(worker, count, task, next, failure));
    }
    work(0, count, task, next, failure);
    joinAll(helpers);
    shareBefore = shareAfter;
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure.get() instanceof Error error) {
      throw error;
    }
  }

  /** Like {@link #forEach}, for small work that does not count as progress. */
  public void forEachQuietly(int count, Task task) {
    new Workers(threads, monitor).forEach(count, task);
  }

  private void work(
      int worker, int count, Task task, AtomicInteger next, AtomicReference<Throwable> failure) {
    try {
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        checkCancelled();
        task.run(worker, i);
        if (worker == 0 && shareAfter > shareBefore) {
          monitor.progress(stage, shareBefore + (shareAfter - shareBefore) * (i + 1) / count);
        }
      }
    } catch (RuntimeException | Error thrown) {
      failure.compareAndSet(null, thrown);
      next.set(count);
      stopping = true;
    }
  }

  private void joinAll(Thread[] helpers) {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
          stopping = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
