package org.slotwise.internal.claims;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.diary.Place;
import org.slotwise.internal.diary.Places;
import org.slotwise.internal.model.Placement;

/**
 * The places that nobody can have just now, because their session's room is in use elsewhere. Where
 * lists share a room most of its places stay vacant, and every search would otherwise try them all.
 */
final class Starvation {
  private record Use(String resource, int day) {}

  final BitSet starved = new BitSet();
  private final Diary diary;
  private final Map<Use, List<Place>> supplied = new HashMap<>();

  Starvation(Places places, Diary diary) {
    this.diary = diary;
    for (int p = 0; p < places.size(); p++) {
      Place place = places.get(p);
      for (String resource : diary.team().layout(place.member).resourcesAt(place.held)) {
        supplied
            .computeIfAbsent(new Use(resource, place.day), none -> new ArrayList<>())
            .add(place);
        starved.set(p, diary.starved(place.member, place.opening));
      }
    }
  }

  /** Call it once a placement has been entered or taken back. It gives the places that changed. */
  List<Place> after(Placement moved) {
    if (supplied.isEmpty()) {
      return List.of();
    }
    List<Place> changed = new ArrayList<>(0);
    int day = (int) moved.opening().date().toEpochDay();
    for (String resource : diary.team().resources(moved)) {
      for (int on = day; on <= moved.span().end().toLocalDate().toEpochDay(); on++) {
        for (Place place : supplied.getOrDefault(new Use(resource, on), List.of())) {
          if (place.startsWithin(moved)
              && starved.get(place.index()) != diary.starved(place.member, place.opening)) {
            starved.flip(place.index());
            changed.add(place);
          }
        }
      }
    }
    return changed;
  }
}
