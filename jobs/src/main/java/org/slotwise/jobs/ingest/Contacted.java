package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Gives the model a last extra feature: whether the desk tried to make contact before a visit. What
 * is still to come never has it, so a risk is always the risk without a call. An attempt counts
 * whatever its result, since who answers the phone says something of who comes.
 */
public final class Contacted {
  /** A clinic's own values are stripped, so none of them is this. */
  private static final String YES = " yes";

  private static final String NO = "no";

  private Contacted() {}

  static JavaRDD<Visit> visits(JavaRDD<Visit> visits, JavaRDD<Contact> contacts, int today) {
    Broadcast<HashMap<String, Long>> first =
        JavaSparkContext.fromSparkContext(visits.context())
            .broadcast(
                new HashMap<>(
                    contacts
                        .filter(one -> one.appointmentId() != null)
                        .mapToPair(
                            one -> new Tuple2<>(requireNonNull(one.appointmentId()), one.at()))
                        .reduceByKeyLocally(Math::min)));
    // A call after a no-show is no cause of it.
    return visits.map(
        visit ->
            visit.with(
                visit.minutes(),
                marked(
                    visit.traits(),
                    visit.day() < today
                        && first.value().getOrDefault(visit.appointmentId(), Long.MAX_VALUE)
                            < visit.startsAt())));
  }

  static Traits marked(Traits traits, boolean contacted) {
    return ending(traits, traits.extras().length, contacted ? YES : NO);
  }

  public static boolean was(Traits traits) {
    return traits.extras().length > 0 && YES.equals(traits.extras()[traits.extras().length - 1]);
  }

  /** The traits as they would be without a call. */
  public static Traits undone(Traits traits) {
    return was(traits) ? ending(traits, traits.extras().length - 1, NO) : traits;
  }

  private static Traits ending(Traits traits, int position, String value) {
    @Nullable String[] extras = new String[position + 1];
    System.arraycopy(traits.extras(), 0, extras, 0, position);
    extras[position] = value;
    return new Traits(
        traits.age(),
        traits.sex(),
        traits.diagnosis(),
        traits.visitType(),
        traits.group(),
        extras,
        traits.appointmentType(),
        traits.inpatient());
  }
}
