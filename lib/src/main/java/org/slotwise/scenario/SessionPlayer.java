package org.slotwise.scenario;

import java.util.Arrays;
import java.util.List;
import org.slotwise.clinic.Prices;

/**
 * Plays one scenario through a queue (the recursion of Asadi et al., 2019, with a choice of
 * discipline, emergencies, and several places). Results stay in its arrays until the next scenario.
 */
final class SessionPlayer {
  /** The last scenario's figures, by {@link Measure#ordinal()}. */
  final double[] measures = new double[Measure.values().length];

  /** Each patient's wait by place in the lineup, or -1 for one who was not seen. */
  final double[] waits;

  private final SessionRules rules;
  private final double minutes;
  private final int[] placeAt;
  private final double[] time;
  private final double[] fee;
  private final boolean[] inpatient;

  /** What a minute of each patient's wait costs beyond the session's price for it. */
  private final double[] surcharge;

  private final int[] queue;
  private final double[] arrival;

  /** The earliest arrival from each position of the queue to its end. */
  private final double[] earliestFrom;

  private double[] visitArrival = new double[0];
  private double[] visitEnd = new double[0];
  private int visits;

  /** When each place is next free, if there are several. */
  private final double[] freeAt;

  /** When the first place is next free, and when the last is. */
  private double free;

  private double done;

  private double idle;
  private int nextEmergency;
  private int emergenciesSeen;

  SessionPlayer(Lineup lineup) {
    List<Attendee> attendees = lineup.attendees();
    int patients = attendees.size();
    rules = lineup.rules();
    minutes = lineup.minutes();
    time = attendees.stream().mapToDouble(Attendee::time).toArray();
    fee = attendees.stream().mapToDouble(Attendee::fee).toArray();
    placeAt = lineup.byTime();
    inpatient = new boolean[patients];
    surcharge = new double[patients];
    for (int i = 0; i < patients; i++) {
      inpatient[i] = attendees.get(i).inpatient();
      surcharge[i] = attendees.get(i).surcharge(rules.prices());
    }
    queue = new int[patients];
    freeAt = new double[lineup.places()];
    arrival = new double[patients];
    earliestFrom = new double[patients + 1];
    waits = new double[patients];
  }

  void play(Scenario scenario) {
    int admitted = admit(scenario);
    if (visitEnd.length < admitted + scenario.emergencies) {
      visitArrival = new double[2 * (admitted + scenario.emergencies)];
      visitEnd = new double[visitArrival.length];
    }
    visits = 0;
    free = scenario.doctorLateness;
    done = free;
    Arrays.fill(freeAt, free);
    idle = 0;
    nextEmergency = 0;
    emergenciesSeen = 0;
    double revenue = 0;
    double waited = 0;
    double surcharges = 0;
    int outpatients = 0;
    int longWaits = 0;
    for (int head = 0; head < admitted; head++) {
      int chosen = choose(head, admitted);
      while (scenario.emergencies > 0
          && emergencyBy(scenario, Math.max(free, arrival[queue[chosen]]))) {
        seeEmergency(scenario);
        chosen = choose(head, admitted);
      }
      int place = queue[chosen];
      for (int i = chosen; i > head; i--) {
        queue[i] = queue[i - 1];
        earliestFrom[i] = Math.min(earliestFrom[i + 1], arrival[queue[i]]);
      }
      double due = time[place] + Branchless.positivePart(scenario.lateness[place]);
      double wait = Branchless.positivePart(free - due);
      see(arrival[place], scenario.consultation[place]);
      waits[place] = wait;
      revenue += fee[place];
      surcharges += surcharge[place] * wait;
      if (!inpatient[place]) {
        outpatients++;
        waited += wait;
        longWaits += Branchless.negative(rules.longWaitMinutes() - wait);
      }
    }
    while (emergencyBy(scenario, Double.POSITIVE_INFINITY)) {
      seeEmergency(scenario);
    }
    double overtime = Branchless.positivePart(done - minutes);
    Prices prices = rules.prices();
    set(Measure.SEEN, admitted);
    set(Measure.OUTPATIENTS_SEEN, outpatients);
    set(Measure.REVENUE, revenue);
    set(Measure.WAIT, waited);
    set(Measure.LONG_WAITS, longWaits);
    set(Measure.IDLE, idle);
    set(Measure.OVERTIME, overtime);
    set(Measure.OVERRUN, Branchless.negative(minutes - done));
    set(Measure.EMERGENCIES_SEEN, emergenciesSeen);
    set(
        Measure.NET_VALUE,
        revenue
            - surcharges
            - prices.waitCost() * waited
            - prices.idleCost() * idle
            - prices.overtimeCost() * overtime
            - prices.turnedAwayCost() * get(Measure.TURNED_AWAY));
  }

