package org.slotwise.jobs.tables;

import static java.util.Objects.requireNonNull;

import java.time.temporal.ChronoUnit;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.warehouse.Table;

/** The earlier times that are kept for booked patients who will be late. */
public final class SoonerOffers {
  public static final Table<PatientTables.Offer> TABLE =
      new Table<PatientTables.Offer>("sooner_offers", "booking for which an earlier time is kept")
          .text(
              "appointment_id",
              "The booking, which stands until the desk moves it",
              PatientTables.Offer::replaces)
          .patientId(row -> row.request().patientId())
          .text(
              "practitioner_id",
              "With whom the earlier time is",
              row -> row.session().practitionerId())
          .instant("booked_for", "The booking's start", row -> booking(row).start())
          .date("booked_for_date", "Its local date", row -> booking(row).start().toLocalDate())
          .moment("starts", "The earlier time", row -> row.appointment().slot().start())
          .moment("ends", "Its nominal end", row -> row.appointment().slot().end())
          .text(
              "why",
              "The claim that won it the time, for a clerk",
              row ->
                  row.why()
                      + ". Booked "
                      + Words.counted(
                          ChronoUnit.DAYS.between(
                              requireNonNull(row.needs().deadline(row.request())),
                              booking(row).start().toLocalDate()),
                          "{day|days} late"))
          .text(
              "request_id",
              "The request, under which the desk records the answer",
              row -> row.request().id())
          .flag("urgent", "Whether it is urgent", row -> row.request().urgent())
          .date(
              "target_date",
              "The earlier of its target and its latest date",
              row -> row.needs().deadline(row.request()))
          .count(
              "days_late",
              "How late the earlier time would still be",
              PatientTables.Offer::daysLate)
          .with(PatientTables::venue);

  private SoonerOffers() {}

  private static Rebooking.Old booking(PatientTables.Offer offer) {
    return requireNonNull(offer.needs().rebooking()).bookings().get(0);
  }
}
