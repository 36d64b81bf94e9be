package org.slotwise.jobs.config;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.slotwise.clinic.BadInputException;

/** Paths as users type them and as they like to read them. */
public final class Locations {
  private Locations() {}

  /** A relative path starts from the working folder of the default file system. */
  public static Path qualified(String path, Configuration hadoop) throws IOException {
    Path parsed = parse(path);
    try {
      return parsed.getFileSystem(hadoop).makeQualified(parsed);
    } catch (UnsupportedFileSystemException e) {
      throw new BadInputException(
          path
              + " is on a file system that this Hadoop does not have. Check the part before the"
              + " colon.");
    }
  }

  static Path parse(String path) {
    try {
      return new Path(path);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "\""
              + path
              + "\" is not a path that Hadoop accepts. Give a name that is not empty and has no"
              + " colon.");
    }
  }

  /**
   * Hadoop's local checksum files litter a folder, and make it refuse a file that a person has
   * edited.
   */
  public static FileSystem withoutChecksums(FileSystem files) {
    return files instanceof LocalFileSystem local ? local.getRaw() : files;
  }

  /** Local files without their scheme. */
  public static String shown(Path path) {
    return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
  }
}
