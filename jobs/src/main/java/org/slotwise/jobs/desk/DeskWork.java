package org.slotwise.jobs.desk;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.SetAside;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.plan.Proposal;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.jobs.warehouse.RunStamp;

/**
 * All that a night has for the booking desk.
 *
 * @param previous the previous night's proposals; without partitions if there was no such night
 * @param standby without partitions if there are no lists; likewise {@code uptake}
 * @param effects none without a control arm
 */
public record DeskWork(
    JavaRDD<Proposal> previous,
    JavaRDD<Call> calls,
    JavaRDD<Standby> standby,
    List<Effect> effects,
    JavaRDD<Uptake> uptake,
    List<String> warnings) {
  private static final int SESSIONS_A_TASK = 2000;

  /** What earlier runs published. Each is without partitions where there is nothing to read. */
  public record Earlier(
      JavaRDD<Proposal> proposals, LocalDate proposedOn, JavaRDD<Trial.Listing> listings) {}

  public static DeskWork of(
      JavaSparkContext spark,
      Extract extract,
      Prediction prediction,
      Planning planning,
      Earlier earlier,
      RunStamp stamp,
      Settings settings) {
    JavaRDD<Standby> standby =
        Standby.of(spark, extract, prediction.bookings(), planning, settings);

    return new DeskWork(
        earlier.proposals(),
        Call.list(spark, extract, prediction, standby, settings),
        standby,
        settings.desk().controlShare() == 0
            ? List.of()
            : Trial.effects(earlier.listings(), extract.visits(), stamp, settings),
        earlier.proposals().getNumPartitions() == 0
            ? spark.emptyRDD()
            : Uptake.of(
                earlier,
                prediction.requests(),
                extract,
                planning,
                settings.date(),
                (int) (1 + extract.sessions() / SESSIONS_A_TASK)),
        extract.desk().contacts() == null ? List.of() : warnings(planning));
  }

  private static List<String> warnings(Planning planning) {
    return new TreeMap<>(
            planning
                .teams()
                .flatMap(
                    team ->
                        team.team().candidates().stream()
                            .flatMap(one -> concerns(team, one).stream())
                            .iterator())
                .countByValue())
        .entrySet().stream()
            .map(entry -> String.format(Locale.ROOT, "%,d %s", entry.getValue(), entry.getKey()))
            .toList();
  }

  private static List<String> concerns(PlannedTeam team, Candidate candidate) {
    Offers offers = candidate.background().needs().offers();
    String id = candidate.request().id();
    boolean waits = team.admitted().waiting().contains(id);
    List<String> concerns = new ArrayList<>();
    if (team.admitted().refused().get(id) == SetAside.OFFER_ACCEPTED) {
      concerns.add(
          "accepted offers are held, and are not in the booking system yet. Enter them before"
              + " outreach.hold_days runs out. See the table unbooked.");
    }
    if (waits && offers.lapsed()) {
      concerns.add(
          "accepted offers never reached the booking system and are no longer held, so their"
              + " requests were planned again. Tell those patients.");
    }
    if (waits && offers.needsReview()) {
      concerns.add(
          "requests have two declined offers or more, and need a clinician's review. They stay on"
              + " the list, marked needs_review.");
    }
    return concerns;
  }
}
