package org.slotwise.jobs.tables;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.warehouse.Table;

/** How the slots that are kept for a kind of request were used. */
public final class KeptSlotTable {
  /** One practitioner's slots of one kind. */
  public record Use(String practitionerId, String slotType, int slots, int unused) {}

  /** One slot, as the report draws it. */
  public record Kept(
      String practitionerId,
      String startsDate,
      String startsTime,
      String endsTime,
      String keptFor,
      boolean empty) {}

  static final Table<Use> TABLE =
      new Table<Use>(
              "kept_slots", "practitioner and kind of slot that is still kept in the days planned")
          .text("practitioner_id", "The practitioner", Use::practitionerId)
          .text(
              "slot_type",
              "Whom the slots are kept for. Those that planner.hold_for_urgent holds count as"
                  + " urgent, or as the priority that they await",
              Use::slotType)
          .count("slots", "The slots that are kept", Use::slots)
          .count("unused", "Those with neither a booking nor a proposal", Use::unused);

  private KeptSlotTable() {}

  static List<Use> of(PlannedTeam.Member member) {
    return uses(member, member.layout());
  }

  /** Without those that are held for requests yet to come. */
  public static List<Use> ofTheTemplate(PlannedTeam.Member member) {
    return uses(member, member.practice().calendar().layout());
  }

  private static List<Use> uses(PlannedTeam.Member member, Layout layout) {
    return slots(member, layout).stream()
        .collect(Collectors.groupingBy(Kept::keptFor, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            kind ->
                new Use(
                    member.practice().id(),
                    kind.getKey(),
                    kind.getValue().size(),
                    (int) kind.getValue().stream().filter(Kept::empty).count()))
        .toList();
  }

  /** The template's, and those held for requests yet to come. */
  public static List<Kept> slots(PlannedTeam.Member member) {
    return slots(member, member.layout());
  }

  private static List<Kept> slots(PlannedTeam.Member member, Layout layout) {
    if (layout.stretches().isEmpty()) {
      return List.of();
    }
    FreeTime time =
        new FreeTime(
            Stream.concat(
                    member.bookings().stream(),
                    member.schedule().appointments().stream().map(FreeTime::asBooking))
                .toList());
    return member.practice().calendar().sessions().stream()
        .flatMap(session -> session.slots().stream())
        .flatMap(
            slot ->
                layout.keptFor(slot).stream()
                    .map(
                        kind ->
                            new Kept(
                                member.practice().id(),
                                slot.date().toString(),
                                slot.start().toLocalTime().toString(),
                                slot.end().toLocalTime().toString(),
                                kind,
                                time.free(slot))))
        .toList();
  }
}
