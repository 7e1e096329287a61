package org.volens.io.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.io.MadeFits;
import org.volens.io.SavedFit;

/** Renames that fail, and processes that die among them. */
class CommitTest {
  private static final Map<String, String> OLD = Map.of("a", "old", "c", "old", "gone", "old");
  private static final Map<String, String> NEW = Map.of("a", "new", "b", "new", "c", "new");

  @TempDir Path root;

  /** Refuses to replace the file c so many times, and dies at the moves that it is told to. */
  private static final class Faulty implements Commit.Disk {
    private final IntPredicate dies;
    private int refusals;
    private int moves;

    Faulty(int refusals, IntPredicate dies) {
      this.refusals = refusals;
      this.dies = dies;
    }

    @Override
    public void move(Path from, Path to) throws IOException {
      if (to.endsWith("c") && refusals-- > 0) {
        throw new AccessDeniedException(to.toString());
      }
      if (dies.test(moves++)) {
        throw new IllegalStateException("killed");
      }
      Commit.DISK.move(from, to);
    }

    @Override
    public void pause() {}
  }

  private static void change(Path folder, Commit.Disk disk) throws IOException {
    Files.createDirectories(folder);
    for (String name : OLD.keySet()) {
      Files.writeString(folder.resolve(name), "old");
    }
    try (AtomicFolder change = AtomicFolder.begin(folder, disk)) {
      for (String name : NEW.keySet()) {
        change.write(name, out -> out.write("new"));
      }
      change.remove("gone");
      change.commit();
    }
  }

  private static Map<String, String> onDisk(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (String name : AtomicFolder.names(folder)) {
      files.put(name, Files.readString(folder.resolve(name)));
    }
    return files;
  }

  private static Map<String, String> viewed(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (FolderView view = new FolderView(folder)) {
      for (String name : AtomicFolder.contents(folder)) {
        files.put(name, new String(view.get(name).read().readAllBytes(), UTF_8));
      }
    }
    return files;
  }

  @Test
  void aFileThatIsHeldForAMomentIsWaitedFor() throws IOException {
    change(root, new Faulty(5, move -> false));
    assertThat(onDisk(root)).isEqualTo(NEW);
  }

  @Test
  void aFileThatStaysHeldIsNamedAndTheOthersArePutBack() throws IOException {
    assertThatThrownBy(() -> change(root, new Faulty(1000, move -> false)))
        .hasMessageContainingAll(root.resolve("c").toString(), "as it was");
    assertThat(onDisk(root)).isEqualTo(OLD);
  }

  @Test
  void aKillAtAnyMoveOfACommitOrItsUndoingLeavesOneWholeState() throws IOException {
    for (int at = 0; at < 7; at++) {
      int fatal = at;
      Path folder = root.resolve("killed-" + at);
      assertThatThrownBy(() -> change(folder, new Faulty(1000, move -> move == fatal)))
          .hasMessage("killed");

      Map<String, String> seen = viewed(folder);
      assertThat(seen).isEqualTo(at == 0 ? OLD : NEW);
      AtomicFolder.begin(folder).close();
      assertThat(onDisk(folder)).isEqualTo(seen);
    }
  }

  @Test
  void aCommitThatCannotBeUndoneSaysSo() throws IOException {
    Commit.Disk failing =
        new Commit.Disk() {
          private int moves;

          @Override
          public void move(Path from, Path to) throws IOException {
            if (moves++ >= 2) {
              throw new IOException("Input/output error");
            }
            Commit.DISK.move(from, to);
          }

          @Override
          public void pause() {}
        };
    assertThatThrownBy(() -> change(root, failing)).hasMessageContainingAll("half done", "error");
    assertThat(viewed(root)).isEqualTo(NEW);
  }

  @Test
  void aHalfMovedFitOpensWithoutAWrite() throws IOException {
    Path pending = root.resolve(Commit.FOLDER);
    MadeFits.plain(1).save(root);
    MadeFits.plain(2).save(pending);
    Commit.DISK.move(pending.resolve("draws.csv"), root.resolve("draws.csv"));

    try (FolderLock unused = FolderLock.acquire(root, () -> {})) {
      assertThat(SavedFit.open(root).fit().options().seed()).hasValue(2);
    }
    assertThat(pending.toFile().list()).hasSize(4);
  }

  private void saveListing(Path folder, String name) throws IOException {
    MadeFits.plain(1).save(folder);
    Path manifest = folder.resolve("fit.json");
    String listed = "$0\"" + name + "\": \"0\",";
    Files.writeString(
        manifest, Files.readString(manifest).replaceFirst("\"checksums\" ?: ?\\{", listed));
    Files.writeString(folder.resolve(name), "");
  }

  @Test
  void replacingOrDeletingAFitRemovesTheFilesThatItListed() throws IOException {
    for (String name : List.of("replaced", "deleted")) {
      saveListing(root.resolve(name), "draws-sv-t.csv");
      Files.writeString(root.resolve(name).resolve("notes.txt"), "mine");
      assertThat(SavedFit.open(root.resolve(name)).fit().options().seed()).hasValue(1);
    }
    MadeFits.plain(2).replace(root.resolve("replaced"));
    FitFolder.delete(root.resolve("deleted"));

    assertThat(root.resolve("replaced").toFile().list())
        .hasSize(6)
        .doesNotContain("draws-sv-t.csv");
    assertThat(root.resolve("deleted").toFile().list()).containsExactly("notes.txt");
  }

  @Test
  void aListedPathIsDamageAndIsNeverRemoved() throws IOException {
    Path folder = root.resolve("fit");
    saveListing(folder, "../mine.csv");

    assertThatThrownBy(() -> SavedFit.open(folder)).hasMessageContaining("damaged");
    MadeFits.plain(2).replace(folder);
    assertThat(root.resolve("mine.csv")).exists();
  }
}
