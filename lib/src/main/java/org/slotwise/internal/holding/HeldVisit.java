package org.slotwise.internal.holding;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slotwise.clinic.Availability;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.rules.KeptSlots;
import org.slotwise.scenario.Streams;

/** A visit that time is kept for: its length, and the slots in which the rules would let it be. */
final class HeldVisit {
  private static final String ID = "expected";

  final String name;
  final int minutes;

  /** The course that most of such visits belong to. */
  final Needs.Course course;

  /** From 0 to 1. It makes the visits of different kinds round up on different days. */
  final double phase;

  private final TeamCase team;
  private final RequestKind kind;
  private final Diary diary;
  private final Demand demand;
  private final Map<Gaps, BitSet> allowed = new HashMap<>();

  HeldVisit(TeamCase team, String name, RequestKind kind, int minutes, Needs.Course course) {
    this.team = team;
    this.name = name;
    this.kind = kind;
    this.minutes = minutes;
    this.course = course;
    phase = (Streams.derive(0, name + kind.name()) >>> 11) * 0x1p-53;
    ClinicPolicy policy =
        new ClinicPolicy(
            team.policy().lastDay(),
            true,
            Map.of(ID, kind.needs()),
            Map.of(),
            team.policy().inpatients());
    diary = new Diary(new TeamCase(team.members(), List.of(), policy, LastNight.NONE), List.of());
    demand = Demands.unlisted(kind.request(ID), policy);
  }

  /**
   * What decides where a kind of request may go, apart from its length and the patient's own times.
   */
  static RequestKind reach(RequestKind kind, boolean anyKept) {
    return new RequestKind(
        kind.practitionerId(),
        anyKept ? kind.visitType() : null,
        anyKept ? kind.appointmentType() : null,
        kind.urgent(),
        kind.inpatient(),
        anyKept ? kind.words() : Set.of(),
        Availability.ANY_TIME,
        Stipulations.of(kind.stipulations().skills(), kind.stipulations().sites(), List.of()),
        new RequestKind.Size(0, false, Needs.Course.ONE_VISIT),
        false,
        false);
  }

  /** Those of a session's free slots that it may have. The caller must not change them. */
  BitSet allowed(Gaps gaps) {
    return allowed.computeIfAbsent(gaps, this::ask);
  }

  private BitSet ask(Gaps gaps) {
    BitSet slots = new BitSet();
    Practitioner member = team.member(gaps.member);
    if (kind.practitionerId() == null || kind.practitionerId().equals(member.id())) {
      slots.or(gaps.free);
      if (!member.layout().stretches().isEmpty()
          || kind.inpatient()
          || !kind.stipulations().equals(Stipulations.NONE)) {
        gaps.free.stream()
            .filter(
                s ->
                    !diary.allows(
                        demand, 1, gaps.member, new Opening(gaps.session, gaps.time(s, 1))))
            .forEach(slots::clear);
      }
    }
    return slots;
  }

  /** Whether the template keeps the slot for its own kind. */
  boolean meant(Gaps gaps, int slot) {
    return diary.meant(demand, gaps.member, gaps.time(slot, 1)) == KeptSlots.Match.OWN_KIND;
  }

  /** Those of some slots that it may have. */
  BitSet among(Gaps gaps, BitSet some) {
    BitSet both = (BitSet) allowed(gaps).clone();
    both.and(some);
    return both;
  }

  /** The minutes of such visits that fit in some of a session's slots. */
  int room(Gaps gaps, BitSet some) {
    return allowed(gaps).isEmpty() ? 0 : minutes * gaps.visitsIn(among(gaps, some), minutes);
  }
}
