package org.slotwise.internal.futures;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.Stipulations;

/**
 * One practitioner's slots that are all alike. On each day they are one stock, with no times.
 *
 * @param keptFor null if they are open to anyone
 * @param held whether they are open, but held back for urgent requests yet to come
 * @param cappedFrom the minute of the day at which their caps' session starts, so that two sessions
 *     in a day have a cap each
 */
record Lane(
    int member,
    int slotMinutes,
    @Nullable String keptFor,
    int releaseDays,
    boolean held,
    @Nullable String site,
    List<String> skills,
    List<String> resources,
    int places,
    Map<String, Integer> caps,
    int cappedFrom) {
  static final String OPEN = "open";

  /** The lane of a slot that has these stretches over it. */
  static Lane of(int member, int slotMinutes, List<Layout.Stretch> over) {
    String keptFor = null;
    int release = -1;
    boolean held = false;
    String site = null;
    List<String> skills = List.of();
    List<String> resources = List.of();
    int places = 1;
    Map<String, Integer> caps = Map.of();
    int cappedFrom = 0;
    for (Layout.Stretch stretch : over) {
      Layout.Provision provision = stretch.provision();
      held |= provision.reserve();
      if (stretch.keptFor() != null && !provision.reserve()) {
        keptFor = stretch.keptFor();
        release = provision.releaseDays();
      }
      if (!provision.caps().isEmpty()) {
        caps = provision.caps();
        cappedFrom = stretch.span().start().toLocalTime().toSecondOfDay() / 60;
      }
      site = stretch.site() != null ? stretch.site() : site;
      skills = Stipulations.both(skills, provision.skills());
      resources = Stipulations.both(resources, provision.resources());
      places = Math.max(places, provision.places());
    }
    return new Lane(
        member,
        slotMinutes,
        keptFor,
        release,
        held,
        site,
        skills,
        resources,
        places,
        caps,
        cappedFrom);
  }

  String slotType() {
    return keptFor == null ? OPEN : keptFor;
  }

  /** Whether its slots open to anyone as their day nears. */
  boolean released() {
    return held || (keptFor != null && releaseDays >= 0);
  }

  /** Whether a planner may put more patients in it than it has slots. */
  boolean crowds() {
    return places == 1 && resources.isEmpty();
  }

  /** Whether its time could serve as another lane's, if it were kept for the same requests. */
  boolean couldServeAs(Lane other) {
    return places == other.places
        && skills.containsAll(other.skills)
        && resources.containsAll(other.resources)
        && (other.site == null || other.site.equals(site));
  }
}
