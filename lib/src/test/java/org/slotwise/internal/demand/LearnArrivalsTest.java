package org.slotwise.internal.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.demand.Arrivals.Source;
import org.slotwise.internal.demand.RequestLog.Fate;
import org.slotwise.internal.demand.RequestLog.Mark;
import org.slotwise.internal.model.Needs;

class LearnArrivalsTest {
  private static final LocalDate TODAY = LocalDate.of(2026, 3, 9);

  private final RequestLog.Builder log = new RequestLog.Builder(TODAY, 0.9);

  private static Newcomer like(VisitType type, boolean urgent) {
    return new Newcomer(
        RequestKind.of(
            new Request(
                "", "", TODAY, type, urgent, false, null, null, Availability.ANY_TIME, List.of()),
            Needs.NONE,
            "m",
            false),
        0,
        null);
  }

  /** So many in each of some weeks, counted back from the last. */
  private void weekly(
      int count, int from, int until, Newcomer like, boolean listed, Mark... marks) {
    for (int n = count * from; n < count * until; n++) {
      long day = TODAY.minusWeeks(n / count).toEpochDay();
      for (Mark mark : marks) {
        log.mark(like, listed, mark, Fate.KEPT, day);
        if (mark == Mark.VISITED) {
          log.appointment(Fate.KEPT, day);
        }
      }
    }
  }

  private Arrivals learnt() {
    return LearnArrivals.from(log.log(), false);
  }

  @Test
  void aQueuesDatesShowDemandAboveWhatIsSeenWhetherOrNotTheVisitsHaveTypes() {
    weekly(20, 0, 26, like(null, false), false, Mark.BOOKED_UNDATED, Mark.VISITED);
    weekly(10, 0, 10, like(VisitType.FIRST, false), true, Mark.ASKED, Mark.WAITS);
    weekly(20, 0, 10, like(VisitType.FOLLOW_UP, false), true, Mark.ASKED, Mark.WAITS);

    Arrivals learnt = learnt();

    assertThat(learnt.sources()).containsExactly(Source.REQUEST_DATES);
    assertThat(learnt.aWeek()).isEqualTo(30);
    assertThat(learnt.flows().get(0).error()).isCloseTo(1 / Math.sqrt(270), within(1e-9));
  }

  @Test
  void aFewWhoAreStuckOnTheListOfAClinicThatKeepsUpAreNotItsDemand() {
    weekly(50, 0, 26, like(null, false), false, Mark.BOOKED_UNDATED, Mark.VISITED);
    weekly(2, 0, 20, like(null, false), true, Mark.ASKED, Mark.WAITS);

    Arrivals learnt = learnt();

    assertThat(learnt.sources()).containsExactly(Source.PAST_VISITS);
    assertThat(learnt.aWeek()).isEqualTo(50);
  }

  @Test
  void onceNightsHaveWatchedTheListBookingsThatNeverWereOnItCountToo() {
    weekly(30, 4, 26, like(null, false), false, Mark.BOOKED_UNDATED, Mark.VISITED);
    weekly(12, 0, 4, like(null, false), false, Mark.BOOKED_UNDATED, Mark.VISITED);
    weekly(8, 0, 4, like(null, false), true, Mark.ASKED, Mark.BOOKED, Mark.VISITED);
    log.watched(TODAY.minusWeeks(10));

    Arrivals learnt = learnt();

    assertThat(learnt.sources()).containsExactly(Source.REQUEST_DATES);
    assertThat(learnt.aWeek()).isEqualTo(20);
  }

  @Test
  void urgentRequestsThatOnlyTheRecordsMarkAreCountedOverTheWeeksRecorded() {
    weekly(30, 4, 26, like(null, false), false, Mark.BOOKED_UNDATED, Mark.VISITED);
    weekly(5, 0, 4, like(null, true), true, Mark.ASKED, Mark.BOOKED, Mark.VISITED);
    log.watched(TODAY.minusWeeks(10));

    assertThat(learnt().urgentAWeek()).isEqualTo(5);
  }

  @Test
  void aStatedRateReplacesTheLearntOneAndIncludesTheUrgent() {
    weekly(3, 0, 26, like(null, true), false, Mark.UNDATED, Mark.VISITED);
    Arrivals stated = learnt().stating(10.0, null, urgent -> like(null, urgent));

    assertThat(stated.aWeek()).isEqualTo(10);
    assertThat(stated.urgentAWeek()).isEqualTo(3);
  }

  @Test
  void withNothingToGoOnTheDemandIsUnknown() {
    weekly(3, 0, 1, like(null, true), true, Mark.ASKED, Mark.WAITS);

    Arrivals learnt = learnt();

    assertThat(learnt.known()).isFalse();
    assertThat(learnt.withoutGuesses().aWeek()).isZero();
    assertThat(learnt.urgentAWeek()).isNull();
    assertThat(learnt.stating(null, 2.0, urgent -> like(null, urgent)).known()).isFalse();
  }

  @Test
  void urgentRequestsThatLoseTheirDatesWithTheirRecordsStillComeSteadily() {
    weekly(15, 4, 26, like(null, true), false, Mark.BOOKED_UNDATED, Mark.VISITED);
    weekly(15, 0, 4, like(null, true), true, Mark.ASKED, Mark.BOOKED, Mark.VISITED);
    log.watched(TODAY.minusWeeks(4));

    Arrivals.Flow urgent = learnt().flows().get(0);

    assertThat(urgent.aWeek()).isCloseTo(15, within(1e-9));
    assertThat(urgent.dispersion()).isEqualTo(1);
  }
}
