package org.slotwise.jobs.simulate;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.jobs.config.SimulationSettings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.Calendar;
import scala.Tuple2;

/** Which lists are simulated in one task, because they share a resource or a patient's pathway. */
final class Groups {
  private Groups() {}

  /**
   * By list, the first name in its group, for the groups that hold a chosen list.
   *
   * @param ties each a list's name, and something that it may share with others
   */
  static HashMap<String, String> of(
      List<String> lists, JavaPairRDD<String, String> ties, Set<String> chosen) {
    Map<String, TreeSet<String>> groups = new HashMap<>();
    lists.forEach(name -> groups.put(name, new TreeSet<>(Set.of(name))));
    for (TreeSet<String> sharing :
        ties.mapToPair(Tuple2::swap)
            .groupByKey()
            .map(
                own ->
                    StreamSupport.stream(own._2().spliterator(), false)
                        .collect(Collectors.toCollection(TreeSet::new)))
            .filter(names -> names.size() > 1)
            .distinct()
            .collect()) {
      TreeSet<String> all = new TreeSet<>();
      sharing.forEach(name -> all.addAll(requireNonNull(groups.get(name))));
      all.forEach(name -> groups.put(name, all));
    }
    HashMap<String, String> first = new HashMap<>();
    groups.forEach(
        (name, group) -> {
          if (!Collections.disjoint(group, chosen)) {
            first.put(name, group.first());
          }
        });
    return first;
  }

  /** A resource, apart from any request of that name. */
  static String resource(String name) {
    return "resource " + name;
  }

  /** A request, and the one that it follows. */
  static Stream<String> pathway(String id, FollowOn.@Nullable After after) {
    return Stream.concat(Stream.of(id), Stream.ofNullable(after).map(FollowOn.After::request))
        .map(one -> "request " + one);
  }

  /** The practitioners that the settings name, or everyone who has a session. */
  static List<Calendar> chosen(List<Calendar> working, SimulationSettings simulation) {
    if (working.isEmpty()) {
      throw new BadInputException(
          "Nobody has a session in the days being planned, so there is nothing to simulate. Check"
              + " the sessions, or set a later planner.until.");
    }
    List<String> names =
        working.stream().map(calendar -> Words.name(calendar.practitionerId())).toList();
    for (String name : simulation.practitioners()) {
      if (!names.contains(name)) {
        throw new BadInputException(
            "simulation.practitioners has \""
                + name
                + "\", who has no sessions. Did you mean "
                + Words.nearest(name, names)
                + "?");
      }
    }
    return working.stream()
        .filter(
            calendar ->
                simulation.practitioners().isEmpty()
                    || simulation.practitioners().contains(Words.name(calendar.practitionerId())))
        .toList();
  }
}
