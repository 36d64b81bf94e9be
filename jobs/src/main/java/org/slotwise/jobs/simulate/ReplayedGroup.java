package org.slotwise.jobs.simulate;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.simulation.Replay;
import org.slotwise.internal.simulation.SimulatedList;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SimulationSettings;
import org.slotwise.simulation.Totals;
import scala.Tuple2;

/**
 * Lists that are replayed together.
 *
 * @param end the run date
 */
record ReplayedGroup(List<ReplayedList> lists, Broadcast<Calendars> calendars, LocalDate end)
    implements Trialled {
  ReplayedGroup {
    lists = lists.stream().sorted(Comparator.comparing(one -> one.start().name())).toList();
  }

  @Override
  public String name() {
    return lists.get(0).start().name();
  }

  /** Takes the settings of the first night. */
  Replay replay(Person.Models models, Settings settings) {
    Horizon days = settings.horizon(1, false);
    List<SimulatedList> started =
        lists.stream()
            .map(one -> one.list(calendars.value(), days, end, models, settings))
            .toList();
    Set<String> replayed =
        lists.stream()
            .flatMap(one -> one.asked().stream())
            .map(one -> one.past().terms().request().id())
            .collect(Collectors.toSet());
    return new Replay(
        calendars.value().clinic(started, lists.stream().flatMap(ReplayedList::resources), days),
        IntStream.range(0, lists.size())
            .boxed()
            .flatMap(l -> lists.get(l).requests(started.get(l).members(), replayed, models))
            .toList(),
        end);
  }

  /** What the clinic really did, and how well its calendar fits that. */
  Tuple2<Totals, ReplayResult.Fit> actual(
      Person.Models models, Settings settings, LocalDate until) {
    Replay replay = replay(models, settings);
    return new Tuple2<>(
        replay.actual(),
        IntStream.range(0, lists.size())
            .mapToObj(
                l ->
                    lists
                        .get(l)
                        .fit(
                            replay.clinic().lists().get(l).members(),
                            settings.date(),
                            until,
                            settings.zone()))
            .reduce(ReplayResult.Fit::plus)
            .orElseThrow());
  }

  @Override
  public List<Totals> run(
      SimulationSettings.Named policy,
      int replication,
      Person.Models models,
      SimulationSettings simulation) {
    return List.of(
        replay(models, policy.settings())
            .run(
                Trialled.contender(policy, lists.stream().map(one -> one.start())),
                Trialled.seed(name(), replication, policy.settings())));
  }
}
