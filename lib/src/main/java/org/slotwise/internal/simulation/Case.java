package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.model.Links;
import org.slotwise.scenario.Streams;

/** A request in a simulation, from when it is made until its last visit. */
final class Case {
  final Referral referral;
  final ListBook list;

  /** How it counts towards the demand that a night learns; null if it does not. */
  final @Nullable Newcomer demand;

  /** With the days that the patient has declined, and their other visits, as busy times. */
  Request request;

  Links links;
  int declines;

  /** The days of its visits, once it has any. */
  List<LocalDate> days = List.of();

  /** Whether its wait is over. */
  boolean closed;

  private final long seed;

  Case(Referral referral, ListBook list, @Nullable Newcomer demand, long seed) {
    this.referral = referral;
    this.list = list;
    this.demand = demand;
    request = referral.request();
    links = referral.links();
    this.seed = Streams.derive(seed, request.id());
  }

  String id() {
    return request.id();
  }

  /** The same for every contender, whatever else has happened. */
  double luck(String purpose, long occasion) {
    return Streams.open(Streams.derive(Streams.derive(seed, purpose), occasion)).nextDouble();
  }

  LocalDate lastDay() {
    return days.get(days.size() - 1);
  }
}
