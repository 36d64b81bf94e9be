package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Origin;
import org.slotwise.jobs.ingest.Remarks;
import org.slotwise.jobs.ingest.RequestNeeds;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.pathway.Referral.Entry;
import org.slotwise.scenario.Streams;

/** Many plays of the booking system without Spark, with proposals at the first free times. */
class TiesTest {
  private static final int SEEDS = 10;

  /**
   * In the first two, a booking is made and falls through between two nights, beside a lost one. In
   * the others, a time that was offered to one of a patient's requests is booked for another.
   */
  private static final int[] RARE_PLAYS = {5060, 5227, 9097, 9483, 20352, 20403, 30528, 30660};

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyRequestHasItsOwnBookingsAndNoOthers(boolean withIds, @TempDir Path folder)
      throws IOException {
    Settings settings =
        new TestClinic(folder)
            .set("targets.days=" + Referral.TARGETS, "planner.until=12")
            .settings();
    SoftAssertions.assertSoftly(
        softly ->
            IntStream.concat(
                    IntStream.of(RARE_PLAYS),
                    IntStream.range(0, SEEDS + Integer.getInteger("slotwise.seeds", 0))
                        .map(seed -> seed + Integer.getInteger("slotwise.first_seed", 0)))
                .forEach(seed -> softly.check(() -> play(seed, withIds, settings))));
  }

  private static void play(int seed, boolean withIds, Settings settings) {
    BookingSystem system = new BookingSystem(seed, settings.date());
    Nights nights = new Nights(settings);
    UniformRandomProvider skipping = Streams.open(seed);
    for (int night = 1; night <= 30; night++) {
      system.show();
      List<Pathway> pathways =
          nights.run(
              system.today(),
              system.referrals.stream()
                  .flatMap(one -> one.entries.stream().map(entry -> visit(one, entry, withIds)))
                  .toList(),
              system.referrals.stream()
                  .filter(one -> one.listed)
                  .map(one -> row(one, settings))
                  .toList(),
              system.leave);
      Map<String, OpenRequest> records =
          pathways.stream()
              .flatMap(one -> one.records().stream())
              .collect(Collectors.toMap(OpenRequest::id, one -> one));
      for (Referral referral : system.referrals) {
        OpenRequest record = records.get(referral.id);
        if (referral.shown) {
          assertThat(
                  record == null || !record.state().open()
                      ? "closed"
                      : record.state()
                          + " "
                          + record.terms().deadline()
                          + " "
                          + record.visits().stream().map(RequestTime::appointmentId).toList())
              .as(
                  () ->
                      "seed "
                          + seed
                          + ", "
                          + referral.id
                          + " on "
                          + system.today()
                          + story(system, referral.patient, records))
              .isEqualTo(truth(referral));
        }
      }
      system.work(propose(system, pathways, nights));
      for (int skipped = night == 15 ? 9 : skipping.nextDouble() < 0.2 ? 2 : 0;
          skipped > 0;
          skipped--) {
        system.work(List.of());
      }
    }
  }

  private static String truth(Referral referral) {
    return !referral.open()
        ? "closed"
        : (referral.waits() ? "WAITING " : "BOOKED ")
            + referral.target()
            + " "
            + referral.kept().stream().map(one -> one.id).toList();
  }

  private static String story(
      BookingSystem system, String patient, Map<String, OpenRequest> records) {
    return Stream.concat(
            system.referrals.stream()
                .filter(one -> one.patient.equals(patient))
                .map(one -> one.row() + (one.listed ? " listed " : " ") + one.entries),
            records.values().stream()
                .filter(one -> patient.equals(one.patientId()))
                .map(
                    one ->
                        one.id()
                            + " "
                            + one.state()
                            + " "
                            + one.times().stream()
                                .map(
                                    time ->
                                        time.appointmentId()
                                            + " "
                                            + time.start().toLocalDateTime()
                                            + " "
                                            + time.status()
                                            + " "
                                            + time.basis()
                                            + " "
                                            + time.firstSeen())
                                .toList()))
        .collect(Collectors.joining("\n", "\n", "\n"));
  }

