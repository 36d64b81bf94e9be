package org.slotwise.jobs.generate;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.QuantileTable;

/**
 * One practitioner's past and future, as lines of CSV. The calendar is that of Ruiz-Hernández et
 * al.
 */
final class SyntheticPractice {
  static final String VISITS =
      "appointment_id,patient_id,practitioner_id,booked_at,starts_at,status,cancelled_at,visit_type,age,sex,diagnosis,group,distance_km,arrived_at,seen_at,left_at";
  static final String REQUESTS =
      "request_id,patient_id,practitioner_id,requested_at,visit_type,age,sex,diagnosis,group,distance_km,urgent,patient_class,earliest_date,latest_date,availability";
  static final String TRUE_VISITS = "appointment_id,show_probability";
  static final String TRUE_PATIENTS = "patient_id,log_odds,lead_slope,morning,edge_of_week";

  private static final LocalTime OPENS = LocalTime.of(8, 30);
  private static final int SLOTS_A_DAY = 14;
  private static final int WAITING = 240;
  private static final double FIRST_VISITS = 0.155;
  private static final List<String> AVAILABILITY =
      List.of("Mon AM; Thu", "AM", "PM", "Tue; Wed", "Mon-Wed", "Fri; Thu PM");
  private static final Distribution FIRST_LENGTH = new Distribution.Lognormal(34, 13.6);
  private static final Distribution FOLLOW_UP_LENGTH = new Distribution.Lognormal(29.3, 11.7);

  final List<String> visits = new ArrayList<>();
  final List<String> requests = new ArrayList<>();
  final List<String> trueVisits = new ArrayList<>();
  final List<String> truePatients = new ArrayList<>();

  private final Blueprint blueprint;
  private final int number;
  private final String id;
  private final UniformRandomProvider random;
  private final List<Person> panel = new ArrayList<>();
  private LocalDateTime free = LocalDateTime.MIN;
  private int own;

  SyntheticPractice(Blueprint blueprint, int number) {
    this.blueprint = blueprint;
    this.number = number;
    id = blueprint.idOf(number);
    random = blueprint.stream("practice", number);
    for (LocalDateTime start : times()) {
      addVisit(start);
    }
    Set<String> waiting = new HashSet<>();
    while (requests.size() < WAITING) {
      boolean first = panel.isEmpty() || random.nextDouble() < 0.2;
      Person person = first ? newcomer() : returner();
      if (waiting.add(person.id())) {
        addRequest(person, first);
      }
    }
    for (long patient = 0; patient < own; patient++) {
      Person person = Person.of(blueprint, patient * blueprint.practitioners() + number);
      Temperament truth = person.temperament();
      truePatients.add(
          String.format(
              Locale.ROOT,
              "%s,%.3f,%.3f,%.3f,%.3f",
              person.id(),
              truth.logOdds(),
              truth.leadSlope(),
              truth.morning(),
              truth.edgeOfWeek()));
    }
  }

  /** The booked slots in order. The past is nearly full, and the next three weeks thin out. */
  private List<LocalDateTime> times() {
    Deque<LocalDateTime> times = new ArrayDeque<>();
    int wanted = blueprint.visitsOf(number);
    for (int ahead = 20; times.size() < wanted; ahead--) {
      LocalDate day = blueprint.date().plusDays(ahead);
      double full = ahead < 2 ? 0.93 : 0.45 * (1 - ahead / 21.0);
      for (int slot = SLOTS_A_DAY - 1;
          slot >= 0 && WorkingDays.is(day) && times.size() < wanted;
          slot--) {
        if (random.nextDouble() < full && !closed(blueprint, number, day)) {
          times.addFirst(day.atTime(OPENS).plusMinutes(30L * slot));
        }
      }
    }
    return List.copyOf(times);
  }

  /** Every fourth practitioner has a day's leave in the second week. */
  static boolean closed(Blueprint blueprint, int practitioner, LocalDate day) {
    return practitioner % 4 == 1 && day.equals(leave(blueprint));
  }

  static LocalDate leave(Blueprint blueprint) {
    return blueprint.date().plusWeeks(1).with(DayOfWeek.FRIDAY);
  }