  double get(Measure measure) {
    return measures[measure.ordinal()];
  }

  /** How many had arrived and not yet left at a moment of the last scenario. */
  int presentAt(double moment) {
    int present = 0;
    for (int visit = 0; visit < visits; visit++) {
      present += visitArrival[visit] <= moment && moment < visitEnd[visit] ? 1 : 0;
    }
    return present;
  }

  /** Gives each place a new time. Few change, so an insertion sort restores the order. */
  void retime(double[] times) {
    System.arraycopy(times, 0, time, 0, time.length);
    for (int i = 1; i < placeAt.length; i++) {
      int place = placeAt[i];
      int position = i;
      for (; position > 0 && comesBefore(place, placeAt[position - 1]); position--) {
        placeAt[position] = placeAt[position - 1];
      }
      placeAt[position] = place;
    }
  }

  private boolean comesBefore(int place, int other) {
    return time[place] < time[other] || (time[place] == time[other] && place < other);
  }

  private void set(Measure measure, double value) {
    measures[measure.ordinal()] = value;
  }

  /** Queues, by appointment time, those who show and are not turned away. */
  private int admit(Scenario scenario) {
    int admitted = 0;
    int shown = 0;
    for (int position = 0; position < placeAt.length; position++) {
      int place = placeAt[position];
      arrival[place] = time[place] + scenario.lateness[place];
      waits[place] = -1;
      int shows = scenario.shows[place];
      queue[admitted] = place;
      shown += shows;
      admitted += tooLate(scenario, position) ? 0 : shows;
    }
    earliestFrom[admitted] = Double.POSITIVE_INFINITY;
    for (int i = admitted - 1; i > 0; i--) {
      earliestFrom[i] = Math.min(earliestFrom[i + 1], arrival[queue[i]]);
    }
    set(Measure.TURNED_AWAY, shown - admitted);
    set(Measure.LATE_CANCELLATIONS, scenario.lateCancellations);
    set(Measure.NO_SHOWS, placeAt.length - shown - scenario.lateCancellations);
    return admitted;
  }

  private boolean tooLate(Scenario scenario, int position) {
    TurnAway.Rule rule = rules.turnAway().rule();
    int place = placeAt[position];
    if (rule == TurnAway.Rule.GRACE) {
      return scenario.lateness[place] > rules.turnAway().graceMinutes();
    }
    if (rule == TurnAway.Rule.NONE || position + 1 == placeAt.length) {
      return false;
    }
    int next = placeAt[position + 1];
    return scenario.lateness[place] > 0
        && scenario.shows[next] == 1
        && scenario.lateness[next] > 0
        && time[next] + scenario.lateness[next] < arrival[place];
  }

  /** The queue position of the patient to see next. With nobody there, the first to arrive. */
  private int choose(int head, int admitted) {
    // The head is nearly always next, and one test for that is far easier to predict than a scan.
    if (rules.discipline() == Discipline.IN_ORDER
        || arrival[queue[head]] <= Math.max(free, earliestFrom[head + 1])) {
      return head;
    }
    int first = head;
    double firstArrival = Double.POSITIVE_INFINITY;
    for (int i = head; i < admitted; i++) {
      double arrives = arrival[queue[i]];
      if (arrives <= free) {
        return i;
      }
      if (arrives < firstArrival) {
        first = i;
        firstArrival = arrives;
      }
    }
    return first;
  }

  private void see(double arrives, double consultation) {
    idle += Branchless.positivePart(arrives - done);
    free += Branchless.positivePart(arrives - free) + consultation;
    visitArrival[visits] = arrives;
    visitEnd[visits++] = free;
    if (freeAt.length == 1) {
      done = free;
    } else {
      freeAt[0] = free;
      Arrays.sort(freeAt);
      free = freeAt[0];
      done = freeAt[freeAt.length - 1];
    }
  }

  private boolean emergencyBy(Scenario scenario, double moment) {
    return nextEmergency < scenario.emergencies
        && scenario.emergencyArrival[nextEmergency] <= moment;
  }

  private void seeEmergency(Scenario scenario) {
    double arrives = scenario.emergencyArrival[nextEmergency];
    double start = Math.max(free, arrives);
    see(arrives, scenario.emergencyConsultation[nextEmergency]);
    nextEmergency++;
    emergenciesSeen++;
    while (rules.emergencies().secondLeaves() && emergencyBy(scenario, Math.nextDown(start))) {
      nextEmergency++;
    }
  }
}
