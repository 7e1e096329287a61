package org.volens.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.volens.app.App;

/** The process around the commands: its streams, its exit status and Ctrl-C. */
public final class Main {

  private Main() {}

  public static void main(String[] arguments) {
    VectorModule.load();
    if (arguments.length > 1) {
      App.prepare(arguments[0], arguments[1]);
    }
    // Spares picocli from loading classes that no option needs.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            System.err,
            Boolean.getBoolean("volens.terminal"));
    Interrupter interrupter = new Interrupter(Thread.currentThread());
    Runtime.getRuntime().addShutdownHook(interrupter);
    int status = Commands.run(arguments, console);
    interrupter.finished.countDown();
    System.exit(status);
  }

  /** On Ctrl-C, gives the command a moment to remove what it had half written. */
  private static final class Interrupter extends Thread {
    private static final int PATIENCE_SECONDS = 2;

    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread command;

    Interrupter(Thread command) {
      this.command = command;
    }

    @Override
    public void run() {
      command.interrupt();
      try {
        finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
      } catch (InterruptedException impatient) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
