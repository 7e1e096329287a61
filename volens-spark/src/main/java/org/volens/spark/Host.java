package org.volens.spark;

import java.net.URISyntaxException;
import java.net.URL;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Tells whether the JVM and the session are the job's own, or those of a program that runs it. */
final class Host {
  private static final String JOB = "org\\.volens\\.spark\\.(Job|Host)";

  private static final String LAUNCHERS = "org.apache.spark.deploy.";

  private Host() {}

  /**
   * True if a session is open already, or the job's caller is neither the JVM nor Spark's launcher.
   */
  static boolean isPresent() {
    String caller =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .map(StackWalker.StackFrame::getClassName)
                        .filter(name -> !name.matches(JOB))
                        .findFirst())
            .orElse(LAUNCHERS);
    return !caller.startsWith(LAUNCHERS)
        || SparkSession.getActiveSession().isDefined()
        || SparkSession.getDefaultSession().isDefined();
  }

  /** The session of a job without a host. It starts on demand. */
  static final class OwnSession implements Supplier<SparkSession>, AutoCloseable {
    private @Nullable SparkSession session;

    @Override
    public SparkSession get() {
      SparkSession spark = SparkSession.builder().getOrCreate();
      session = spark;
      if (spark.getClass().getName().startsWith("org.apache.spark.sql.connect.")) {
        sendJar(spark);
      }
      return spark;
    }

    /** A Connect server does not have the client's classes. */
    private static void sendJar(SparkSession spark) {
      URL jar = Host.class.getProtectionDomain().getCodeSource().getLocation();
      try {
        spark.addArtifact(jar.toURI());
      } catch (URISyntaxException malformed) {
        throw new IllegalStateException("Cannot send " + jar + " to the server", malformed);
      }
    }

    @Override
    public void close() {
      if (session != null) {
        session.stop();
      }
    }
  }
}
