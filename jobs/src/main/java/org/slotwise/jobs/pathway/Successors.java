package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.jobs.ingest.RequestNeeds;

/** What the requests of one patient owe each other once bookings have fallen through. */
final class Successors {
  /** More than a course may have, so the id is a placeholder that many people share. */
  private static final int MOST_LOST = 100;

  private Successors() {}

  /**
   * Some booking systems put a patient back on the list under a new id. The visit that followed the
   * old request then follows the new one. A lost booking passes to it only if it keeps the old
   * request's date, since any other may be a second need.
   */
  static void link(PatientFile file) {
    LocalDate today = file.tonight.today();
    for (Draft old : file.drafts) {
      if (old.listed || old.successor != null || old.ties.isEmpty() || !old.live().isEmpty()) {
        continue;
      }
      LocalDate since =
          old.upset || old.before == null
              ? today
              : requireNonNullElse(
                  old.before.closedOn(), old.ties.get(old.ties.size() - 1).time.marked());
      List<Draft> again =
          file.drafts.stream()
              .filter(
                  one ->
                      one.listed
                          && !one.duplicate
                          && !one.listedSince(today).isBefore(since)
                          && alike(old, one, file.tonight))
              .filter(
                  one ->
                      old.lost().isEmpty()
                          || one.request().requestedOn().equals(old.request().requestedOn()))
              .toList();
      if (again.size() == 1) {
        Draft next = again.get(0);
        old.successor = next.id();
        for (Draft.Tie tie :
            next.vacancies() > next.lost().size() ? old.lost() : List.<Draft.Tie>of()) {
          old.untie(tie);
          next.ties.add(tie);
          Optional.ofNullable(tie.encounter).ifPresent(one -> one.owner = next);
        }
      }
    }
  }

  private static boolean alike(Draft old, Draft next, Tonight tonight) {
    String pool = tonight.poolOf(old.terms);
    return Fit.agree(old.request().visitType(), next.request().visitType())
        && Fit.agree(old.request().appointmentType(), next.request().appointmentType())
        && (next.request().urgent() || !old.request().urgent() || old.lost().isEmpty())
        && (pool != null
            ? pool.equals(tonight.poolOf(next.terms))
            : Objects.equals(old.terms.practitionerId(), next.terms.practitionerId()));
  }

  /**
   * Lost bookings keep their order and the days between them. Two are left alone if the list showed
   * them to be separate requests for different people, or if the later alone is urgent.
   */
  static void space(PatientFile file) {
    for (Draft draft : file.drafts) {
      if (draft.spacing != null
          && draft.lost().isEmpty()
          && file.earlier(draft).filter(one -> !one.lost().isEmpty()).isEmpty()) {
        draft.spacing = null;
      }
    }
    List<Draft> lost =
        file.drafts.stream()
            .filter(draft -> draft.missing() > 0 && !draft.lost().isEmpty())
            .sorted(Comparator.comparing(draft -> draft.lost().get(0).time, RequestTime.IN_ORDER))
            .toList();
    for (int later = 1; later < lost.size() && lost.size() <= MOST_LOST; later++) {
      Draft own = lost.get(later);
      for (int earlier = later - 1;
          earlier >= 0 && own.after() == null && own.single();
          earlier--) {
        Draft other = lost.get(earlier);
        boolean separate =
            own.fromList
                && other.fromList
                && !Objects.equals(
                    own.lost().get(0).time.practitionerId(),
                    other.lost().get(0).time.practitionerId());
        if (other.single() && !separate && (other.request().urgent() || !own.request().urgent())) {
          long days = ChronoUnit.DAYS.between(other.lost().get(0).date(), own.lost().get(0).date());
          own.spacing =
              new FollowOn.After(
                  other.id(),
                  (int) Math.max(1, days),
                  (int) days + RequestNeeds.LONGEST_COURSE_DAYS);
          if (file.depth(own) > file.drafts.size()) {
            own.spacing = null;
          }
        }
      }
    }
  }
}
