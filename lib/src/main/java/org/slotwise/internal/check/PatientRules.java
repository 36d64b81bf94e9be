package org.slotwise.internal.check;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.check.Finding.Broken;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.model.Stock;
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
    Optional<Broken> stipulated = stipulations(listed, sitting, span);
    if (stipulated.isPresent()) {
      return stipulated;
    }
    if (first
        && needs.course().daily()
        && needs.course().booked() > 0
        && listed.links.followOn() instanceof FollowOn.Window window
        && window.last().isBefore(LocalDate.MAX)
        && nextWorkingDay(member, window.first()) != span.date().toEpochDay()) {
      return Optional.of(Broken.WHOLE_COURSE);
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
          && keptFrom(listed, stretch)) {
        return Optional.of(Broken.KEPT_SLOT);
      }
    }
    if (request.inpatient() && !forInpatients(sitting, span, needs.minutes())) {
      return Optional.of(Broken.INPATIENT_SLOT);
    }
    return reachable(listed.links, member, span) ? Optional.empty() : Optional.of(Broken.TRAVEL);
  }

  private static boolean keptFrom(Listed listed, Layout.Stretch stretch) {
    Layout.Provision provision = stretch.provision();
    if (provision.reserve()) {
      LocalDate awaited = provision.dueBy();
      return listed.kind != Listed.Kind.URGENT
          && listed.needs.course().booked() == 0
          && (awaited == null
              || (listed.kind != Listed.Kind.LOST_BOOKING && listed.dueBy.isAfter(awaited)));
    }
    int meant = meant(listed, stretch);
    return meant == 0
        || (meant == 1
            && listed.needs.stipulations().ownSlotsFirst()
            && !provision.types().isEmpty());
  }

  /** 2 if the stretch is kept for the request's own kind, 1 if for its visit type, and else 0. */
  private static int meant(Listed listed, Layout.Stretch stretch) {
    Request request = listed.request;
    Set<String> own = new HashSet<>(listed.needs.words());
    Stream.of(request.appointmentType(), request.urgent() ? "urgent" : null)
        .filter(Objects::nonNull)
        .forEach(own::add);
    if (!Collections.disjoint(stretch.kinds(), own)
        || stretch.provision().types().stream()
            .anyMatch(type -> type.equals(request.appointmentType()))) {
      return 2;
    }
    VisitType type = request.visitType();
    return type != null && stretch.kinds().contains(type.name().toLowerCase(Locale.ROOT)) ? 1 : 0;
  }

  /** Likewise for a time, going by the template alone. */
  int meant(Listed listed, int member, Span span) {
    return team.layout(member).near(span.date()).stream()
        .filter(
            one ->
                one.keptFor() != null
                    && !one.provision().reserve()
                    && Span.of(one.span()).meets(span))
        .mapToInt(one -> meant(listed, one))
        .findFirst()
        .orElse(0);
  }

  /** The first day from one on which the member has a session, in epoch days. */
  long nextWorkingDay(int member, LocalDate from) {
    return Stream.concat(
            team.caseload(member).sessions().stream(), team.layout(member).later().stream())
        .mapToLong(session -> session.start().toLocalDate().toEpochDay())
        .filter(day -> day >= from.toEpochDay())
        .min()
        .orElse(Long.MAX_VALUE);
  }

  private Optional<Broken> stipulations(Listed listed, Sitting sitting, Span span) {
    Stipulations asked = listed.needs.stipulations();
    Layout layout = team.layout(sitting.member);
    if (asked.equals(Stipulations.NONE) && layout.resources().isEmpty()) {
      return Optional.empty();
    }
    List<Layout.Stretch> near = layout.near(span.date());
    List<Span> skilled =
        near.stream()
            .filter(one -> one.provision().skills().containsAll(asked.skills()))
            .map(one -> Span.of(one.span()))
            .toList();
    for (long second = span.from(); !asked.skills().isEmpty() && second < span.to(); second += 60) {
      long at = second;
      if (skilled.stream().noneMatch(one -> one.holds(at))) {
        return Optional.of(Broken.SKILL);
      }
    }
    if (!asked.sites().isEmpty()
        && near.stream()
            .noneMatch(
                one ->
                    one.site() != null
                        && asked.sites().contains(one.site())
                        && Span.of(one.span()).holds(span.from()))) {
      return Optional.of(Broken.SITE);
    }
    LocalDate last = span.start().plusSeconds(span.to() - span.from() - 1).toLocalDate();
    if ((asked.awayFrom() != null || asked.awayUntil() != null)
        && !last.isBefore(requireNonNullElse(asked.awayFrom(), LocalDate.MIN))
        && !span.date().isAfter(requireNonNullElse(asked.awayUntil(), LocalDate.MAX))) {
      return Optional.of(Broken.PATIENT_AWAY);
    }
    long slot = 60L * sitting.session.slotMinutes();
    // An appointment that is shorter than its slot still has the slot to itself.
    boolean whole =
        sitting.positionOf(span.from()).isPresent()
            && (span.to() - span.from() < slot || (span.to() - span.from()) % slot == 0);
    if (!whole
        && near.stream()
            .anyMatch(
                one -> !one.provision().resources().isEmpty() && Span.of(one.span()).meets(span))) {
      return Optional.of(Broken.SLOT_GRID);
    }
    for (String name : Supplies.used(team, listed, sitting.member, span)) {
      Stock stock = team.member(sitting.member).stocks().get(name);
      if (stock != null && !span.hasRoom(List.of(), stock.levels()::at)) {
        return Optional.of(Broken.RESOURCE);
      }
    }
    return Optional.empty();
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
