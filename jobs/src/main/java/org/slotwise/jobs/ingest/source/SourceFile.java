package org.slotwise.jobs.ingest.source;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Locations;

/**
 * A file that an executor can open.
 *
 * @param name its path below the input's, for messages
 */
record SourceFile(String path, String name, long bytes, SourceFile.Hadoop hadoop)
    implements Serializable {
  /** Hadoop's settings, on any executor. */
  interface Hadoop extends Supplier<Configuration>, Serializable {}

  private static final int BUFFER = 1 << 16;

  /** The file at a path, or those in the folder there, leaving out hidden and marker files. */
  static List<SourceFile> list(InputSettings settings, Configuration hadoop, Hadoop everywhere)
      throws IOException {
    Path root = Locations.qualified(settings.path(), hadoop);
    FileSystem files = root.getFileSystem(hadoop);
    if (!files.exists(root)) {
      throw new BadInputException(
          "There is nothing at "
              + Locations.shown(root)
              + ". Check "
              + settings.key("path")
              + "; a relative path starts from the configuration's folder.");
    }
    List<SourceFile> found = new ArrayList<>();
    collect(files, files.getFileStatus(root), "", everywhere, found);
    if (found.isEmpty()) {
      throw new BadInputException(
          "The folder " + Locations.shown(root) + " holds no files. Check that the extract ran.");
    }
    found.sort(Comparator.comparing(SourceFile::path));
    return found;
  }

  private static void collect(
      FileSystem files, FileStatus status, String folder, Hadoop hadoop, List<SourceFile> found)
      throws IOException {
    String name = folder + status.getPath().getName();
    if (status.isFile()) {
      found.add(new SourceFile(status.getPath().toString(), name, status.getLen(), hadoop));
      return;
    }
    for (FileStatus child : files.listStatus(status.getPath())) {
      if (!child.getPath().getName().matches("[._~].*")) {
        collect(files, child, name + "/", hadoop, found);
      }
    }
  }

  /** The file's bytes from an offset, as stored. */
  InputStream openAt(long offset) throws IOException {
    Path file = new Path(path);
    FSDataInputStream in = Locations.withoutChecksums(file.getFileSystem(hadoop.get())).open(file);
    in.seek(offset);
    return new BufferedInputStream(in, BUFFER);
  }

  boolean gzipped() throws IOException {
    try (InputStream in = openAt(0)) {
      return in.read() == 0x1f && in.read() == 0x8b;
    }
  }

  /** The file's bytes, unpacked if need be. */
  InputStream open() throws IOException {
    return gzipped() ? new GZIPInputStream(openAt(0), BUFFER) : openAt(0);
  }

  byte[] head(int length) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(length);
    } catch (EOFException | ZipException e) {
      throw damaged();
    }
  }

  BadInputException damaged() {
    return new BadInputException(
        "the compressed file is cut short or damaged. Copy or export it again.");
  }
}
