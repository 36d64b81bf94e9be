package org.slotwise.jobs.plan;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.predict.Booked;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.planning.Conditions;
import org.slotwise.planning.PlannerName;

/**
 * One practitioner's side of the planning.
 *
 * @param booked their existing bookings on the days planned, in order of time
 */
public record Practice(
    Calendar calendar, Conditions conditions, PlannerName planner, List<Booked> booked)
    implements Serializable {

  public String id() {
    return calendar.practitionerId();
  }

  /** In the order of {@link #booked}. One without a length takes a slot of the session it is in. */
  public List<Booking> bookings(ShowModel model, Settings settings) {
    return booked.stream()
        .map(
            booking -> {
              ZonedDateTime start =
                  Instant.ofEpochSecond(booking.visit().startsAt()).atZone(settings.zone());
              int usual =
                  calendar.allSessions().stream()
                      .filter(session -> session.contains(start))
                      .mapToInt(Session::slotMinutes)
                      .findFirst()
                      .orElse(settings.inputs().bookingMinutes());
              return new Booking(
                  booking.visit().slot(settings.zone(), usual),
                  booking.visit().traits().visitType(),
                  booking.showProbability(model),
                  booking.visit().traits().group(),
                  booking.visit().traits().appointmentType(),
                  booking.visit().traits().inpatient());
            })
        .toList();
  }

  /** The practitioner with a calendar that is only asked about. */
  public Practitioner unplanned(List<Session> sessions, List<Booking> bookings, Layout layout) {
    return Practitioner.unplanned(id(), sessions, bookings, layout, conditions);
  }

  Layout layoutWithSites(Settings settings) {
    return withSites(calendar.layout(), booked.stream().map(Booked::visit).toList(), settings);
  }

  /** A layout, with the sites of the bookings that lie outside its sited sessions. */
  public static Layout withSites(Layout layout, List<Visit> bookings, Settings settings) {
    List<Layout.Stretch> away = new ArrayList<>();
    for (Visit one : layout.travelMinutes() == 0 ? List.<Visit>of() : bookings) {
      Slot slot = one.slot(settings.zone(), settings.inputs().bookingMinutes());
      if (one.site() != null && layout.locate(slot).isEmpty()) {
        away.add(new Layout.Stretch(slot, null, one.site()));
      }
    }
    return layout.with(away);
  }
}
