package org.slotwise.planning;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.slotwise.booking.PriorityRule;
import org.slotwise.checking.PlanChecker;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Limits;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;
import org.slotwise.scenario.Discipline;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Emergencies;
import org.slotwise.scenario.SessionRules;
import org.slotwise.scenario.TurnAway;

/** Builds a practitioner's caseload for tests. The week planned starts on {@link #MONDAY}. */
public final class Clinic {
  public static final LocalDate MONDAY = LocalDate.of(2026, 3, 9);
  private static final LocalDate TODAY = MONDAY.minusDays(2);

  private final List<Session> sessions = new ArrayList<>();
  private final List<Booking> bookings = new ArrayList<>();
  private final List<Waiting> waiting = new ArrayList<>();
  private final List<OverbookableSlot> overbookable = new ArrayList<>();
  private PlannerOptions options = PlannerOptions.DEFAULT;
  private double firstVisitShare;
  private boolean exact;
  private boolean onGrid;
  private boolean lateStarts;
  private Limits limits = Limits.NONE;
  private Guards guards = Guards.NONE;
  private Distribution firstVisit;
  private Discipline discipline = Discipline.PRESENT;
  private final Map<String, VisitTerms> kinds = new HashMap<>();
  private Emergencies emergencies = Emergencies.NONE;
  private PriorityRule priorityRule = PriorityRule.STRICT;

  /** One request under construction. */
  public static final class Waiting {
    private final String id;
    private final int weeks;
    private String patient;
    private ToDoubleFunction<ZonedDateTime> show = time -> 0.8;
    private VisitType type = VisitType.FOLLOW_UP;
    private boolean urgent;
    private boolean inpatient;
    private String kind;
    private String group;
    private LocalDate earliest;
    private LocalDate latest;
    private Availability availability = Availability.ANY_TIME;
    private final List<Slot> busy = new ArrayList<>();

    private Waiting(String id, int weeks) {
      this.id = id;
      this.weeks = weeks;
      patient = id;
    }

    public Waiting shows(double probability) {
      return shows(time -> probability);
    }

    public Waiting shows(ToDoubleFunction<ZonedDateTime> probability) {
      show = probability;
      return this;
    }

    public Waiting patient(String patientId) {
      patient = patientId;
      return this;
    }

    public Waiting firstVisit() {
      type = VisitType.FIRST;
      return this;
    }

    public Waiting group(String name) {
      group = name;
      return this;
    }

    public Waiting inpatient() {
      inpatient = true;
      return this;
    }

    public Waiting ofType(String name) {
      kind = name;
      return this;
    }

    public Waiting urgent() {
      urgent = true;
      return this;
    }

    public Waiting notBefore(int day) {
      earliest = MONDAY.plusDays(day);
      return this;
    }

    public Waiting notAfter(int day) {
      latest = MONDAY.plusDays(day);
      return this;
    }

    public Waiting only(DayOfWeek day, int fromHour, int toHour) {
      availability =
          new Availability(List.of(new Availability.Window(day, 60 * fromHour, 60 * toHour)));
      return this;
    }

    public Waiting busy(int day, String time, int minutes) {
      busy.add(new Slot(at(day, time), minutes));
      return this;
    }

    private Request build() {
      return new Request(
          id,
          patient,
          TODAY.minusWeeks(weeks),
          type,
          urgent,
          inpatient,
          earliest,
          latest,
          availability,
          busy,
          group,
          kind);
    }
  }

  public static ZonedDateTime at(int day, String time) {
    return MONDAY.plusDays(day).atTime(LocalTime.parse(time)).atZone(ZoneId.of("Europe/Madrid"));
  }

  /** Half-hour slots from 09:00, some days after Monday. */
  public Clinic session(int day, int slots) {
    sessions.add(new Session(at(day, "09:00"), at(day, "09:00").plusMinutes(30L * slots), 30));
    return this;
  }

  public Clinic booked(int day, String time, int minutes, VisitType type, double show) {
    bookings.add(new Booking(new Slot(at(day, time), minutes), type, show));
    return this;
  }

  public Clinic overbookable(int position, double maxShowSum) {
    overbookable.add(new OverbookableSlot(null, null, position, maxShowSum));
    return this;
  }

  public Clinic options(PlannerOptions others) {
    options = others;
    return this;
  }

  /** Nobody is late, and every consultation takes its slot. */
  public Clinic punctualAndExact() {
    exact = true;
    return this;
  }

  public Clinic terms(String kind, VisitTerms terms) {
    kinds.put(kind, terms);
    return this;
  }

