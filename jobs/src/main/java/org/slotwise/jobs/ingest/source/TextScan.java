package org.slotwise.jobs.ingest.source;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import org.apache.commons.io.input.BoundedInputStream;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.InputSettings;

/**
 * One pass over a text file's bytes. It settles the encoding from the whole file, and finds where
 * rows start so that many tasks can read one large file and still know their line numbers.
 */
final class TextScan {
  static final int LONGEST_ROW = 1 << 20;
  private static final long SPLIT_BYTES = 24L << 20;

  /** Whole rows of a file. A length of -1 means all of it, however it is packed. */
  record Split(long offset, long length, long firstLine) implements Serializable {}

  /** How to read a file. */
  record Layout(
      SourceFile file, String charset, boolean gzipped, List<Split> splits, boolean endsMidLine)
      implements Serializable {
    Reader open(Split split) throws IOException {
      InputStream in =
          split.length() < 0
              ? file.open()
              : BoundedInputStream.builder()
                  .setInputStream(file.openAt(split.offset()))
                  .setMaxCount(split.length())
                  .get();
      Charset set = Charset.forName(charset);
      // Five bytes have no meaning in Windows-1252. They are harmless, unlike broken Unicode.
      BufferedReader reader =
          new BufferedReader(
              charset.startsWith("UTF")
                  ? new InputStreamReader(in, set.newDecoder())
                  : new InputStreamReader(in, set));
      reader.mark(1);
      if (reader.read() != '\ufeff') {
        reader.reset();
      }
      return reader;
    }

    String describe() {
      return charset + (gzipped ? ", gzip" : "");
    }
  }

  private final int delimiter;
  private final long splitBytes;
  private final List<Split> splits = new ArrayList<>();
  private long position;
  private long line = 1;
  private long rowStart;
  private long rowLine = 1;
  private long splitStart;
  private long splitLine = 1;
  private int previous = '\n';
  private boolean quoted;
  private boolean justUnquoted;
  private int continuations;
  private boolean multibyte;
  private long invalidLine;

  private TextScan(int delimiter, long splitBytes) {
    this.delimiter = delimiter;
    this.splitBytes = splitBytes;
  }

  /** The encoding that the first bytes show, if they show one. */
  static Optional<Charset> declared(byte[] head, InputSettings settings) {
    if (head.length >= 4) {
      if ((head[0] == (byte) 0xFF && head[1] == (byte) 0xFE)
          || (head[0] != 0 && head[1] == 0 && head[3] == 0)) {
        return Optional.of(StandardCharsets.UTF_16LE);
      }
      if ((head[0] == (byte) 0xFE && head[1] == (byte) 0xFF)
          || (head[0] == 0 && head[1] != 0 && head[2] == 0)) {
        return Optional.of(StandardCharsets.UTF_16BE);
      }
      if (head[0] == (byte) 0xEF && head[1] == (byte) 0xBB) {
        return Optional.of(StandardCharsets.UTF_8);
      }
    }
    return Optional.ofNullable(settings.form().encoding()).map(Charset::forName);
  }

  /**
   * Scans a file whose fields are parted by {@code delimiter}, or -1 if it has no quoted fields.
   */
  static Layout of(SourceFile file, int delimiter, InputSettings settings) throws IOException {
    Optional<Charset> declared = declared(file.head(4), settings);
    boolean gzipped = file.gzipped();
    List<Split> whole = List.of(new Split(0, -1, 1));
    if (declared.isPresent() && declared.get().name().matches("UTF-(16|32).*")) {
      return new Layout(file, declared.get().name(), gzipped, whole, false);
    }
    TextScan scan =
        new TextScan(delimiter, file.hadoop().get().getLong("slotwise.split.bytes", SPLIT_BYTES));
    try (InputStream in = file.open()) {
      byte[] buffer = new byte[1 << 16];
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        for (int i = 0; i < read; i++) {
          scan.accept(buffer[i] & 0xFF);
        }
        scan.checkRowLength();
      }
    } catch (EOFException | ZipException e) {
      throw file.damaged();
    }
    if (scan.quoted) {
      throw new BadInputException(
          "line "
              + scan.rowLine
              + " opens a double quote that is never closed. Export the file again; it may be cut"
              + " short.");
    }
    scan.splits.add(new Split(scan.splitStart, scan.position - scan.splitStart, scan.splitLine));
    return new Layout(
        file,
        declared.map(Charset::name).orElseGet(() -> scan.encoding(settings)),
        gzipped,
        gzipped ? whole : scan.splits,
        scan.previous != '\n' && scan.previous != '\r');
  }

  private void accept(int b) {
    if (!quoted && (previous == '\n' || previous == '\r') && b != '\n') {
      rowStart = position;
      rowLine = line;
      if (position - splitStart >= splitBytes) {
        splits.add(new Split(splitStart, position - splitStart, splitLine));
        splitStart = position;
        splitLine = line;
      }
    }
    boolean closes = b == '"' && quoted;
    if (b == '"' && delimiter >= 0) {
      // A quote within a bare value, as in 5" tall, opens nothing.
      quoted =
          !quoted
              && (justUnquoted
                  || previous == delimiter
                  || previous == '\n'
                  || previous == '\r'
                  || (position == 3 && previous == 0xBF));
    } else if (b == '\r' || (b == '\n' && previous != '\r')) {
      line++;
    }
    justUnquoted = closes;
    if (b >= 0x80 || continuations > 0) {
      followUtf8(b);
    }
    previous = b;
    position++;
  }

  private void followUtf8(int b) {
    if (continuations > 0 && (b & 0xC0) == 0x80) {
      multibyte |= --continuations == 0;
    } else if (continuations == 0 && b >= 0xC2 && b <= 0xF4) {
      continuations = b < 0xE0 ? 1 : b < 0xF0 ? 2 : 3;
    } else {
      continuations = 0;
      invalidLine = invalidLine == 0 ? rowLine : invalidLine;
    }
  }

  private void checkRowLength() {
    if (position - rowStart > LONGEST_ROW) {
      throw new BadInputException(
          "the row at line "
              + rowLine
              + " is longer than the limit of 1 MB. Look there for a double quote that is never"
              + " closed.");
    }
  }

  private String encoding(InputSettings settings) {
    if (invalidLine > 0 && multibyte) {
      throw new BadInputException(
          "it is partly UTF-8, but line "
              + invalidLine
              + " is not. Export it in one encoding, or name it in "
              + settings.key("encoding")
              + ".");
    }
    return invalidLine > 0 || (continuations > 0 && !multibyte) ? "windows-1252" : "UTF-8";
  }
}
