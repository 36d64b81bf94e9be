package org.slotwise.jobs.ingest;

import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * What is read only for the booking desk.
 *
 * @param contacts null if the clinic gives none
 * @param near the calendars from the run date to the last day with a standby list
 * @param resources each request's Appointment as JSON, by id; null unless the list is FHIR
 */
public record DeskInputs(
    @Nullable Contacts contacts,
    List<Calendar> near,
    @Nullable JavaPairRDD<String, String> resources,
    SessionUses sessions) {
  public static final DeskInputs NONE = new DeskInputs(null, List.of(), null, SessionUses.NONE);

  /** The desk's contacts, and those of them that name a known appointment. */
  public record Contacts(JavaRDD<Contact> all, JavaRDD<Contacted.With> aboutVisits) {}
}
