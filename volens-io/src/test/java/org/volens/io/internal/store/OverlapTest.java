package org.volens.io.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.io.MadeFits;
import org.volens.io.SavedFit;

/** Writers and readers of one folder at one time. */
class OverlapTest {
  private static final LockFile.Locker NO_LOCKS =
      channel -> {
        throw new IOException("No locks available");
      };

  @TempDir Path folder;

  private static <T> FutureTask<T> started(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(task).start();
    return task;
  }

  /** Adds 1 to a file's number so many times, and then holds the lock until it is killed. */
  static final class Counter {
    public static void main(String[] arguments) throws IOException {
      Path folder = Path.of(arguments[0]);
      System.out.println("started");
      count(folder, 300);
      System.in.read();
      FolderLock.acquire(folder, () -> {});
      System.out.println("holding");
      System.in.read();
    }

    static int count(Path folder, int times) throws IOException {
      Path file = folder.resolve("count");
      for (int i = 0; i < times; i++) {
        try (FolderLock unused = FolderLock.acquire(folder, () -> {})) {
          Files.writeString(file, String.valueOf(Integer.parseInt(Files.readString(file)) + 1));
        }
      }
      return times;
    }
  }

  @Test
  void threadsAndProcessesTakeTurnsAndAKillFreesTheLock() throws Exception {
    Files.writeString(folder.resolve("count"), "0");
    String classPath =
        System.getProperty("java.class.path")
            + java.io.File.pathSeparator
            + System.getProperty("jdk.module.path", "");
    Process other =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classPath,
                Counter.class.getName(),
                folder.toString())
            .start();
    try (BufferedReader says =
        new BufferedReader(new InputStreamReader(other.getInputStream(), UTF_8))) {
      assertThat(says.readLine()).isEqualTo("started");
      FutureTask<Integer> thread = started(() -> Counter.count(folder, 300));
      Counter.count(folder, 300);
      thread.get();
      other.getOutputStream().write(0);
      other.getOutputStream().flush();
      assertThat(says.readLine()).isEqualTo("holding");

      assertThat(folder.resolve("count")).hasContent("900");
      Runnable giveUp =
          () -> {
            throw new CancellationException();
          };
      assertThatThrownBy(() -> FolderLock.acquire(folder, giveUp))
          .isInstanceOf(CancellationException.class);
      other.destroyForcibly().waitFor();
      FolderLock.acquire(folder, () -> {}).close();
      assertThat(folder.toFile().list()).containsExactly("count");
    } finally {
      other.destroyForcibly();
    }
  }

  @Test
  void aReaderAmongWritersSeesOneWholeFit() throws Exception {
    List<SavedFit> fits = List.of(MadeFits.plain(1), MadeFits.plain(2));
    fits.get(0).save(folder);
    List<FutureTask<SavedFit>> writers = new ArrayList<>();
    for (SavedFit fit : fits) {
      writers.add(
          started(
              () -> {
                for (int i = 0; i < 8; i++) {
                  fit.replace(folder);
                }
                return fit;
              }));
    }
    while (!writers.stream().allMatch(FutureTask::isDone)) {
      SavedFit seen = SavedFit.open(folder);
      SavedFit saved = fits.get((int) seen.fit().options().seed().orElseThrow() - 1);
      assertThat(seen.fit().draws().values("mu")).isEqualTo(saved.fit().draws().values("mu"));
    }
    for (FutureTask<SavedFit> writer : writers) {
      writer.get();
    }
    assertThat(folder.toFile().list()).hasSize(5);
  }

  @Test
  void aFailedLockIsNotTakenForAFileSystemWithoutLocks() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.ENGLISH);
    try {
      for (IOException failure :
          List.of(new IOException("Input/output error"), new FileLockInterruptionException())) {
        LockFile.Locker failing =
            channel -> {
              throw failure;
            };
        assertThatThrownBy(() -> FolderLock.acquire(folder, () -> {}, failing))
            .isInstanceOf(IOException.class);
      }
      try (FolderLock lock = FolderLock.acquire(folder, () -> {}, NO_LOCKS)) {
        assertThat(lock.excludesProcesses()).isFalse();
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void withoutLocksAChangeMeanwhileIsKeptAndOnlyOldStagingGoes() throws IOException {
    MadeFits.plain(1).save(folder);
    Path recent = Files.createDirectory(folder.resolve(AtomicFolder.STAGING + "2000000000-1"));
    Path old = Files.createDirectory(folder.resolve(AtomicFolder.STAGING + "2000000000-2"));
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    try (FolderLock lock = FolderLock.acquire(folder, () -> {}, NO_LOCKS)) {
      lock.watch(FitFolder.MANIFEST);
      String theirs = Files.readString(folder.resolve("fit.json")) + "\n";
      Files.writeString(folder.resolve("fit.json"), theirs);

      assertThatThrownBy(() -> MadeFits.plain(2).replace(folder))
          .hasMessageContaining("Another program changed");
      assertThat(Files.readString(folder.resolve("fit.json"))).isEqualTo(theirs);

      lock.watch(FitFolder.MANIFEST);
      MadeFits.plain(2).replace(folder);
    }
    assertThat(SavedFit.open(folder).fit().options().seed()).hasValue(2);
    assertThat(recent).exists();
    assertThat(old).doesNotExist();
  }
}
