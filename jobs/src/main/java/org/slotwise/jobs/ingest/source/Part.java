package org.slotwise.jobs.ingest.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.InputSettings;

/** A piece of a source that one task reads: a file, or a split of a large one. */
interface Part extends Serializable {
  String name();

  String detected();

  Header header();

  Cursor open() throws IOException;

  /** A part being read. */
  interface Cursor extends Closeable {
    /** The next row, or null after the last. */
    @Nullable RawRow next() throws IOException;
  }

  /** Looks a file over and cuts it into parts. */
  @FunctionalInterface
  interface Surveyor extends Serializable {
    List<Part> survey(SourceFile file, InputSettings settings) throws IOException;
  }
}
