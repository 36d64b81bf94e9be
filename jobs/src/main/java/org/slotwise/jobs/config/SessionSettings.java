package org.slotwise.jobs.config;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.slotwise.clinic.Prices;
import org.slotwise.planning.Conditions;
import org.slotwise.planning.VisitTerms;
import org.slotwise.scenario.Discipline;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Emergencies;
import org.slotwise.scenario.SessionRules;
import org.slotwise.scenario.TurnAway;

/**
 * The {@code session} and {@code prices} blocks.
 *
 * @param configured the conditions where nothing is learnt
 * @param learnCancellationShare whether the share of late cancellations is left to the visits
 */
public record SessionSettings(
    Conditions configured, Set<Learnt> learn, boolean learnCancellationShare)
    implements Serializable {

  /** What timestamps can teach. */
  public enum Learnt {
    CONSULTATION,
    PATIENT_LATENESS,
    DOCTOR_LATENESS
  }

  static SessionSettings read(Fields session, Fields prices) {
    session.only(
        "learn",
        "consultation",
        "consultation_variation",
        "patient_lateness",
        "doctor_lateness",
        "discipline",
        "turn_away",
        "grace_minutes",
        "emergencies",
        "late_cancellation_share",
        "long_wait_minutes");
    prices.only(
        "first_visit",
        "follow_up",
        "overbooking",
        "wait",
        "idle",
        "overtime",
        "turned_away",
        "by_type",
        "currency");
    prices
        .find("currency")
        .filter(code -> !code.text().matches("[A-Z]{3}"))
        .ifPresent(
            code -> {
              throw code.mistake("a currency's three capital letters, such as EUR or GBP");
            });
    Fields consultation = session.get("consultation").only("first_visit", "follow_up", "by_type");
    Fields emergencies =
        session.get("emergencies").only("per_hour", "consultation", "second_leaves");
    SessionRules rules =
        new SessionRules(
            session.get("discipline").choice(Discipline.class),
            new TurnAway(
                session.get("turn_away").choice(TurnAway.Rule.class),
                session.get("grace_minutes").nonNegative()),
            session
                .find("doctor_lateness")
                .map(Distributions::read)
                .orElse(new Distribution.Exponential(5)),
            emergencies.build(
                () ->
                    new Emergencies(
                        emergencies.get("per_hour").nonNegative(),
                        Distributions.readLength(emergencies.get("consultation")),
                        emergencies.get("second_leaves").flag())),
            session.find("late_cancellation_share").map(Fields::probability).orElse(0.0),
            session.get("long_wait_minutes").nonNegative(),
            new Prices(
                prices.get("first_visit").nonNegative(),
                prices.get("follow_up").nonNegative(),
                prices.get("overbooking").nonNegative(),
                prices.get("wait").nonNegative(),
                prices.get("idle").nonNegative(),
                prices.get("overtime").nonNegative(),
                prices.get("turned_away").nonNegative()));
    return new SessionSettings(
        new Conditions(
            rules,
            session
                .find("patient_lateness")
                .map(Distributions::read)
                .orElse(new Distribution.Normal(-5, 10)),
            consultation.find("first_visit").map(Distributions::readLength).orElse(null),
            consultation.find("follow_up").map(Distributions::readLength).orElse(null),
            session.get("consultation_variation").nonNegative(),
            kinds(prices.get("by_type"), consultation.get("by_type"))),
        session.get("learn").oneOrMore().stream()
            .map(what -> what.choice(Learnt.class))
            .collect(Collectors.toUnmodifiableSet()),
        !session.has("late_cancellation_share"));
  }

  private static Map<String, VisitTerms> kinds(Fields prices, Fields lengths) {
    Map<String, VisitTerms> kinds = new HashMap<>();
    for (String name : prices.names()) {
      Fields own = prices.get(name).only("fee", "wait");
      kinds.put(
          Words.folded(name),
          new VisitTerms(
              own.find("fee").map(Fields::nonNegative).orElse(null),
              own.find("wait").map(Fields::nonNegative).orElse(null),
              null,
              0));
    }
    for (String name : lengths.names()) {
      kinds.put(
          Words.folded(name),
          kinds
              .getOrDefault(Words.folded(name), VisitTerms.USUAL)
              .taking(Distributions.readLength(lengths.get(name)), 0));
    }
    return kinds;
  }
}