  private static List<Map<String, String>> propose(
      BookingSystem system, List<Pathway> pathways, Nights nights) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (Ask ask :
        pathways.stream()
            .flatMap(one -> one.asks().stream())
            .filter(one -> one.footing().setAside() == null && one.waiting().after() == null)
            .toList()) {
      Request request = ask.waiting().request();
      Needs needs = ask.waiting().needs();
      Referral referral =
          system.referrals.stream()
              .filter(one -> one.id.equals(request.id()))
              .findFirst()
              .orElse(null);
      String practitioner = requireNonNullElse(ask.waiting().practitionerId(), "ana");
      LocalDate day =
          Collections.max(
              List.of(
                  system.today().plusDays(2),
                  ask.links().followOn() instanceof FollowOn.Window window
                      ? window.first()
                      : LocalDate.MIN));
      for (int visit = 0; referral != null && visit < needs.course().visits(); visit++) {
        LocalDateTime start =
            Stream.iterate(
                    day.atTime(9, 0),
                    time -> time.getHour() < 10 ? time.plusMinutes(30) : time.plusHours(23))
                .filter(
                    time ->
                        system.free(referral, practitioner, time)
                            && !Offers.refused(
                                needs.offers().declined(), time.atZone(Nights.ZONE).toEpochSecond())
                            && rows.stream()
                                .noneMatch(row -> row.get("starts_at").equals(time + practitioner)))
                .findFirst()
                .orElseThrow();
        List<Rebooking.Old> old =
            needs.rebooking() == null ? List.of() : needs.rebooking().bookings();
        nights.propose(request, practitioner, start);
        rows.add(
            Map.of(
                "request_id",
                request.id(),
                "practitioner_id",
                practitioner,
                "starts_at",
                start + practitioner,
                "starts_date",
                start.toLocalDate().toString(),
                "starts_time",
                start.toLocalTime().toString(),
                "replaces_appointment_id",
                visit < old.size() ? old.get(visit).id() : ""));
        day = start.toLocalDate().plusDays(Referral.LEAST_GAP);
      }
    }
    return rows;
  }

  private static Visit visit(Referral referral, Entry entry, boolean withIds) {
    return new Visit(
        entry.id.hashCode(),
        entry.id,
        referral.patient,
        entry.practitioner,
        entry.start.atZone(Nights.ZONE).toEpochSecond(),
        (int) entry.day().toEpochDay(),
        entry.start.toLocalTime().toSecondOfDay() / 60,
        (int) entry.made.toEpochDay(),
        Outcome.valueOf(entry.status.toUpperCase(Locale.ROOT)),
        referral.minutes,
        traits(),
        null,
        new Visit.Particulars(
            false,
            false,
            false,
            false,
            null,
            withIds ? new Origin(referral.id, null, null, null, null, Remarks.NONE) : Origin.NONE,
            entry.cancelledBy.isEmpty()
                ? null
                : Visit.Canceller.valueOf(entry.cancelledBy.toUpperCase(Locale.ROOT)),
            List.of()));
  }

  private static Traits traits() {
    return new Traits(Double.NaN, null, null, null, null, new String[0]);
  }

  private static Waiting row(Referral referral, Settings settings) {
    boolean urgent = settings.targets().makesUrgent(referral.priority);
    return new Waiting(
        new Request(
            referral.id,
            referral.patient,
            referral.asked,
            null,
            urgent,
            false,
            null,
            null,
            Availability.ANY_TIME,
            List.of()),
        referral.practitioner.isEmpty() ? null : referral.practitioner,
        referral.practitioner.isEmpty() ? "skin" : null,
        traits(),
        RequestNeeds.prioritised(
                referral.priority, urgent, referral.asked, null, settings.targets())
            .taking(
                referral.minutes,
                referral.visits == 1
                    ? Needs.Course.ONE_VISIT
                    : new Needs.Course(referral.visits, Referral.LEAST_GAP, 9, 0)),
        referral.after == null
            ? null
            : new FollowOn.After(referral.after.id, Referral.LEAST_AFTER, 21),
        Waiting.Stated.NOTHING);
  }
}
