package org.slotwise.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitKind;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.Stock;
import org.slotwise.internal.model.TeamCase;

/** The checker's own account of resources, of caps on a kind of visit, and of places in classes. */
final class Supplies {
  private final TeamCase team;
  private final boolean any;

  private final Map<String, List<Visit>> users = new HashMap<>();
  private final Map<Integer, List<Visit>> byMember = new HashMap<>();

  Supplies(TeamCase team) {
    this.team = team;
    any =
        team.members().stream()
            .anyMatch(
                one ->
                    !one.stocks().isEmpty()
                        || one.layout().anyClass()
                        || !one.layout().cappedKinds().isEmpty());
  }

  void add(Visit visit) {
    if (any) {
      byMember.computeIfAbsent(visit.member(), none -> new ArrayList<>()).add(visit);
      used(team, visit.listed, visit.member(), visit.using())
          .forEach(name -> users.computeIfAbsent(name, none -> new ArrayList<>()).add(visit));
    }
  }

  static Set<String> used(TeamCase team, Listed one, int member, Span span) {
    Set<String> names = supplied(team, member, span);
    names.addAll(one.needs.stipulations().resources());
    return names;
  }

  private static Set<String> supplied(TeamCase team, int member, Span span) {
    Set<String> names = new HashSet<>();
    for (Layout.Stretch stretch : team.layout(member).near(span.date())) {
      if (!stretch.provision().resources().isEmpty() && Span.of(stretch.span()).meets(span)) {
        names.addAll(stretch.provision().resources());
      }
    }
    return names;
  }

  /** Whether any of these has a say in who could take the visit's place. */
  boolean bind(Visit visit) {
    return any
        && (visit.sitting.places > 1
            || !used(team, visit.listed, visit.member(), visit.using()).isEmpty()
            || capping(visit.member(), visit.held).findAny().isPresent());
  }

  /** What has no room for a request at a time, beside the visits that stay. */
  Optional<Finding.Broken> lacking(Listed one, Sitting sitting, Span span, Predicate<Visit> stays) {
    if (!any) {
      return Optional.empty();
    }
    if (sitting.places > 1 && !sitting.hasPlace(span, stays)) {
      return Optional.of(Finding.Broken.CLASS_PLACES);
    }
    int member = sitting.member;
    if (capping(member, span).anyMatch(stretch -> full(stretch, one.request, member, stays))) {
      return Optional.of(Finding.Broken.SESSION_CAP);
    }
    return there(used(team, one, member, span), member, span, stays)
        ? Optional.empty()
        : Optional.of(Finding.Broken.RESOURCE);
  }

  /** Whether what the session gives to every visit has room for one more. */
  boolean roomFree(Sitting sitting, Span span) {
    return !any || there(supplied(team, sitting.member, span), sitting.member, span, visit -> true);
  }

  private boolean there(Set<String> names, int member, Span span, Predicate<Visit> stays) {
    for (String name : names) {
      Stock stock = team.member(member).stocks().get(name);
      if (stock != null) {
        List<Span> others = new ArrayList<>();
        for (Visit other : users.getOrDefault(name, List.of())) {
          if (other.held.from() < span.to()
              && (stock.common() || other.member() == member)
              && other.using().meets(span)
              && stays.test(other)) {
            others.add(other.using());
          }
        }
        if (!span.hasRoom(others, stock.levels()::at)) {
          return false;
        }
      }
    }
    return true;
  }

  private Stream<Layout.Stretch> capping(int member, Span span) {
    return team.layout(member).near(span.date()).stream()
        .filter(one -> !one.provision().caps().isEmpty() && Span.of(one.span()).holds(span.from()));
  }

  private boolean full(
      Layout.Stretch stretch, Request request, int member, Predicate<Visit> stays) {
    Span session = Span.of(stretch.span());
    for (Map.Entry<String, Integer> cap : stretch.provision().caps().entrySet()) {
      if (isOf(cap.getKey(), request)) {
        long there =
            Stream.<VisitKind>concat(
                    team.caseload(member).bookings().stream()
                        .filter(one -> Span.of(one.slot()).meets(session)),
                    byMember.getOrDefault(member, List.of()).stream()
                        .filter(one -> session.holds(one.held.from()) && stays.test(one))
                        .map(one -> one.listed.request))
                .filter(one -> isOf(cap.getKey(), one))
                .count();
        if (there >= cap.getValue()) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isOf(String kind, VisitKind visit) {
    VisitType type = visit.visitType();
    return kind.equals(visit.appointmentType())
        || (type != null && kind.equalsIgnoreCase(type.name()));
  }
}
