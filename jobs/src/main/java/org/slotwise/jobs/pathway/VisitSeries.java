package org.slotwise.jobs.pathway;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.demand.RequestLog.Fate;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;

/** A request's visits, in the terms of the forecast. */
final class VisitSeries {
  private VisitSeries() {}

  static Fate fate(Visit visit) {
    return switch (visit.outcome()) {
      case NO_SHOW, LATE_CANCELLED -> Fate.MISSED;
      case CANCELLED, VOID -> Fate.CANCELLED;
      case ATTENDED, BOOKED -> Fate.KEPT;
    };
  }

  static boolean isAt(RequestTime time, Visit visit) {
    return time.basis() != null
        && time.at(visit.startsAt())
        && Objects.equals(time.practitionerId(), visit.practitionerId());
  }

  static List<Visit> inOrder(List<Visit> visits) {
    return visits.stream()
        .sorted(
            Comparator.comparingLong(Visit::startsAt)
                .thenComparingLong(Visit::key)
                .thenComparing(Visit::outcome))
        .toList();
  }

  static Needs.Course course(List<Visit> kept) {
    int[] days =
        kept.size() < 2 ? new int[0] : kept.stream().mapToInt(Visit::day).distinct().toArray();
    if (days.length < 2) {
      return Needs.Course.ONE_VISIT;
    }
    int gap =
        IntStream.range(1, days.length)
            .map(n -> days[n] - days[n - 1])
            .sorted()
            .toArray()[(days.length - 2) / 2];
    return gap == 1
        ? Needs.Course.daily(days.length)
        : new Needs.Course(days.length, Math.max(1, gap - 2), gap + 2, 0);
  }

  static RequestKind kind(OpenRequest record, boolean review) {
    Waiting terms = record.terms();
    return RequestKind.of(
        terms.request(),
        terms.needs(),
        terms.practitionerId(),
        review || terms.stated().dueDate() != null);
  }
}
