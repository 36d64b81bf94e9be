package org.slotwise.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.SetAside;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.planners.Week;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;

class ListCheckerTest {
  private static final ZonedDateTime NINE = Clinic.at(0, "09:00");

  private final Clinic clinic = new Clinic().session(0, 2);
  private final Map<String, SetAside> setAside = new HashMap<>();
  private final List<ListChecker.Answer> bookings = new ArrayList<>();
  private Needs needs = Needs.NONE;

  private List<Finding.Broken> broken() {
    Caseload all = clinic.build();
    Caseload planned =
        Week.part(
            all,
            all.sessions(),
            all.bookings(),
            all.requests().stream().filter(one -> !setAside.containsKey(one.id())).toList());
    TeamCase team =
        TeamCase.of(
            List.of(new Practitioner("ana", planned, Layout.PLAIN, Practitioner.BOOKS_NOBODY)),
            List.of(),
            LastNight.NONE);
    List<ListChecker.Row> rows =
        all.requests().stream()
            .map(
                one -> new ListChecker.Row(one, Set.of("ana"), needs, List.of(), bookings, 1, true))
            .toList();
    return ListChecker.check(rows, team, setAside).stream().map(Finding::rule).distinct().toList();
  }

  @Test
  void oneOfTwoEqualRequestsIsSetAside() {
    clinic.waiting("a", 1).patient("p");
    clinic.waiting("b", 1).patient("p");
    assertThat(broken()).containsExactly(Finding.Broken.ADMISSION);
    setAside.put("b", SetAside.DUPLICATE_REQUEST);
    assertThat(broken()).isEmpty();
    setAside.put("a", SetAside.DUPLICATE_REQUEST);
    assertThat(broken()).containsExactly(Finding.Broken.ADMISSION);
  }

  @Test
  void aRequestIsAlreadyBookedExactlyWhenABookingAnswersIt() {
    clinic.waiting("a", 1).patient("p");
    setAside.put("a", SetAside.ALREADY_BOOKED);
    bookings.add(new ListChecker.Answer(1, false, false, Clinic.MONDAY.minusWeeks(9), null, null));
    assertThat(broken()).containsExactly(Finding.Broken.ADMISSION);
    bookings.set(
        0, new ListChecker.Answer(1, false, false, Clinic.MONDAY.minusDays(3), null, null));
    assertThat(broken()).isEmpty();
    setAside.put("a", SetAside.ALREADY_SEEN);
    assertThat(broken()).containsExactly(Finding.Broken.ADMISSION);
    setAside.clear();
    assertThat(broken()).containsExactly(Finding.Broken.ADMISSION);
    clinic.waiting("b", 2).patient("p");
    setAside.putAll(Map.of("a", SetAside.ALREADY_BOOKED, "b", SetAside.ALREADY_BOOKED));
    assertThat(broken()).containsExactly(Finding.Broken.ADMISSION);
  }

  @Test
  void anAcceptedOfferIsNotPlannedAndItsTimeIsHeld() {
    clinic.waiting("a", 1);
    needs =
        needs.after(new Offers(false, null, List.of(), 0, new Offers.Accepted(NINE, null), false));
    assertThat(broken()).containsExactly(Finding.Broken.HOLD);
    setAside.put("a", SetAside.OFFER_ACCEPTED);
    assertThat(broken()).containsExactly(Finding.Broken.HOLD);
    clinic.booked(0, "09:00", 30, null, 0.8);
    assertThat(broken()).isEmpty();
  }
}
