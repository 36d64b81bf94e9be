package org.slotwise.internal.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.Levels;
import org.slotwise.planning.Clinic;

class ContentionTest {
  private static final Slot MORNING = new Slot(Clinic.at(0, "09:00"), 180);

  private static Contention.Wants list(int number, String room, List<String> named) {
    Layout layout =
        new Layout(
            List.of(
                new Layout.Stretch(
                    MORNING, null, null, Layout.Provision.of(List.of(), List.of(room), 1))),
            List.of(),
            0);
    return new Contention.Wants("list" + number, Map.of("doctor" + number, layout), Set.of(named));
  }

  private static Contention of(List<Contention.Wants> lists, int capacity) {
    Map<String, Levels> supply = new HashMap<>(Map.of("urdu", Levels.of(MORNING, 1)));
    IntStream.range(0, 100)
        .forEach(room -> supply.put("room" + room, Levels.of(MORNING, capacity)));
    return Contention.of(lists, supply, Usage.NONE, Contention.MOST_TOGETHER);
  }

  @Test
  void oneInterpreterForAHospitalDoesNotJoinItsRoomsIntoOneTask() {
    List<Cluster> clusters =
        of(
                IntStream.range(0, 300)
                    .mapToObj(n -> list(n, "room" + n / 3, List.of("room" + n / 3, "urdu")))
                    .toList(),
                1)
            .clusters();

    assertThat(clusters)
        .filteredOn(Cluster::wide)
        .extracting(Cluster::resources)
        .containsExactly(Set.of("urdu"));
    assertThat(clusters)
        .filteredOn(one -> !one.wide())
        .hasSize(100)
        .allMatch(one -> one.teams().size() == 3);
  }

  @Test
  void aLargePoolsOwnRoomsAreDividedInOneSearch() {
    Map<String, Layout> layouts = new HashMap<>();
    IntStream.range(0, 60)
        .forEach(n -> layouts.putAll(list(n, "room" + n / 3, List.of()).layouts()));

    assertThat(
            of(List.of(new Contention.Wants("pool", layouts, Set.of(List.of("room0")))), 1)
                .clusters())
        .singleElement()
        .matches(one -> !one.wide() && one.resources().size() == 20);
  }

  @Test
  void roomsThatAreEnoughForAllTheirSessionsNeedNoTask() {
    Contention contention =
        of(IntStream.range(0, 3).mapToObj(n -> list(n, "room0", List.of())).toList(), 3);

    assertThat(contention.clusters()).isEmpty();
    assertThat(contention.shares().granted().of("room0").values())
        .hasSize(3)
        .containsOnly(Levels.of(MORNING, 1));
  }
}
