package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.stages.Clashes;
import org.slotwise.jobs.config.PlannerSettings;

/** What one patient's linked requests mean for each other's days. */
final class Chains {
  private final PatientFile file;
  private final Map<Draft, Draft> earlier = new HashMap<>();
  private final Map<Draft, List<Draft>> later = new HashMap<>();

  Chains(PatientFile file) {
    this.file = file;
    for (Draft draft : file.drafts) {
      file.earlier(draft)
          .filter(
              one ->
                  (one.missing() > 0 || !one.live().isEmpty())
                      && file.depth(draft) <= file.drafts.size())
          .ifPresent(
              one -> {
                earlier.put(draft, one);
                later.computeIfAbsent(one, none -> new ArrayList<>()).add(draft);
              });
    }
  }

  /** Whether the list says that it follows a request of which nothing stands. */
  boolean orphaned(Draft draft) {
    return draft.terms.after() != null && !earlier.containsKey(draft);
  }

  /** The link to the visit that it follows, if that visit's day is for tonight's plan to settle. */
  FollowOn.@Nullable After planned(Draft draft) {
    Draft before = earlier.get(draft);
    FollowOn.After after = draft.after();
    return before == null || after == null || (before.missing() == 0 && !mayMove(before))
        ? null
        : new FollowOn.After(before.id(), after.leastDays(), after.mostDays());
  }

  /** Its days, if the visit that it follows is booked or over. Past them, it comes when it can. */
  FollowOn.@Nullable Window settled(Draft draft) {
    Draft before = earlier.get(draft);
    FollowOn.After after = draft.after();
    if (before == null || after == null || planned(draft) != null) {
      return null;
    }
    FollowOn.Window window =
        FollowOn.Window.after(last(before).date(), after.leastDays(), after.mostDays());
    PlannerSettings planner = file.tonight.settings().planner();
    return window.last().isBefore(planner.from()) && planner.due().bookOverdue()
        ? window.openEnded()
        : window;
  }

  private static Draft.Tie last(Draft draft) {
    return draft.live().get(draft.live().size() - 1);
  }

  /** Its first visit, if that is still to come. */
  private static Optional<Draft.Tie> coming(Draft draft) {
    return draft.live().stream().findFirst().filter(Draft.Tie::stands);
  }

  /**
   * Whether its bookings may come too soon after the visit that they follow. A gap that the desk
   * itself made short is left alone.
   */
  boolean mayMove(Draft draft) {
    Draft.Tie own = coming(draft).orElse(null);
    Draft before = earlier.get(draft);
    if (own == null || before == null) {
      return false;
    }
    FollowOn.Window window = settled(draft);
    if (window == null) {
      return true;
    }
    Draft.Tie other = last(before);
    return own.date().isBefore(window.first())
        && (other.date().isAfter(own.date())
            || other.time.firstSeen().isAfter(own.time.firstSeen()));
  }

  Clashes.@Nullable Stay stay(Draft draft) {
    FollowOn.After after = planned(draft);
    return after == null
        ? null
        : coming(draft)
            .map(
                tie ->
                    new Clashes.Stay(
                        tie.date(),
                        tie.date()
                            .minusDays(after.leastDays())
                            .isAfter(file.tonight.settings().planner().until())))
            .orElse(null);
  }

  /** The last day for it that lets every later booking of its chain stand. */
  @Nullable LocalDate by(Draft draft) {
    return later.getOrDefault(draft, List.of()).stream()
        .flatMap(
            next ->
                (next.live().isEmpty() && next.missing() > 0
                        ? Optional.ofNullable(by(next))
                        : coming(next).map(Draft.Tie::date))
                    .map(day -> day.minusDays(requireNonNull(next.after()).leastDays())).stream())
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  /** The first day for it that is not too long before a later booking, unless it is due sooner. */
  @Nullable LocalDate notBefore(Draft draft) {
    LocalDate deadline = requireNonNullElse(draft.terms.deadline(), LocalDate.MAX);
    return later.getOrDefault(draft, List.of()).stream()
        .flatMap(
            next ->
                coming(next)
                    .map(tie -> tie.date().minusDays(requireNonNull(next.after()).mostDays()))
                    .stream())
        .filter(
            day -> draft.single() && !day.isAfter(deadline) && day.isAfter(file.tonight.today()))
        .max(Comparator.naturalOrder())
        .orElse(null);
  }

  boolean linked(Draft draft) {
    return draft.terms.after() != null
        || later.getOrDefault(draft, List.of()).stream()
            .anyMatch(next -> next.terms.after() != null);
  }
}
