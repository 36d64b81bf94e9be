package org.slotwise.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.AtSite;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Requirements;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.model.Stock;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;

/** Each rule alone, on Monday's session of four half-hour slots from 09:00. */
class RulesTest {
  private final Clinic clinic = new Clinic().session(0, 4);
  private final Clinic.Waiting request = clinic.waiting("a", 1);
  private Needs needs = Needs.NONE;
  private Links links = Links.NONE;
  private boolean bookOverdue = true;

  /** The starts that the rule allows. */
  private List<String> allowed(Rule rule) {
    Caseload week = clinic.build();
    ClinicPolicy policy =
        new ClinicPolicy(
            Clinic.MONDAY, bookOverdue, Map.of("a", needs), Map.of("a", links), InpatientSlots.ANY);
    Requirements requirements = Requirements.of(week.requests().get(0), policy);
    Session session = week.sessions().get(0);
    return session.slots().stream()
        .filter(slot -> rule.allows(requirements, new Opening(session, slot)))
        .map(slot -> slot.start().toLocalTime().toString())
        .toList();
  }

  private static Slot at(String time, int minutes) {
    return new Slot(Clinic.at(0, time), minutes);
  }

  @Test
  void theEarliestDateIsTheFirstDayAllowed() {
    request.notBefore(0);
    assertThat(allowed(new NotBeforeEarliestDate())).hasSize(4);
    request.notBefore(1);
    assertThat(allowed(new NotBeforeEarliestDate())).isEmpty();
  }

  @Test
  void theLatestDateBarsOnlyWhereOverdueRequestsAreLeft() {
    request.notAfter(-1);
    assertThat(allowed(new NotAfterLatestDate())).hasSize(4);
    bookOverdue = false;
    assertThat(allowed(new NotAfterLatestDate())).isEmpty();
    request.notAfter(0);
    assertThat(allowed(new NotAfterLatestDate())).hasSize(4);
  }

  @Test
  void noticeBarsTheDaysBeforeIt() {
    needs = Needs.NONE.after(Offers.NONE.from(Clinic.MONDAY));
    assertThat(allowed(new FairNotice())).hasSize(4);
    needs = Needs.NONE.after(Offers.NONE.from(Clinic.MONDAY.plusDays(1)));
    assertThat(allowed(new FairNotice())).isEmpty();
  }

  @Test
  void aFollowOnVisitNeedsADatedEarlierOneAndADayInItsWindow() {
    assertThat(allowed(new AfterEarlierVisit())).hasSize(4);
    links = links.following(FollowOn.Unset.EARLIER_VISIT_UNDATED);
    assertThat(allowed(new AfterEarlierVisit())).isEmpty();
    links = links.following(new FollowOn.Window(Clinic.MONDAY, Clinic.MONDAY));
    assertThat(allowed(new AfterEarlierVisit())).hasSize(4);
    links = links.following(new FollowOn.Window(LocalDate.EPOCH, Clinic.MONDAY.minusDays(1)));
    assertThat(allowed(new AfterEarlierVisit())).isEmpty();
  }

  @Test
  void theWholeSlotLiesInThePatientsAvailability() {
    request.only(DayOfWeek.MONDAY, 10, 12);
    assertThat(allowed(new PatientAvailability())).containsExactly("10:00", "10:30");
  }

  @Test
  void anotherAppointmentBarsEverySlotThatItTouches() {
    request.busy(0, "09:15", 30);
    assertThat(allowed(new OnePlaceAtATime())).containsExactly("10:00", "10:30");
  }

  @Test
  void aDeclinedTimeBarsThoseWithinASlotOfIt() {
    needs = Needs.NONE.after(new Offers(false, null, List.of(at("09:40", 1)), 1, null, false));
    assertThat(allowed(new NotDeclined())).containsExactly("09:00", "10:30");
  }

  @Test
  void aKeptSlotGoesOnlyToItsKinds() {
    Layout layout =
        new Layout(
            List.of(new Layout.Stretch(at("09:00", 60), "urgent;scope", null)), List.of(), 0);
    assertThat(allowed(new KeptSlots(layout))).containsExactly("10:00", "10:30");
    request.ofType("scope");
    assertThat(allowed(new KeptSlots(layout))).hasSize(4);
  }

  @Test
  void anInpatientGoesToTheChosenEndOfTheSession() {
    Rule last = new InpatientsInTheirPlace(new InpatientSlots(InpatientSlots.Place.LAST, 1));
    assertThat(allowed(last)).hasSize(4);
    request.inpatient();
    assertThat(allowed(last)).containsExactly("10:30");
    assertThat(
            allowed(new InpatientsInTheirPlace(new InpatientSlots(InpatientSlots.Place.FIRST, 2))))
        .containsExactly("09:00", "09:30");
  }

  @Test
  void aPatientHasTimeToComeFromAnotherSite() {
    Layout north =
        new Layout(List.of(new Layout.Stretch(at("09:00", 120), null, "north")), List.of(), 60);
    Rule rule = new TimeToTravel(north, new FreeTime(List.of()));
    links = Links.NONE.alsoAt(List.of(new AtSite(at("08:30", 30), "north")));
    assertThat(allowed(rule)).hasSize(4);
    links = Links.NONE.alsoAt(List.of(new AtSite(at("08:30", 30), "south")));
    assertThat(allowed(rule)).containsExactly("10:00", "10:30");
  }

  private static Layout offering(Layout.Provision provision, String site) {
    return new Layout(
        List.of(new Layout.Stretch(at("09:00", 60), null, site, provision)), List.of(), 0);
  }

  @Test
  void everySkillMustBeOffered() {
    Rule rule =
        new SkillsOffered(
            offering(Layout.Provision.of(List.of("female", "laser"), List.of(), 1), null));
    needs = Needs.NONE.with(Stipulations.NONE.alsoNeeding("female"));
    assertThat(allowed(rule)).containsExactly("09:00", "09:30");
    needs = needs.with(needs.stipulations().alsoNeeding("paediatric"));
    assertThat(allowed(rule)).isEmpty();
  }

  @Test
  void anUnknownSiteIsNoneOfThoseNamed() {
    needs = Needs.NONE.with(Stipulations.of(List.of(), List.of("east", "north"), List.of()));
    assertThat(allowed(new AtItsSite(offering(Layout.Provision.PLAIN, "north"))))
        .containsExactly("09:00", "09:30");
    assertThat(allowed(new AtItsSite(offering(Layout.Provision.PLAIN, "south")))).isEmpty();
  }

  @Test
  void aPatientIsAwayOnBothDaysNamed() {
    for (int first = -2; first <= 1; first++) {
      needs =
          Needs.NONE.with(
              Stipulations.NONE.away(
                  Clinic.MONDAY.plusDays(first), Clinic.MONDAY.plusDays(first + 1)));
      assertThat(allowed(new PatientNotAway())).hasSize(first == -1 || first == 0 ? 0 : 4);
    }
  }

  @Test
  void aResourceMustBeThereThroughoutTheSlot() {
    needs = Needs.NONE.with(Stipulations.NONE.alsoUsing(List.of("urdu")));
    Map<String, Stock> stocks = Map.of("urdu", new Stock(Levels.of(at("09:15", 90), 1), true));
    assertThat(allowed(new ResourcesThere(Layout.PLAIN, stocks))).containsExactly("09:30", "10:00");
  }
}