  public Clinic inOrder() {
    discipline = Discipline.IN_ORDER;
    return this;
  }

  public Clinic onGrid() {
    onGrid = true;
    return this;
  }

  public Clinic limits(Limits others) {
    limits = others;
    return this;
  }

  public Clinic guards(Guards others) {
    guards = others;
    return this;
  }

  /** A session of other hours and slots. */
  public Clinic session(int day, String start, int slots, int slotMinutes) {
    sessions.add(
        new Session(
            at(day, start), at(day, start).plusMinutes((long) slots * slotMinutes), slotMinutes));
    return this;
  }

  public Clinic firstVisitsTake(int minutes) {
    firstVisit = new Distribution.Lognormal(minutes, 0.4 * minutes);
    return this;
  }

  public Clinic emergenciesAnHour(double rate) {
    emergencies = new Emergencies(rate, new Distribution.Exponential(15), false);
    return this;
  }

  public Clinic quota(double share) {
    firstVisitShare = share;
    return this;
  }

  public Waiting waiting(String id, int weeks) {
    waiting.add(new Waiting(id, weeks));
    return waiting.get(waiting.size() - 1);
  }

  public Caseload build() {
    Map<String, Waiting> byId = waiting.stream().collect(Collectors.toMap(w -> w.id, w -> w));
    SessionRules rules =
        new SessionRules(
            discipline,
            TurnAway.NEVER,
            exact ? new Distribution.Fixed(0) : new Distribution.Exponential(5),
            emergencies,
            0.2,
            30,
            new Prices(70, 50, 10, 0.25, 0, 2.75, 0));
    return new Caseload(
        TODAY,
        sessions,
        bookings,
        waiting.stream().map(Waiting::build).toList(),
        (request, start) -> byId.get(request.id()).show.applyAsDouble(start),
        new BookingRules(
            firstVisitShare, priorityRule, overbookable, onGrid, lateStarts, limits, guards),
        new Conditions(
            rules,
            new Distribution.Normal(exact ? 0 : -5, exact ? 0 : 10),
            firstVisit,
            null,
            exact ? 0 : 0.4,
            kinds),
        1);
  }

  /** Plans with the checker watching. */
  public Schedule plan(PlannerName name) {
    return Schedule.of(build(), PlanChecker.guarding(name.planner(options), name));
  }

  /** A small clinic in which every rule has a chance to bind. */
  public static Clinic random(Random random) {
    Clinic clinic = new Clinic().quota(random.nextInt(3) * 0.3);
    clinic.priorityRule = PriorityRule.values()[random.nextInt(2)];
    for (int day : new int[] {0, 2, 7}) {
      clinic.session(day, 1 + random.nextInt(5));
      if (random.nextInt(3) == 0) {
        clinic.booked(
            day,
            random.nextBoolean() ? "09:30" : "09:10",
            30,
            random.nextBoolean() ? null : VisitType.values()[random.nextInt(2)],
            random.nextDouble());
      }
    }
    if (random.nextBoolean()) {
      clinic.overbookable(1 + random.nextInt(2), 1.1 + random.nextDouble() / 2);
    }
    for (int i = random.nextInt(20); i > 0; i--) {
      double base = 0.3 + 0.6 * random.nextDouble();
      double slope = random.nextDouble() / 5 - 0.1;
      Waiting one =
          clinic
              .waiting("r" + i, random.nextInt(4))
              .patient("p" + random.nextInt(15))
              .shows(time -> base + slope * (time.getHour() - 10));
      List<Runnable> traits =
          List.of(
              one::firstVisit,
              one::firstVisit,
              one::urgent,
              () -> one.notBefore(random.nextInt(9)),
              () -> one.notAfter(random.nextInt(12)),
              () ->
                  one.only(
                      random.nextBoolean() ? DayOfWeek.MONDAY : DayOfWeek.WEDNESDAY,
                      9 + random.nextInt(2),
                      11),
              () -> one.busy(0, "09:15", 30));
      traits.stream().filter(trait -> random.nextInt(6) == 0).forEach(Runnable::run);
    }
    clinic.onGrid = random.nextInt(4) == 0;
    clinic.lateStarts = random.nextBoolean();
    if (random.nextInt(8) == 0) {
      clinic.limits(new Limits(2 + random.nextInt(10), 10, 15, 0.3, Limits.UNLIMITED, 1.1));
    }
    return random.nextBoolean() ? clinic : clinic.firstVisitsTake(45);
  }
}
