package org.slotwise.jobs.desk;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.predict.Booked;
import org.slotwise.jobs.predict.Candidate;
import scala.Tuple2;

/** What a team's standby lists must know that its own plan does not hold. */
record Elsewhere(Map<String, List<Serializable>> rows) {
  private static final String PATIENT = "patient ";
  private static final String PRACTITIONER = "practitioner ";

  /** One of tonight's proposals for a patient who has several requests. */
  record Promised(String requestId, String practitionerId, Slot slot) implements Serializable {}

  /** A partition of teams that wants the rows under a key. */
  private record Asking(int partition) implements Serializable {}

  /** One for each partition of the teams, in their order. */
  static JavaRDD<Elsewhere> of(
      JavaRDD<PlannedTeam> teams, JavaRDD<Booked> bookings, LocalDate last, Settings settings) {
    boolean travel = settings.planner().travelMinutes() > 0;
    JavaRDD<Tuple2<String, Serializable>> rows =
        teams.mapPartitionsWithIndex(
            (number, part) -> {
              List<Tuple2<String, Serializable>> own = new ArrayList<>();
              part.forEachRemaining(
                  team -> {
                    own.addAll(promised(team, last));
                    keys(team, travel)
                        .forEach(key -> own.add(new Tuple2<>(key, new Asking(number))));
                  });
              return own.iterator();
            },
            false);
    if (travel) {
      rows = rows.union(sitedByPractitioner(bookings, last));
    }
    int partitions = teams.getNumPartitions();
    return Packed.shuffled(
            Packed.grouped(rows, Tuple2::_1, partitions).flatMap(Elsewhere::addressed),
            Tuple2::_1,
            partitions,
            RowSize.SMALL)
        .map(Tuple2::_2)
        .mapPartitions(part -> List.of(new Elsewhere(Packed.byKey(part))).iterator());
  }

  /** Tonight's proposals for the patient's other requests. */
  List<Promised> besides(Request request) {
    return under(PATIENT + request.patientId(), Promised.class).stream()
        .filter(one -> !one.requestId().equals(request.id()))
        .toList();
  }

  /** The practitioner's bookings that name a site, in order. */
  List<Visit> sited(String practitioner) {
    return under(PRACTITIONER + practitioner, Visit.class).stream()
        .sorted(Comparator.comparingLong(Visit::startsAt).thenComparingLong(Visit::key))
        .toList();
  }

  /** The lists start sooner than the plans do, so a team may not have these. */
  private static JavaRDD<Tuple2<String, Serializable>> sitedByPractitioner(
      JavaRDD<Booked> bookings, LocalDate last) {
    return bookings
        .map(Booked::visit)
        .filter(
            visit ->
                visit.timed()
                    && visit.site() != null
                    && visit.practitionerId() != null
                    && visit.day() <= last.toEpochDay() + 1)
        .map(visit -> new Tuple2<>(PRACTITIONER + visit.practitionerId(), visit));
  }

  private <T> List<T> under(String key, Class<T> type) {
    return Packed.only(rows.getOrDefault(key, List.of()), type);
  }

  private static Stream<String> keys(PlannedTeam team, boolean travel) {
    return Stream.concat(
        travel
            ? team.members().stream().map(one -> PRACTITIONER + one.practice().id())
            : Stream.empty(),
        team.team().candidates().stream()
            .filter(Candidate::otherRequests)
            .map(one -> PATIENT + one.request().patientId()));
  }

  /** One key's rows, once for each partition that asked. */
  private static Iterator<Tuple2<Integer, Tuple2<String, Serializable>>> addressed(
      List<Tuple2<String, Serializable>> rows) {
    return Packed.only(rows.stream().map(Tuple2::_2).toList(), Asking.class).stream()
        .distinct()
        .flatMap(
            asking ->
                rows.stream()
                    .filter(row -> !(row._2() instanceof Asking))
                    .map(row -> new Tuple2<>(asking.partition(), row)))
        .iterator();
  }

  private static List<Tuple2<String, Serializable>> promised(PlannedTeam team, LocalDate last) {
    Map<String, Candidate> candidates = team.team().byRequest();
    List<Tuple2<String, Serializable>> promised = new ArrayList<>();
    for (PlannedTeam.Member member : team.members()) {
      for (Appointment one : member.schedule().appointments()) {
        Request request = one.request();
        if (!one.slot().date().isAfter(last)
            && requireNonNull(candidates.get(request.id())).otherRequests()) {
          promised.add(
              new Tuple2<>(
                  PATIENT + request.patientId(),
                  new Promised(request.id(), member.practice().id(), one.slot())));
        }
      }
    }
    return promised;
  }
}
