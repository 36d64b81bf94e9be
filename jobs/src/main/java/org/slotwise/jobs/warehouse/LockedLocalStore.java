package org.slotwise.jobs.warehouse;

import io.delta.storage.HDFSLogStore;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Delta's log store for a local folder, behind a lock. A local rename replaces its target, so two
 * runs could otherwise both believe that they had committed the same version. It is public because
 * Delta makes it by name.
 */
public final class LockedLocalStore extends HDFSLogStore {
  public LockedLocalStore(Configuration hadoop) {
    super(hadoop);
  }

  @Override
  public void write(Path path, Iterator<String> actions, Boolean overwrite, Configuration hadoop)
      throws IOException {
    // The operating system's lock belongs to the whole process, so its threads take turns.
    synchronized (LockedLocalStore.class) {
      FileChannel lock = lock(new File(path.getParent().toUri().getPath(), ".lock"));
      try {
        File target = new File(path.toUri().getPath());
        if (!target.exists()) {
          // The checksum of a commit that has been lost would make this one look damaged.
          Files.deleteIfExists(target.toPath().resolveSibling("." + target.getName() + ".crc"));
        }
        super.write(path, actions, overwrite, hadoop);
      } finally {
        IOUtils.closeStream(lock);
      }
    }
  }

  /** Null on a mount that has no locks, where one run at a time must still be able to publish. */
  private static @Nullable FileChannel lock(File file) {
    FileChannel channel = null;
    try {
      channel =
          FileChannel.open(file.toPath(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      channel.lock();
      return channel;
    } catch (IOException e) {
      IOUtils.closeStream(channel);
      return null;
    }
  }
}
