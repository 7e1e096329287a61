package org.volens.io.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/**
 * The operating system's lock on an empty file, which is there only while it is held. The system
 * drops the lock when its process dies, so a file that is left behind blocks nobody.
 */
final class LockFile {
  /** Tries to lock a whole file, and throws where the file system has no locks. */
  interface Locker {
    boolean tryLock(FileChannel channel) throws IOException;
  }

  static final Locker SYSTEM = channel -> channel.tryLock() != null;

  /** ENOLCK, ENOSYS, ENOTSUP and EINVAL, and their like on Windows. */
  private static final Pattern NO_LOCKS =
      Pattern.compile(
          "(?i)no (record )?locks|not implemented|not supported|invalid argument|incorrect function");

  private static final int OPEN_TRIES = 25;
  private static final long PAUSE_NANOS = 20_000_000;

  /** Channels whose closing would drop a lock of this class' copy in another class loader. */
  private static final Map<Path, FileChannel> PARKED = new ConcurrentHashMap<>();

  private final Path path;
  private final Locker locker;
  private final List<FileChannel> channels = new ArrayList<>();
  private boolean locked;

  LockFile(Path path, Locker locker) {
    this.path = path;
    this.locker = locker;
  }

  /** False if another holds it. Where there are no locks, nobody does. */
  boolean take() throws IOException {
    boolean taken = false;
    try {
      FileChannel parked = PARKED.remove(path);
      FileChannel channel = parked == null ? open() : parked;
      channels.add(channel);
      try {
        if (!locker.tryLock(channel)) {
          return false;
        }
      } catch (OverlappingFileLockException heldInAnotherLoader) {
        channels.remove(channel);
        PARKED.put(path, channel);
        return false;
      } catch (ClosedChannelException | FileLockInterruptionException interrupted) {
        throw interrupted;
      } catch (IOException | UnsupportedOperationException failure) {
        if (!meansNoLocks(failure)) {
          throw new IOException(
              "Cannot lock %s (%s), so nothing was saved. Try again, or choose another folder."
                  .formatted(path, failure.getMessage()),
              failure);
        }
        taken = true;
        return true;
      }
      locked = isStillAtItsPath();
      taken = locked;
      if (taken) {
        shareWithOtherUsers();
      }
      return taken;
    } finally {
      if (!taken) {
        closeChannels();
      }
    }
  }

  /**
   * Java passes on only the system's words for an error. Where they are translated they cannot be
   * told apart, and the check before the commit is then the guard.
   */
  private static boolean meansNoLocks(Exception failure) {
    return failure instanceof UnsupportedOperationException
        || NO_LOCKS.matcher(String.valueOf(failure.getMessage())).find()
        || !Locale.getDefault().getLanguage().equals("en");
  }

  boolean isLocked() {
    return locked;
  }

  void release() throws IOException {
    try {
      Files.deleteIfExists(path);
    } catch (IOException undeletable) {
      // The next holder uses it as it is.
    } finally {
      closeChannels();
    }
  }

  /**
   * The last holder may have deleted the file between our opening and locking it. Java has no inode
   * for a channel, but refuses a second lock on the very file that it has locked.
   */
  private boolean isStillAtItsPath() throws IOException {
    try {
      FileChannel second = FileChannel.open(path, WRITE, NOFOLLOW_LINKS);
      channels.add(second);
      locker.tryLock(second);
      return false;
    } catch (OverlappingFileLockException sameFile) {
      return true;
    } catch (NoSuchFileException | AccessDeniedException deleted) {
      return false;
    }
  }

  /** Access is denied for a moment while Windows deletes it, or before another user shares it. */
  private FileChannel open() throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        return FileChannel.open(path, CREATE, WRITE, NOFOLLOW_LINKS);
      } catch (AccessDeniedException denied) {
        if (tries == OPEN_TRIES) {
          throw denied;
        }
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }

  /** All who may write in the folder must be able to wait for the file, and to take it over. */
  private void shareWithOtherUsers() {
    try {
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-rw-rw-"));
    } catch (IOException | UnsupportedOperationException notOursToShare) {
      // Its owner has shared it, or the folder's own rules apply.
    }
  }

  private void closeChannels() throws IOException {
    for (FileChannel channel : channels) {
      channel.close();
    }
  }
}
