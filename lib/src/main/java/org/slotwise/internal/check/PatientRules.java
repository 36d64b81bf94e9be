package org.slotwise.internal.check;

import java.time.LocalDate;
import java.util.Collections;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.check.Finding.Broken;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.TeamCase;

/** The checker's own account of when a patient may be seen. */
record PatientRules(TeamCase team) {
  /**
   * The first rule that bars the time.
   *
   * @param first whether it is the request's first visit, to which alone its dates apply
   */
  Optional<Broken> barred(Listed listed, Sitting sitting, Span span, boolean first) {
    Request request = listed.request;
    Needs needs = listed.needs;
    int member = sitting.member;
    Optional<Broken> dated = first ? dates(listed, span) : Optional.empty();
    if (dated.isPresent()) {
      return dated;
    }
    if (listed.links.by() != null && span.date().isAfter(listed.links.by())) {
      return Optional.of(Broken.FOLLOW_ON);
    }
    if (request.busy().stream().anyMatch(other -> span.meets(Span.of(other)))) {
      return Optional.of(Broken.ONE_PLACE_AT_A_TIME);
    }
    if (needs.offers().declined().stream()
        .anyMatch(
            time ->
                Span.of(time).holds(span.from())
                    || (time.minutes() == 1
                        && Math.abs(Span.of(time).from() - span.from())
                            < 60L * sitting.session.slotMinutes()))) {
      return Optional.of(Broken.DECLINED);
    }
    if (!span.within(request.availability().windows())) {
      return Optional.of(Broken.AVAILABILITY);
    }
    for (Layout.Stretch stretch : team.layout(member).near(span.date())) {
      if (stretch.keptFor() != null
          && Span.of(stretch.span()).meets(span)
          && Collections.disjoint(stretch.kinds(), kinds(request, needs))) {
        return Optional.of(Broken.KEPT_SLOT);
      }
    }
    if (request.inpatient() && !forInpatients(sitting, span, needs.minutes())) {
      return Optional.of(Broken.INPATIENT_SLOT);
    }
    return reachable(listed.links, member, span) ? Optional.empty() : Optional.of(Broken.TRAVEL);
  }

  private static Set<String> kinds(Request request, Needs needs) {
    Set<String> kinds = new HashSet<>(needs.words());
    Stream.of(
            request.appointmentType(),
            request.urgent() ? "urgent" : null,
            request.visitType() == null
                ? null
                : request.visitType().name().toLowerCase(Locale.ROOT))
        .filter(Objects::nonNull)
        .forEach(kinds::add);
    return kinds;
  }

  private Optional<Broken> dates(Listed listed, Span span) {
    LocalDate day = span.date();
    Request request = listed.request;
    if (request.earliestDate() != null && day.isBefore(request.earliestDate())) {
      return Optional.of(Broken.EARLIEST_DATE);
    }
    if (!team.policy().bookOverdue()
        && request.latestDate() != null
        && day.isAfter(request.latestDate())) {
      return Optional.of(Broken.LATEST_DATE);
    }
    LocalDate fair = listed.needs.offers().firstDay();
    if (fair != null
        && day.isBefore(fair)
        && !span.start().toInstant().equals(listed.needs.offers().excused())) {
      return Optional.of(Broken.NOTICE);
    }
    FollowOn followOn = listed.links.followOn();
    return (followOn instanceof FollowOn.Unset && followOn != FollowOn.Unset.FOLLOWS_NOTHING)
            || (followOn instanceof FollowOn.Window window
                && (day.isBefore(window.first()) || day.isAfter(window.last())))
        ? Optional.of(Broken.FOLLOW_ON)
        : Optional.empty();
  }

  private boolean forInpatients(Sitting sitting, Span span, int minutes) {
    InpatientSlots open = team.policy().inpatients();
    int last = Math.max(open.slots(), sitting.slotsFor(minutes));
    return switch (open.place()) {
      case ANY -> true;
      case NONE -> false;
      case FIRST -> span.from() < sitting.slot(open.slots()).from();
      case LAST -> span.from() >= sitting.slot(sitting.slots() - last).from();
    };
  }

  private boolean reachable(Links links, int member, Span span) {
    String site = site(member, span);
    if (site == null) {
      return true;
    }
    Span padded = padded(member, span);
    for (Layout.Stretch stretch : team.layout(member).near(span.date())) {
      Span there = Span.of(stretch.span());
      if (stretch.site() != null
          && !stretch.site().equals(site)
          && ((there.from() < span.from() && there.meets(padded))
              || team.caseload(member).bookings().stream()
                  .map(b -> Span.of(b.slot()))
                  .anyMatch(b -> b.meets(there) && b.meets(padded)))) {
        return false;
      }
    }
    return links.elsewhere().stream()
        .noneMatch(other -> !other.site().equals(site) && padded.meets(Span.of(other.slot())));
  }

  /** Whether one patient could not keep both. */
  boolean clash(int member, Span span, int otherMember, Span other) {
    String here = site(member, span);
    String there = site(otherMember, other);
    return (here != null && there != null && !here.equals(there) ? padded(member, span) : span)
        .meets(other);
  }

  private Span padded(int member, Span span) {
    long travel = 60L * team.layout(member).travelMinutes();
    return new Span(span.from() - travel, span.to() + travel, span.start());
  }

  private @Nullable String site(int member, Span span) {
    for (Layout.Stretch stretch : team.layout(member).near(span.date())) {
      if (team.layout(member).travelMinutes() > 0
          && stretch.site() != null
          && Span.of(stretch.span()).holds(span.from())) {
        return stretch.site();
      }
    }
    return null;
  }
}
