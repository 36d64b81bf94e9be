package org.slotwise.jobs.pathway;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.clinic.Request;
import org.slotwise.jobs.config.PlannerSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Leave;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;

/** Hands requests' records from night to night, as the warehouse does, without Spark. */
final class Nights {
  static final ZoneId ZONE = ZoneId.of("Europe/Madrid");

  private final Settings settings;
  private final Map<String, List<String>> pools = new HashMap<>();
  private List<Recalled> recalled = new ArrayList<>();
  private LocalDate lastNight;

  Nights(Settings settings) {
    this.settings = settings;
    BookingSystem.STAFF.forEach(
        one -> pools.put(one, BookingSystem.POOL.contains(one) ? List.of("skin") : List.of()));
  }

  /** Every patient's pathway. */
  List<Pathway> run(LocalDate today, List<Visit> visits, List<Waiting> listed, List<Leave> leave) {
    Tonight first =
        new Tonight(on(today), Leave.closures(leave, today), pools, lastNight, false, null);
    Collection<List<Serializable>> patients =
        Stream.of(visits, listed, recalled)
            .<Serializable>flatMap(List::stream)
            .collect(Collectors.groupingBy(Memory::patientOf, TreeMap::new, Collectors.toList()))
            .values();
    Tonight tonight =
        first.knowing(
            patients.stream()
                .map(rows -> Pathway.habit(rows, first))
                .reduce(ListHabit.UNKNOWN, ListHabit::plus));
    List<Pathway> pathways = patients.stream().map(rows -> Pathway.of(rows, tonight)).toList();
    recalled = new ArrayList<>();
    pathways.stream()
        .flatMap(one -> one.records().stream())
        .forEach(
            record -> {
              recalled.add(new Recalled(record.patientId(), record.id(), record));
              record
                  .times()
                  .forEach(
                      time -> recalled.add(new Recalled(record.patientId(), record.id(), time)));
            });
    lastNight = today;
    return pathways;
  }

  void tell(Request request, Serializable what) {
    recalled.add(new Recalled(request.patientId(), request.id(), what));
  }

  void propose(Request request, String practitioner, LocalDateTime start) {
    tell(request, RequestTime.offered(practitioner, start.atZone(ZONE), lastNight));
  }

  private Settings on(LocalDate day) {
    Settings s = settings;
    PlannerSettings p = s.planner();
    long later = ChronoUnit.DAYS.between(s.date(), day);
    PlannerSettings planner =
        new PlannerSettings(
            p.chosen(),
            p.from().plusDays(later),
            p.until().plusDays(later),
            p.noticeFrom().plusDays(later),
            p.rules(),
            p.options(),
            p.effort(),
            p.leastGain(),
            p.travelMinutes(),
            p.inpatients(),
            p.demand(),
            p.due());
    return new Settings(
        s.zone(),
        s.seed(),
        day,
        s.warehouse(),
        s.inputs(),
        s.model(),
        planner,
        s.session(),
        s.evaluation(),
        s.rescheduling(),
        s.publish(),
        s.targets(),
        s.desk(),
        s.forecast(),
        s.json());
  }
}
