package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Stock;

/**
 * How the lists share their rooms, machines and interpreters. Each list is played by itself, with
 * an equal share of a resource or, if that is more, all that the others are expected to leave.
 *
 * @param loads by list, as {@link Wants#load} has it
 */
public record Supply(Map<String, Supply.Resource> resources, Map<String, Integer> loads)
    implements Serializable {
  public static final Supply UNLIMITED = new Supply(Map.of(), Map.of());

  static final int FULL = 100;

  /**
   * What one list asks of the resources. It grows with calendars.
   *
   * @param load the percentage of its slots that it needs, up to 100
   * @param sessions by resource, the places in the sessions that use it
   * @param named by resource, the minutes a week that its requests name it for
   */
  public record Wants(
      String list, int load, Map<String, Levels> sessions, Map<String, Double> named)
      implements Serializable {}

  /**
   * One resource.
   *
   * @param sessions the places that use it, in all lists
   * @param use the same in hundredths, each as far as its list needs it
   * @param named by list
   * @param fullLists how many of the lists whose sessions use it need all their slots
   */
  public record Resource(
      Levels open, Levels sessions, Levels use, Map<String, Double> named, int fullLists)
      implements Serializable {
    private int next(int minute, int last) {
      return open.nextChange(minute, sessions.nextChange(minute, use.nextChange(minute, last)));
    }
  }

  public static Supply of(List<Wants> lists, Function<String, Levels> open) {
    Map<String, List<Wants>> users = new HashMap<>();
    Map<String, Integer> loads = new HashMap<>();
    for (Wants list : lists) {
      loads.put(list.list(), list.load());
      Stream.concat(list.sessions().keySet().stream(), list.named().keySet().stream())
          .distinct()
          .forEach(name -> users.computeIfAbsent(name, none -> new ArrayList<>()).add(list));
    }
    Map<String, Resource> resources = new HashMap<>();
    users.forEach(
        (name, own) -> {
          Levels.Sum sessions = new Levels.Sum();
          Levels.Sum use = new Levels.Sum();
          Map<String, Double> named = new TreeMap<>();
          int full = 0;
          for (Wants list : own) {
            Levels places = list.sessions().getOrDefault(name, Levels.ZERO);
            sessions.add(places);
            use.add(places.with(places, (count, same) -> count * list.load()));
            named.put(list.list(), list.named().getOrDefault(name, 0.0));
            full += !places.isZero() && list.load() == FULL ? 1 : 0;
          }
          resources.put(
              name, new Resource(open.apply(name), sessions.levels(), use.levels(), named, full));
        });
    return new Supply(resources, loads);
  }

  /** When each is there, for the rules. */
  Map<String, Stock> stocks(Collection<String> names) {
    Map<String, Stock> stocks = new HashMap<>();
    for (String name : names) {
      Resource resource = resources.get(name);
      if (resource != null) {
        stocks.put(name, new Stock(resource.open(), false));
      }
    }
    return stocks;
  }

  /** The share of a slot's places that the list can fill, given the resources that they use. */
  double share(String list, List<String> names, int from, int to, int places) {
    double share = 1;
    for (String name : names) {
      Resource resource = resources.get(name);
      if (resource != null) {
        double open = resource.open().least(from, to);
        double others =
            (resource.use().at(from) - places * loads.getOrDefault(list, FULL)) / (double) FULL;
        share =
            Math.min(
                share,
                Math.max(
                    open / Math.max(1, resource.sessions().at(from)), (open - others) / places));
      }
    }
    return share;
  }

  /** The minutes between two moments for which no session needs the resource. */
  double unclaimed(String name, int from, int to) {
    Resource resource = requireNonNull(resources.get(name));
    double minutes = 0;
    for (int at = from; at < to; at = resource.next(at, to)) {
      minutes +=
          Math.max(0, resource.open().at(at) - resource.use().at(at) / (double) FULL)
              * (resource.next(at, to) - at);
    }
    return minutes;
  }

  /** The list's share of those, where it has so many in a week. */
  double namedShare(String list, String name, double minutesAWeek) {
    Map<String, Double> named = requireNonNull(resources.get(name)).named();
    double own = named.getOrDefault(list, 0.0);
    double all = named.values().stream().mapToDouble(Double::doubleValue).sum();
    return all == 0 || minutesAWeek == 0 ? 1 : Math.max(own / all, 1 - (all - own) / minutesAWeek);
  }

  /** The minutes between two moments in which one list could hold more sessions with it. */
  double spare(String name, int from, int to) {
    Resource resource = resources.get(name);
    if (resource == null) {
      return Double.POSITIVE_INFINITY;
    }
    double minutes = 0;
    for (int at = from; at < to; at = resource.next(at, to)) {
      minutes +=
          (double) Math.max(0, resource.open().at(at) - resource.sessions().at(at))
              * (resource.next(at, to) - at);
    }
    return minutes / Math.max(1, resource.fullLists());
  }
}