  /** A few are the next practitioner's patients too, and so may be on both lists. */
  private Person newcomer() {
    boolean shared = blueprint.practitioners() > 1 && own > 20 && random.nextDouble() < 0.06;
    long serial = shared ? (long) (0.6 * own) - random.nextInt(10) : own++;
    Person person =
        Person.of(
            blueprint,
            serial * blueprint.practitioners()
                + (shared ? (number + 1) % blueprint.practitioners() : number));
    panel.add(person);
    return person;
  }

  /** Recent patients return most. */
  private Person returner() {
    return panel.get(
        panel.size() - 1 - (int) (-120 * StrictMath.log1p(-random.nextDouble()) % panel.size()));
  }

  private void addVisit(LocalDateTime start) {
    boolean first = panel.size() < 40 || random.nextDouble() < FIRST_VISITS;
    Person person = first ? newcomer() : returner();
    long daysAhead =
        Math.max(1, Math.min(120, Math.round(StrictMath.exp(2.7 + 0.8 * Person.normal(random)))));
    long toCome = ChronoUnit.DAYS.between(blueprint.date(), start.toLocalDate());
    daysAhead += daysAhead <= toCome ? toCome : 0;
    double show = person.temperament().showProbability(first, daysAhead, start);
    String status = "booked,";
    String stamps = ",,";
    if (toCome < 0 && daysAhead > 3 && random.nextDouble() < 0.05) {
      status = "cancelled," + start.minusDays(2 + random.nextLong(daysAhead - 3));
    } else if (toCome < 0 && random.nextDouble() < show) {
      status = "attended,";
      stamps = attend(start, first);
    } else if (toCome < 0) {
      status =
          random.nextDouble() < 0.06
              ? "cancelled," + start.minusHours(1 + random.nextInt(20))
              : "no_show,";
    }
    String appointment = "A" + (number + 1) + "-" + (visits.size() + 1);
    visits.add(
        String.join(
            ",",
            appointment,
            person.id(),
            id,
            start.toLocalDate().minusDays(daysAhead).toString(),
            start.toString(),
            status,
            first ? "first" : "follow_up",
            person.traits(),
            stamps));
    trueVisits.add(appointment + "," + Math.round(show * 1e4) / 1e4);
  }

  private String attend(LocalDateTime start, boolean first) {
    LocalDateTime opens = start.toLocalDate().atTime(OPENS);
    if (free.isBefore(opens)) {
      free = opens.plusMinutes(Math.round(-5 * StrictMath.log1p(-random.nextDouble())));
    }
    LocalDateTime arrived = start.plusMinutes(Math.round(-5 + 10 * Person.normal(random)));
    LocalDateTime seen = arrived.isAfter(free) ? arrived : free;
    free =
        seen.plusMinutes(
            Math.max(
                1,
                Math.round(
                    (first ? FIRST_LENGTH : FOLLOW_UP_LENGTH)
                        .quantile(QuantileTable.uniform(random.nextLong())))));
    return arrived.toLocalTime() + "," + seen.toLocalTime() + "," + free.toLocalTime();
  }

  private void addRequest(Person person, boolean first) {
    LocalDate today = blueprint.date();
    boolean urgent = random.nextDouble() < 0.015;
    double limit = random.nextDouble();
    requests.add(
        String.join(
            ",",
            "R" + (number + 1) + "-" + (requests.size() + 1),
            person.id(),
            id,
            today.minusDays(random.nextInt(urgent ? 3 : 28)).toString(),
            first ? "first" : "follow_up",
            person.traits(),
            urgent ? "yes" : "no",
            random.nextDouble() < 0.01 ? "inpatient" : "outpatient",
            limit < 0.04 ? today.plusDays(4 + random.nextInt(25)).toString() : "",
            limit > 0.96 ? today.plusDays(4 + random.nextInt(40)).toString() : "",
            random.nextDouble() < 0.12
                ? AVAILABILITY.get(random.nextInt(AVAILABILITY.size()))
                : ""));
  }

  static String specialty(int practitioner) {
    return List.of("cardiology", "dermatology", "endocrinology", "neurology", "rheumatology")
        .get(practitioner / 2 % 5);
  }

  static Stream<String> sessions(Blueprint blueprint, int practitioner) {
    return Stream.of("Mon", "Tue", "Wed", "Thu", "Fri")
        .map(
            day ->
                String.join(
                    ",",
                    blueprint.idOf(practitioner),
                    day,
                    OPENS.toString(),
                    OPENS.plusMinutes(30L * SLOTS_A_DAY).toString(),
                    "30",
                    specialty(practitioner)));
  }
}
