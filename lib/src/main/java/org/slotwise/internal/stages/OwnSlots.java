package org.slotwise.internal.stages;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;

/**
 * A word such as {@code review} names a visit type, and may name an appointment type too. A request
 * of another type, which has slots of its own, takes such a slot only as a last resort.
 */
public final class OwnSlots {
  private OwnSlots() {}

  /** The appointment types that have slots of their own. */
  public static Set<String> types(Layout layout) {
    Set<String> types = new HashSet<>();
    for (Layout.Stretch stretch : layout.stretches()) {
      if (stretch.keptFor() != null && !stretch.provision().reserve()) {
        types.addAll(stretch.kinds());
        types.addAll(stretch.provision().types());
      }
    }
    return types;
  }

  public static boolean anyNamed(Layout layout) {
    return layout.anyKept() && layout.stretches().stream().anyMatch(OwnSlots::named);
  }

  private static boolean named(Layout.Stretch stretch) {
    return stretch.keptFor() != null && !stretch.provision().types().isEmpty();
  }

  /** Whether a time is in a slot that could be a last resort. */
  public static boolean named(Layout layout, Slot time) {
    return layout.over(time).stream().anyMatch(OwnSlots::named);
  }

  /**
   * The requests that may now have any slot of their visit type: the pressing ones that wait or are
   * late, and as many routine ones as there are such slots left empty.
   */
  public static Set<String> released(TeamCase team, TeamSchedule plan) {
    ClinicPolicy policy = team.policy();
    if (policy.needs().values().stream().noneMatch(needs -> needs.stipulations().ownSlotsFirst())) {
      return Set.of();
    }
    TeamCase free = freeing(team, id -> true);
    Demands demands = new Demands(free);
    Diary diary = new Diary(free).holding(demands.placements(plan.schedules()));
    Set<String> released = new HashSet<>();
    Set<Integer> hopeless = new HashSet<>();
    for (Claims.Entry entry : new Claims(demands, free).inOrder()) {
      Demand demand = entry.demand();
      List<Placement> now = diary.of(demand);
      if (!policy.needsOf(demand.request()).stipulations().ownSlotsFirst()
          || (!now.isEmpty() && !now.get(0).opening().date().isAfter(entry.claim().date()))) {
        continue;
      }
      if (entry.claim().pressing()
          || (!hopeless.contains(entry.kind()) && takeVacancy(diary, demand))) {
        released.add(demand.id());
      } else {
        hopeless.add(entry.kind());
      }
    }
    return released;
  }

  /** The team, with some requests no longer kept to their own slots. */
  public static TeamCase freeing(TeamCase team, Predicate<String> requests) {
    Map<String, Needs> relaxed = new HashMap<>(team.policy().needs());
    relaxed.replaceAll(
        (id, needs) ->
            needs.stipulations().ownSlotsFirst() && requests.test(id)
                ? needs.with(needs.stipulations().keepingToOwnSlots(false))
                : needs);
    return new TeamCase(
        team.members(), team.shared(), team.policy().needing(relaxed), team.lastNight());
  }

  private static boolean takeVacancy(Diary diary, Demand demand) {
    for (int m : diary.team().byId()) {
      Practitioner member = diary.team().member(m);
      for (Session session :
          demand.mayBeWith(m) ? member.caseload().sessions() : List.<Session>of()) {
        for (Opening slot : member.freeIn(session)) {
          Placement visit = Placement.of(demand, m, demand.from(session, slot.slot().start()));
          if (named(member.layout(), visit.held())
              && visit.opening().insideSession()
              && (member.isClass(session) || diary.beside(visit).isEmpty())
              && diary.fits(visit)) {
            diary.place(visit);
            return true;
          }
        }
      }
    }
    return false;
  }
}
