package org.volens.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The launcher script, in an empty project whose Java and Maven mostly just say how they were
 * called.
 */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String FAKE_JAVA =
      """
      #!/bin/sh
      home=${0%/bin/java}
      case $* in
        *Mistyped*-version) echo "Unrecognized VM option 'Mistyped'" >&2; exit 1 ;;
        *-version) echo "    java.home = $home" >&2; exit ;;
        *DumpLoadedClassList*) echo attempt >>"$home/attempts"; [ ! -f "$home/fails" ]; exit ;;
        *-Xshare:dump*)
          for word; do
            case $word in -XX:SharedArchiveFile=*) echo whole >"${word#*=}" ;; esac
          done
          exit ;;
      esac
      printf '[%s]' "$@"; cat; exit 7
      """;

  @TempDir Path scratch;
  private Path project;
  private Path jdk;
  private Path link;
  private Path target;
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> command = new ArrayList<>();

  @BeforeEach
  void makeProject() throws IOException {
    project = scratch.toRealPath().resolve("my project");
    jdk = scratch.resolve("a jdk");
    script(project.resolve("volens"), Files.readString(Path.of("../volens")));
    try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of("src/dist/lib"))) {
      for (Path file : files) {
        script(project.resolve("volens-cli").resolve(file), Files.readString(file));
      }
    }
    target = project.resolve("volens-cli/target");
    Files.createDirectories(project.resolve("volens-core/src/main"));
    script(jdk.resolve("bin/java"), FAKE_JAVA);
    release("17.0.1", "java.base jdk.incubator.vector");
    script(jdk.resolve("bin/javac"), "#!/bin/sh\necho javac 17.0.1");
    maven("echo noise; cat; echo built >>builds; : >volens-cli/target/volens-next.jar");
    link = Files.createSymbolicLink(scratch.resolve("link"), Path.of("my project/volens"));
    command.addAll(List.of(link.toString(), "fit", "a *.csv"));
    environment.put("JAVA_HOME", jdk.toString());
    environment.put("JAVA_OPTS", "-Xmx1g -Dx=y");
    environment.put("PATH", jdk.resolve("bin") + ":" + System.getenv("PATH"));
  }

  private void release(String version, String modules) throws IOException {
    Files.writeString(
        jdk.resolve("release"),
        "JAVA_VERSION=\"%s\"\nMODULES=\"%s\"\n".formatted(version, modules));
  }

  /** Puts a script first on the PATH in place of Java, as version managers do. */
  private void wrapper(String commands) throws IOException {
    script(scratch.resolve("shims/java"), "#!/bin/sh\n" + commands);
    environment.remove("JAVA_HOME");
    environment.merge("PATH", scratch.resolve("shims") + ":", (path, shims) -> shims + path);
  }

  /** The Java that runs the tests, and a jar that stands for Volens's. */
  private void realJava() throws IOException {
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Main-Class", Probe.class.getName());
    String entry = Probe.class.getName().replace('.', '/') + ".class";
    Path jar = Files.createDirectories(target).resolve("volens.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
        InputStream in = Probe.class.getResourceAsStream("/" + entry)) {
      out.putNextEntry(new JarEntry(entry));
      in.transferTo(out);
    }
  }

  /** Prints a file and names the collectors. It fails the rehearsal, so no archive is made. */
  public static final class Probe {
    public static void main(String[] arguments) throws IOException {
      System.out.print(Files.readString(Path.of(arguments[1])));
      for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
        System.out.println(collector.getName());
      }
      System.out.println(System.getProperty("java.vm.info"));
    }
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  private void maven(String commands) throws IOException {
    script(jdk.resolve("bin/mvn"), "#!/bin/sh\n" + commands);
  }

  private Process start() throws IOException {
    Path input = Files.writeString(Files.createTempFile(scratch, "input", ""), "piped");
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeIf(name -> name.matches("(.*JAVA|LC|LANG).*"));
    builder.environment().putAll(environment);
    return builder.redirectInput(input.toFile()).directory(jdk.toFile()).start();
  }

  private static Run finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  @Test
  void buildsOnceAndPassesEverythingThrough() throws Exception {
    Run first = finish(start());
    Run second = finish(start());

    assertThat(first.err()).startsWith("Building");
    assertThat(first.out())
        .startsWith("[")
        .contains("[-Xmx1g][-Dx=y]", "SharedArchiveFile")
        .doesNotContain("--add-modules")
        .endsWith("[" + project + "/volens-cli/target/volens.jar][fit][a *.csv]piped");
    assertThat(second).isEqualTo(new Run(7, first.out(), ""));
  }

  @Test
  void rebuildsForNewerSourcesPastTheLockOfADeadBuild() throws Exception {
    finish(start());
    Files.setLastModifiedTime(target.resolve("volens.jar"), FileTime.fromMillis(0));
    Files.createSymbolicLink(target.resolve("build.lock"), Path.of("2000000000"));

    assertThat(finish(start()).status()).isEqualTo(7);
    assertThat(project.resolve("builds")).content().hasLineCount(2);
  }

  @Test
  void twoAtOnceBuildOnce() throws Exception {
    maven("sleep 1; echo built >>builds; : >volens-cli/target/volens-next.jar");
    Process one = start();
    Process other = start();

    assertThat(finish(one).status()).isEqualTo(7);
    assertThat(finish(other).status()).isEqualTo(7);
    assertThat(project.resolve("builds")).content().hasLineCount(1);
  }

  @Test
  void explainsAFailedBuildAndAnUnfitJava() throws Exception {
    maven("echo the cause; exit 1");
    Run failed = finish(start());
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("the cause", "The build failed");

    Files.delete(jdk.resolve("bin/javac"));
    assertThat(finish(start()).err()).contains("needs javac");
    Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"1.8.0_292\"\n");
    assertThat(finish(start()).err()).contains("Java 1.8.0_292, which is too old");
    Files.delete(jdk.resolve("bin/java"));
    assertThat(finish(start()).err()).contains("has no bin/java", "JDK 17");
  }

  @Test
  void aReadOnlyCheckoutRunsItsJar() throws Exception {
    finish(start());
    Files.setLastModifiedTime(target.resolve("volens.jar"), FileTime.fromMillis(0));
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("r-xr-xr-x"));
    if (Files.isWritable(target)) {
      // Root may write anywhere, so another user runs it.
      assumeTrue(Files.isExecutable(Path.of("/usr/bin/setpriv")), "cannot stop being root");
      Files.setPosixFilePermissions(scratch, PosixFilePermissions.fromString("rwxr-xr-x"));
      command.addAll(0, List.of("/usr/bin/setpriv", "--reuid=65534"));
    }

    Run run = finish(start());
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwxr-xr-x"));

    assertThat(run.status()).as(run.err()).isEqualTo(7);
    assertThat(run.err()).contains("sources are newer", "read-only").hasLineCount(1);
  }

  @Test
  void aCutOrDeletedArchiveIsMadeAgain() throws Exception {
    maven(
        "touch -t 200101010000 volens-cli/target/build.started volens-cli/target/volens-next.jar");
    Files.delete(project.resolve("volens-core/src/main"));
    finish(start());
    Path archive = target.resolve("volens-17.0.1.jsa");

    Files.writeString(archive, "wh");
    assertThat(finish(start()).out()).contains(archive.toString());
    assertThat(archive).hasContent("whole");

    Files.delete(archive);
    finish(start());
    assertThat(archive).hasContent("whole");

    Files.writeString(archive, "wh");
    Files.createFile(jdk.resolve("fails"));
    assertThat(finish(start()).out()).contains("[fit]").doesNotContain("SharedArchiveFile");
  }

  @Test
  void aFailedArchiveIsTriedThreeTimesAndThenDaily() throws Exception {
    maven(
        "touch -t 200101010000 volens-cli/target/build.started volens-cli/target/volens-next.jar");
    Files.delete(project.resolve("volens-core/src/main"));
    Files.createFile(jdk.resolve("fails"));
    for (int run = 0; run < 5; run++) {
      assertThat(finish(start()).out()).contains("[fit]").doesNotContain("SharedArchiveFile");
    }
    assertThat(jdk.resolve("attempts")).content().hasLineCount(3);

    Files.delete(jdk.resolve("fails"));
    Files.setLastModifiedTime(
        target.resolve("volens-17.0.1.jsa.failures"),
        FileTime.from(Instant.now().minus(Duration.ofHours(25))));
    assertThat(finish(start()).out()).contains("SharedArchiveFile");
  }

  @Test
  void aWrapperIsAskedWhichJavaItRuns() throws Exception {
    wrapper("exec '" + jdk + "/bin/java' \"$@\"");
    assertThat(finish(start()).out()).contains("volens-17.0.1.jsa").doesNotContain("--add-modules");

    release("99", "java.base jdk.incubator.vector");
    assertThat(finish(start()).out()).contains("[--add-modules][jdk.incubator.vector]");
    release("99", "java.base");
    assertThat(finish(start()).out()).contains("[fit]").doesNotContain("--add-modules");

    wrapper("echo 'openjdk version \"11.0.2\" 2019-01-15' >&2");
    assertThat(finish(start()).err()).contains("Java 11.0.2, which is too old");
    wrapper("echo 'No version is set'; exit 126");
    assertThat(finish(start()).err()).contains("does not start", "No version is set");
  }

  @Test
  void aBundledRuntimeBeatsJavaHomeButNotTheOverride() throws Exception {
    Path runtime = project.resolve("volens-cli/src/dist/lib/runtime");
    script(runtime.resolve("bin/java"), FAKE_JAVA);
    Files.writeString(runtime.resolve("release"), "JAVA_VERSION=\"25\"\n");
    release("11", "java.base");
    assertThat(finish(start()).out())
        .contains("tested.options]", "[@" + runtime + "/volens.options][fit]")
        .doesNotContain("-jar");

    environment.put("VOLENS_JAVA_HOME", jdk.toString());
    assertThat(finish(start()).err()).contains("too old", "VOLENS_JAVA_HOME");
    release("26", "java.base");
    assertThat(finish(start()).out()).contains("later.options]", "[-jar]").doesNotContain("tested");
  }

  @Test
  void openJ9IsRefused() throws Exception {
    Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"21\"\nJVM_VARIANT=\"Openj9\"\n");
    assertThat(finish(start()).err()).contains("is OpenJ9", "HotSpot");
    wrapper("echo '    java.vm.name = Eclipse OpenJ9 VM' >&2");
    assertThat(finish(start()).err()).contains("is OpenJ9", "HotSpot");
  }

  @Test
  void anUntestedJavaStillRefusesAMistypedOption() throws Exception {
    release("99", "java.base");
    environment.put("JAVA_OPTS", "-XX:+Mistyped");
    Run run = finish(start());

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("Unrecognized VM option");
  }

  @ParameterizedTest
  @CsvSource({"-XX:+UseSerailGC, UseSerailGC", "-Xmx1k, heap"})
  void aBadOptionIsRefusedOnStandardError(String option, String cause) throws Exception {
    realJava();
    environment.put("JAVA_OPTS", option);
    Run run = finish(start());

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_OPTS, -Dx=y, MarkSweepCompact",
    "JAVA_OPTS, @options, G1",
    "JDK_JAVA_OPTIONS, @options, G1",
    "JAVA_TOOL_OPTIONS, -XX:VMOptionsFile=options, G1"
  })
  void theCollectorIsSerialUnlessAnotherIsChosen(String variable, String value, String collector)
      throws Exception {
    assumeTrue(Runtime.version().feature() <= 25, "later Javas choose their own");
    realJava();
    Files.writeString(jdk.resolve("options"), "-XX:+UseG1GC\n");
    Files.createFile(jdk.resolve("a *.csv"));
    environment.put(variable, value);
    Run run = finish(start());

    assertThat(run.out()).as(run.err()).contains(collector).doesNotContain("emulated-client");
  }

  @ParameterizedTest
  @CsvSource({"LANG, C", "LANG, xx_XX.UTF-8", "LC_ALL, xx_XX", "LC_CTYPE, UTF-8", "LC_TIME, xx_XX"})
  void aLocaleThatIsNotInstalledStillOpensAnyName(String variable, String locale) throws Exception {
    realJava();
    environment.put("LANG", "C.UTF-8");
    environment.put(variable, locale);
    // The shell spells the name, as this JVM's own locale may be unable to.
    String steps =
        "name=$(printf 'donn\\303\\251es.csv'); echo opened >$name; \"$0\" fit $name; rm $name";
    command.addAll(0, List.of("sh", "-c", steps));
    Run run = finish(start());

    assertThat(run.out()).as(run.err()).startsWith("opened");
  }
}
