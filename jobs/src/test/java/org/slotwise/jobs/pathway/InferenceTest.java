package org.slotwise.jobs.pathway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.ingest.Leave;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;

/** One patient's bookings that name no request. The first night is Monday 9 March. */
class InferenceTest {
  private static final LocalDate MONDAY = LocalDate.of(2026, 3, 9);

  private final List<Waiting> listed = new ArrayList<>();
  private final List<Visit> visits = new ArrayList<>();
  private Nights nights;
  private LocalDate today = MONDAY;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    nights = new Nights(new TestClinic(folder).settings());
  }

  private static Traits traits(VisitType type) {
    return new Traits(Double.NaN, null, null, type, null, new String[0]);
  }

  private Request ask(String id, int daysAgo, VisitType type, LocalDate latest) {
    Request request =
        new Request(
            id,
            "p",
            MONDAY.minusDays(daysAgo),
            type,
            false,
            false,
            null,
            latest,
            Availability.ANY_TIME,
            List.of());
    listed.add(new Waiting(request, "echo", null, traits(type)));
    return request;
  }

  /** The days count from the first night. */
  private void book(
      String id, String practitioner, int made, int day, Outcome outcome, VisitType type) {
    LocalDate date = MONDAY.plusDays(day);
    visits.removeIf(one -> id.equals(one.appointmentId()));
    visits.add(
        new Visit(
            id.hashCode(),
            id,
            "p",
            practitioner,
            date.atTime(9, 0).atZone(Nights.ZONE).toEpochSecond(),
            (int) date.toEpochDay(),
            540,
            (int) MONDAY.plusDays(made).toEpochDay(),
            outcome,
            0,
            traits(type),
            null,
            null));
  }

  private List<String> night() {
    List<Pathway> pathways = nights.run(today, visits, listed, List.of());
    today = today.plusDays(1);
    return pathways.stream()
        .flatMap(one -> one.records().stream())
        .filter(OpenRequest::fromList)
        .map(one -> one.id() + " " + one.state() + (one.doubt() == null ? "" : " " + one.doubt()))
        .toList();
  }

  @Test
  void aBookingThatIsPlainlyForSomethingElseAnswersNothing() {
    ask("knee", 30, VisitType.FIRST, MONDAY.plusDays(11));
    book("before", "echo", -31, 3, Outcome.BOOKED, VisitType.FIRST);
    book("review", "echo", -3, 4, Outcome.BOOKED, VisitType.FOLLOW_UP);
    book("elsewhere", "heart", -3, 5, Outcome.BOOKED, VisitType.FIRST);
    book("next year", "echo", -3, 330, Outcome.BOOKED, VisitType.FIRST);

    assertThat(night()).containsExactly("knee WAITING");
  }

  @Test
  void oneBookingThatFitsTwoRequestsAnswersNeitherUntilTheDeskSettlesIt() {
    ask("hip", 30, null, null);
    ask("knee", 20, null, null);
    book("b1", "echo", -3, 10, Outcome.BOOKED, null);
    assertThat(night()).containsExactly("hip WAITING MAY_BE_BOOKED", "knee WAITING MAY_BE_BOOKED");

    listed.remove(1);
    assertThat(night()).containsExactly("hip WAITING", "knee BOOKED");
  }

  @Test
  void aBookingAtAProposedTimeAnswersTheRequestThatItWasProposedTo() {
    ask("hip", 30, null, null);
    Request knee = ask("knee", 20, null, null);
    night();
    nights.propose(knee, "echo", MONDAY.plusDays(10).atTime(9, 0));
    book("b1", "echo", 0, 10, Outcome.BOOKED, null);

    assertThat(night()).containsExactly("hip WAITING", "knee BOOKED");
  }

  /** Ten requests leave the list as they are booked, which outweighs one that stayed. */
  private void showThatBookedRequestsLeave() {
    List<Waiting> before = List.copyOf(listed);
    List<Request> others =
        IntStream.range(0, 10)
            .mapToObj(n -> ask("other" + n, 5, VisitType.FOLLOW_UP, null))
            .toList();
    night();
    for (int n = 0; n < others.size(); n++) {
      nights.propose(others.get(n), "echo", MONDAY.plusDays(40 + n).atTime(9, 0));
      book("o" + n, "echo", 0, 40 + n, Outcome.BOOKED, VisitType.FOLLOW_UP);
    }
    listed.retainAll(before);
  }

  @Test
  void aProposedTimeStopsAnsweringAListedRequestOnceBookedOnesAreSeenToLeave() {
    Request knee = ask("knee", 20, VisitType.FIRST, null);
    night();
    nights.propose(knee, "echo", MONDAY.plusDays(10).atTime(9, 0));
    book("b1", "echo", 0, 10, Outcome.BOOKED, VisitType.FIRST);
    assertThat(night()).containsExactly("knee BOOKED");

    showThatBookedRequestsLeave();
    assertThat(night()).contains("knee WAITING MAY_BE_BOOKED");
    assertThat(night()).contains("knee WAITING MAY_BE_BOOKED");
    listed.clear();
    assertThat(night()).contains("knee BOOKED");
  }

  private void bookKneeAsProposedWhereBookedRequestsLeave() {
    Request knee = ask("knee", 20, VisitType.FIRST, null);
    showThatBookedRequestsLeave();
    night();
    nights.propose(knee, "echo", MONDAY.plusDays(10).atTime(9, 0));
    book("b1", "echo", 1, 10, Outcome.BOOKED, VisitType.FIRST);
  }

  @Test
  void aRequestThatLeavesTheListLateKeepsTheBookingAtItsProposedTime() {
    bookKneeAsProposedWhereBookedRequestsLeave();
    assertThat(night()).contains("knee WAITING MAY_BE_BOOKED");

    listed.clear();
    assertThat(night()).contains("knee BOOKED");
  }

  @Test
  void aRequestThatLeavesTheListLateCountsAsOneThatStayed() {
    bookKneeAsProposedWhereBookedRequestsLeave();
    night();
    listed.clear();
    Request hip = ask("hip", -3, VisitType.FIRST, null);
    night();

    // With a second that stays, the system is no longer taken to clear its list.
    nights.propose(hip, "echo", MONDAY.plusDays(11).atTime(9, 0));
    book("b2", "echo", 3, 11, Outcome.BOOKED, VisitType.FIRST);
    assertThat(night()).contains("knee BOOKED", "hip BOOKED");
  }

  @Test
  void aRequestThatLeavesTheListLateForAnotherTimeIsMarkedOnce() {
    ask("knee", 20, VisitType.FIRST, null);
    showThatBookedRequestsLeave();
    night();
    book("b1", "echo", 1, 10, Outcome.BOOKED, VisitType.FIRST);
    night();

    listed.clear();
    assertThat(night()).contains("knee WITHDRAWN LEFT_IN_DOUBT");
    assertThat(night()).contains("knee WITHDRAWN");
  }

  @Test
  void aFirstVisitIsSeenAndAReviewIsOnlyInDoubt() {
    ask("first", 60, VisitType.FIRST, null);
    ask("review", 60, VisitType.FOLLOW_UP, null);
    book("b1", "echo", -30, -20, Outcome.ATTENDED, VisitType.FIRST);
    book("b2", "echo", -15, -5, Outcome.ATTENDED, VisitType.FOLLOW_UP);

    assertThat(night()).containsExactly("first SEEN", "review WAITING MAY_BE_SEEN");
  }

  @Test
  void aRequestThatComesBackToTheListIsWaitingWhateverItsBooking() {
    ask("knee", 30, null, null);
    night();
    Waiting row = listed.remove(0);
    book("b1", "echo", 0, 10, Outcome.BOOKED, null);
    assertThat(night()).containsExactly("knee BOOKED");

    listed.add(row);
    assertThat(night()).containsExactly("knee WAITING MAY_BE_BOOKED");
    assertThat(night()).containsExactly("knee WAITING MAY_BE_BOOKED");
  }

  @Test
  void aBookingMayShowANightLateAndBeMadeAgainAfterItIsCancelled() {
    ask("knee", 30, null, null);
    night();
    listed.clear();
    assertThat(night()).containsExactly("knee WITHDRAWN");
    book("b1", "echo", 1, 10, Outcome.BOOKED, null);
    assertThat(night()).containsExactly("knee BOOKED");
    book("b1", "echo", 1, 10, Outcome.CANCELLED, null);
    assertThat(night()).containsExactly("knee DROPPED");
    book("b2", "echo", 4, 12, Outcome.BOOKED, null);
    assertThat(night()).containsExactly("knee BOOKED");
  }

  @Test
  void aLostReviewIsNotBroughtMonthsForward() {
    ask("review", 30, VisitType.FOLLOW_UP, null);
    night();
    listed.clear();
    book("b1", "echo", 0, 180, Outcome.BOOKED, null);

    assertThat(
            nights
                .run(
                    today,
                    visits,
                    listed,
                    List.of(new Leave("echo", MONDAY.plusDays(170), MONDAY.plusDays(190))))
                .get(0)
                .asks())
        .extracting(
            one -> one.waiting().request().id(), one -> one.waiting().request().earliestDate())
        .containsExactly(tuple("review", MONDAY.plusDays(166)));
  }

  @Test
  void aVisitFollowsTheRequestUnderWhichThePatientAskedAgain() {
    ask("scan", 30, null, null);
    listed.add(
        new Waiting(
            new Request(
                "consult",
                "p",
                MONDAY,
                null,
                false,
                false,
                null,
                null,
                Availability.ANY_TIME,
                List.of()),
            "heart",
            null,
            traits(null),
            Needs.NONE,
            new FollowOn.After("scan", 2, 42),
            Waiting.Stated.NOTHING));
    night();
    listed.remove(0);
    book("b1", "echo", 0, 1, Outcome.BOOKED, null);
    night();
    book("b1", "echo", 0, 1, Outcome.NO_SHOW, null);
    ask("again", -2, null, null);
    night();
    listed.remove(1);
    book("b2", "echo", 2, 10, Outcome.BOOKED, null);

    assertThat(nights.run(today, visits, listed, List.of()).get(0).asks())
        .singleElement()
        .extracting(one -> one.links().followOn())
        .isEqualTo(FollowOn.Window.after(MONDAY.plusDays(10), 2, 42));
  }
}
