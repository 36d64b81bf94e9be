package org.slotwise.jobs.tables;

import org.slotwise.jobs.pathway.Sibling;
import org.slotwise.jobs.warehouse.Table;

/** Patients with several requests on one list. */
final class SiblingTable {

  static final Table<Sibling> TABLE =
      new Table<Sibling>(
              "sibling_requests",
              "request and another of its patient's on that list, which waits or has been booked")
          .text("request_id", "The request", Sibling::requestId)
          .text("other_request_id", "The other", Sibling::otherId)
          .text(
              "practitioner_id",
              "The list's practitioner, or the first of its pool",
              Sibling::practitionerId)
          .count("visits", "The bookings that belong to the other, or will", Sibling::visits)
          .date(
              "left_date",
              "The night on which the other was first missing from the list",
              Sibling::left);

  private SiblingTable() {}
}
