package org.slotwise.jobs.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.predict.model.History;
import org.slotwise.jobs.predict.model.WeightedRecord;
import org.slotwise.jobs.predict.model.WeightedRecord.View;

class TimelineTest {
  private static final Traits NOBODY =
      new Traits(Double.NaN, null, null, null, null, new String[0]);

  private static Visit visit(int day, int hour, int bookedDay, Outcome outcome) {
    return new Visit(
        24L * day + hour,
        null,
        "p",
        null,
        86_400L * day + 3600L * hour,
        day,
        60 * hour,
        bookedDay,
        outcome,
        0,
        NOBODY,
        null,
        null);
  }

  @Test
  void severalVisitsOnOneDayDoNotKnowEachOthersOutcomes() {
    Visit morning = visit(10, 9, 1, Outcome.NO_SHOW);
    Visit afternoon = visit(10, 15, 1, Outcome.NO_SHOW);
    Timeline timeline =
        new Timeline(List.of(afternoon, morning, visit(5, 9, 1, Outcome.ATTENDED)), true);

    assertThat(timeline.on(10, afternoon))
        .extracting(History::kept, History::missed, History::daysSinceLast)
        .containsExactly(1, 0, 5);
    assertThat(timeline.othersOnDayOf(afternoon, 10)).isOne();
    assertThat(timeline.on(11, NOBODY, null).missed()).isEqualTo(2);
  }

  @Test
  void aCancellationInTimeIsNoNoShowButALateOneIs() {
    History history =
        new Timeline(
                List.of(
                    visit(2, 9, 1, Outcome.CANCELLED),
                    visit(3, 9, 1, Outcome.LATE_CANCELLED),
                    visit(4, 9, 4, Outcome.ATTENDED)),
                true)
            .on(9, NOBODY, null);

    assertThat(history)
        .extracting(
            History::cancelled,
            History::missed,
            History::kept,
            History::walkIns,
            History::lastOutcome)
        .containsExactly(1, 1, 0, 1, -1);
  }

  @Test
  void anAppointmentNotYetBookedOnTheNightIsUnknownToIt() {
    Visit own = visit(20, 9, 1, Outcome.ATTENDED);
    Timeline timeline = new Timeline(List.of(own, visit(20, 11, 15, Outcome.ATTENDED)), true);

    assertThat(
            List.of(
                timeline.on(10, own).pending(),
                timeline.othersOnDayOf(own, 10),
                timeline.on(16, own).pending(),
                timeline.othersOnDayOf(own, 16)))
        .containsExactly(0, 0, 1, 1);
  }

  @Test
  void theVisitsOfOneDayCountOnceAndFadeWithAge() {
    WeightedRecord own =
        new Timeline(
                List.of(
                    visit(10, 9, 1, Outcome.NO_SHOW),
                    visit(10, 10, 1, Outcome.NO_SHOW),
                    visit(10, 15, 1, Outcome.NO_SHOW),
                    visit(20, 9, 1, Outcome.ATTENDED),
                    visit(30, 9, 1, Outcome.NO_SHOW)),
                true)
            .on(30, NOBODY, null)
            .weighted();

    assertThat(own.days(View.ALL)).isCloseTo(2, within(1e-6));
    assertThat(own.days(View.HALVING_IN_10_DAYS)).isCloseTo(0.25 + 0.5, within(1e-6));
    assertThat(own.excess(View.ALL, 0.5)).isCloseTo(0, within(1e-6));
    assertThat(own.excess(View.HALVING_IN_10_DAYS, 0.5)).isNegative();
  }
}
