package org.slotwise.jobs.config;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;

/** The {@code publish} block. A null part is switched off. */
public record PublishSettings(
    @Nullable String keyVariable,
    @Nullable String keyAlias,
    @Nullable Integer retentionDays,
    @Nullable String catalog,
    @Nullable Database database,
    @Nullable String schema,
    int lockWaitSeconds)
    implements Serializable {
  private static final int LOCK_WAIT_SECONDS = 300;

  static PublishSettings read(Fields publish) {
    publish.only("patient_key", "retention_days", "catalog", "jdbc", "fhir");
    // The export reads these from the run's stored settings.
    Fields fhir = publish.get("fhir").only("patient_system", "practitioner_system");
    fhir.names().forEach(name -> fhir.find(name).ifPresent(PublishSettings::system));
    Fields key = publish.get("patient_key").only("env", "alias");
    if (key.has("env") && key.has("alias")) {
      throw new BadInputException("publish.patient_key has both env and alias. Keep one.");
    }
    Optional<Fields> jdbc = publish.find("jdbc");
    return new PublishSettings(
        key.find("env").map(Fields::text).orElse(null),
        key.find("alias").map(Fields::text).orElse(null),
        publish.find("retention_days").map(days -> days.between(0, 36_500)).orElse(null),
        publish.find("catalog").map(PublishSettings::identifier).orElse(null),
        jdbc.map(database -> Database.read(database, "schema", "lock_wait_seconds")).orElse(null),
        jdbc.flatMap(database -> database.find("schema"))
            .map(PublishSettings::identifier)
            .orElse(null),
        jdbc.flatMap(database -> database.find("lock_wait_seconds"))
            .map(seconds -> seconds.between(0, 86_400))
            .orElse(LOCK_WAIT_SECONDS));
  }

  private static void system(Fields field) {
    if (!field.text().matches("id|[a-z][\\w+.-]*:[^\\s|]+")) {
      throw field.mistake(
          "an identifier system such as \"https://fhir.nhs.uk/Id/nhs-number\", or id for the"
              + " server's own ids");
    }
  }

  private static String identifier(Fields field) {
    if (!field.text().matches("[a-z_][a-z0-9_]*")) {
      throw field.mistake("a name of small letters, digits and underscores");
    }
    return field.text();
  }
}
