package org.slotwise.jobs.warehouse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.Path;

/** The files of one table's Delta log. */
record LogFolder(Warehouse warehouse, String table) {
  /**
   * With those after it, the third latest checkpoint keeps 20 versions or more for slow readers.
   */
  private static final int CHECKPOINTS_KEPT = 3;

  private static final Pattern VERSIONED = Pattern.compile("\\.?(\\d{20})\\..*");
  private static final String CHECKPOINT = "\\d{20}\\.checkpoint\\.parquet";
  private static final String COMMIT = "\\d{20}\\.json";

  String name() {
    return table + "/_delta_log";
  }

  Path path() {
    return warehouse.path(name());
  }

  private static long version(String file) {
    Matcher name = VERSIONED.matcher(file);
    return name.matches() ? Long.parseLong(name.group(1)) : Long.MAX_VALUE;
  }

  /** Deletes the versions that later checkpoints have replaced, the oldest first. */
  void trim() throws IOException {
    List<String> files = warehouse.list(name());
    List<String> checkpoints = files.stream().filter(file -> file.matches(CHECKPOINT)).toList();
    if (checkpoints.size() >= CHECKPOINTS_KEPT) {
      long keptFrom = version(checkpoints.get(checkpoints.size() - CHECKPOINTS_KEPT));
      for (String file : files) {
        if (version(file) < keptFrom) {
          warehouse.files().delete(new Path(path(), file), false);
        }
      }
    }
  }

  /** The latest checkpoint and the commits after it, which are all that a reader needs. */
  private List<String> inUse() {
    List<String> files = warehouse.list(name());
    long from =
        files.stream()
            .filter(file -> file.matches(CHECKPOINT))
            .mapToLong(LogFolder::version)
            .max()
            .orElse(-1);
    return files.stream()
        .filter(
            file ->
                file.matches(CHECKPOINT)
                    ? version(file) == from
                    : file.matches(COMMIT) && version(file) > from)
        .toList();
  }

  /** Delta reads an emptied commit as one that did nothing. */
  Optional<Damage> emptied() {
    return inUse().stream()
        .map(file -> new Path(path(), file))
        .filter(file -> warehouse.status(file).getLen() == 0)
        .findFirst()
        .map(file -> new Damage(file, "is empty"));
  }

  /** The first file that cannot be part of a sound log, if one shows. */
  Optional<Damage> culprit() {
    List<String> files = inUse();
    long next = files.isEmpty() || !files.get(0).matches(CHECKPOINT) ? 0 : version(files.get(0));
    for (String file : files) {
      if (version(file) != next++) {
        return Optional.of(
            new Damage(
                new Path(path(), String.format(Locale.ROOT, "%020d.json", next - 1)),
                "is missing"));
      }
      if (!sound(new Path(path(), file))) {
        return Optional.of(new Damage(new Path(path(), file), "is cut short or damaged"));
      }
    }
    return Optional.empty();
  }

  /** It is read as Delta reads it, which on a local disk is with Hadoop's checksum. */
  private boolean sound(Path file) {
    try (InputStream in = file.getFileSystem(warehouse.hadoop()).open(file)) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      if (!file.getName().matches(COMMIT)) {
        return text.startsWith("PAR1") && text.endsWith("PAR1");
      }
      ObjectMapper json = new ObjectMapper();
      for (String line : text.lines().toList()) {
        json.readTree(line);
      }
      return !text.isBlank();
    } catch (ChecksumException | EOFException | JsonProcessingException e) {
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
