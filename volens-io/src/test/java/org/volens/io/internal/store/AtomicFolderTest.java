package org.volens.io.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.InvalidInputException;
import org.volens.io.MadeFits;
import org.volens.io.SavedFit;

class AtomicFolderTest {
  @TempDir Path root;

  private static void failHalfWay(Path folder) throws IOException {
    try (AtomicFolder change = AtomicFolder.begin(folder)) {
      change.write("a", out -> out.write("new"));
      change.write(
          "b",
          out -> {
            throw new IOException("No space left on device");
          });
      change.commit();
    }
  }

  @Test
  void aFailedWriteLeavesNoTrace() throws IOException {
    Files.writeString(root.resolve("a"), "old");

    assertThatThrownBy(() -> failHalfWay(root)).hasMessageContaining("No space");
    assertThatThrownBy(() -> failHalfWay(root.resolve("x/y"))).hasMessageContaining("No space");

    assertThat(root.toFile().list()).containsExactly("a");
    assertThat(root.resolve("a")).hasContent("old");
  }

  @Test
  void aKillAmongTheRenamesIsFinishedByTheNextReader() throws IOException {
    Path folder = root.resolve("fit");
    Path committed = folder.resolve(Commit.FOLDER);
    MadeFits.plain(1).save(folder);
    MadeFits.plain(2).save(committed);
    Files.delete(folder.resolve("draws.csv"));
    Files.move(committed.resolve("draws.csv"), folder.resolve("draws.csv"));

    assertThat(SavedFit.open(folder).fit().options().seed()).hasValue(2);
    assertThat(committed).doesNotExist();
  }

  @Test
  void clearsWhatADeadProcessStagedWhateverItsIdButNotALivingOne() throws IOException {
    String idInAnotherContainer = ProcessHandle.current().pid() + "-1";
    Path dead = Files.createDirectory(root.resolve(AtomicFolder.STAGING + idInAnotherContainer));
    Files.writeString(dead.resolve("draws.csv"), "half");
    try (AtomicFolder living = AtomicFolder.begin(root)) {
      Path waiting = living.write("a", out -> out.write("a"));

      MadeFits.plain(1).save(root);

      assertThat(dead).doesNotExist();
      assertThat(waiting).exists();
    }
  }

  @Test
  void writesThroughALinkToTheFolderButNotThroughALinkToAFile() throws IOException {
    Path real = Files.createDirectory(root.resolve("real"));
    Path link = Files.createSymbolicLink(root.resolve("link"), real);
    Path precious = Files.writeString(root.resolve("precious"), "mine");
    Files.createSymbolicLink(real.resolve("a"), precious);

    try (AtomicFolder change = AtomicFolder.begin(link)) {
      change.write("a", out -> out.write("new"));
      change.commit();
    }

    assertThat(link).isSymbolicLink();
    assertThat(real.resolve("a")).hasContent("new");
    assertThat(precious).hasContent("mine");
    assertThatThrownBy(() -> AtomicFolder.requireWritable(precious.resolve("below")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("not a folder");
  }
}
