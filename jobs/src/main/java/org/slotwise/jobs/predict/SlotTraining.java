package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.predict.model.Blend;
import org.slotwise.jobs.predict.model.FeatureSpace;
import org.slotwise.jobs.predict.model.Grouping;
import org.slotwise.jobs.predict.model.Odds;
import org.slotwise.jobs.predict.model.SlotShifts;
import org.slotwise.jobs.predict.slots.SlotFit;
import org.slotwise.jobs.predict.slots.SlotVisit;

/**
 * The visits that were booked ahead, as the slot model reads them.
 *
 * @param all under the final model of who misses
 * @param onTrial the shifts fitted on the days before the trial periods, under the model tried
 *     there
 */
record SlotTraining(List<SlotVisit> all, SlotShifts onTrial) {
  private record Scoring(FeatureSpace features, List<Grouping> groupings, Blend tried, Blend last)
      implements Serializable {}

  private record Scored(SlotVisit visit, double triedLogOdds) implements Serializable {}

  static SlotTraining of(
      JavaRDD<Example> examples,
      FeatureSpace features,
      List<Grouping> groupings,
      Blend tried,
      Blend last,
      int trialDay) {
    Broadcast<Scoring> scoring =
        JavaSparkContext.fromSparkContext(examples.context())
            .broadcast(new Scoring(features, groupings, tried, last));
    List<Scored> scored =
        Packed.collected(
            examples.filter(Example::bookedAhead).map(example -> score(example, scoring.value())));
    scoring.unpersist();
    return new SlotTraining(
        scored.stream().map(Scored::visit).toList(),
        new SlotFit(
                groupings,
                scored.stream()
                    .filter(one -> one.visit().occasion().day() < trialDay)
                    .map(one -> one.visit().withLogOdds(one.triedLogOdds()))
                    .toList())
            .shifts());
  }

  private static Scored score(Example example, Scoring scoring) {
    double[] vector = scoring.features().vector(example.facts(), example.occasion());
    return new Scored(
        new SlotVisit(
            Objects.hashCode(example.facts().practitionerId()),
            example.occasion(),
            scoring.groupings().stream().mapToInt(grouping -> grouping.groupOf(vector)).toArray(),
            example.facts().history().weighted().bySlot(),
            Odds.probability(scoring.last().logOdds(vector)),
            example.showed(),
            // These effects are small and take many visits to find, so old ones fade half as fast.
            Math.sqrt(example.weight())),
        scoring.tried().logOdds(vector));
  }
}
