package org.slotwise.jobs.warehouse;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.UUID;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.PublishSettings;
import org.slotwise.jobs.config.Settings;

/**
 * What turns values into a run's rows.
 *
 * @param patientKey hashes patient ids; null to leave them as they are
 */
public record RunStamp(String runId, LocalDate runDate, ZoneId zone, byte @Nullable [] patientKey)
    implements Serializable {
  /** Starts a patient's id that is a hash already. Real ids are stripped when read. */
  public static final String HASHED = " #";

  private static final DateTimeFormatter ID_TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssSSS").withZone(ZoneOffset.UTC);
  private static final int SHORTEST_KEY = 16;

  /** Ids sort by the time that their run started. */
  public static RunStamp begin(Settings settings, Configuration hadoop, Clock clock)
      throws IOException {
    return new RunStamp(
        idsFrom(clock.instant()) + "-" + UUID.randomUUID().toString().substring(0, 6),
        settings.date(),
        settings.zone(),
        key(settings.publish(), hadoop));
  }

  /** Sorts before the id of every run that started at or after the instant. */
  static String idsFrom(Instant instant) {
    return ID_TIME.format(instant);
  }

  private static byte @Nullable [] key(PublishSettings publish, Configuration hadoop)
      throws IOException {
    if (publish.keyVariable() == null && publish.keyAlias() == null) {
      return null;
    }
    char[] stored =
        publish.keyAlias() == null
            ? null
            : hadoop.getPasswordFromCredentialProviders(publish.keyAlias());
    String key =
        publish.keyVariable() != null
            ? System.getenv(publish.keyVariable())
            : stored == null ? null : new String(stored);
    if (key == null || key.length() < SHORTEST_KEY) {
      throw new BadInputException(
          "The key that publish.patient_key names is "
              + (key == null ? "not there" : "too short")
              + ". Give the Spark driver one of at least "
              + SHORTEST_KEY
              + " characters.");
    }
    return key.getBytes(StandardCharsets.UTF_8);
  }

  public boolean hidesPatients() {
    return patientKey != null;
  }

  /** A booking's key as it may be published. Unhashed, a patient's id could be guessed from it. */
  public long bookingKey(long key) {
    return patientKey == null
        ? key
        : Long.parseUnsignedLong(requireNonNull(patient("booking " + key)).substring(0, 16), 16);
  }

  /** The id as it may be published: itself, or the first 128 bits of its HMAC-SHA256 in hex. */
  public @Nullable String patient(@Nullable String id) {
    if (id != null && id.startsWith(HASHED)) {
      return id.substring(HASHED.length());
    }
    return patientKey == null || id == null
        ? id
        : new HmacUtils(HmacAlgorithms.HMAC_SHA_256, patientKey).hmacHex(id).substring(0, 32);
  }
}
