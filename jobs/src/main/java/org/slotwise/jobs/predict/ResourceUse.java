package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slotwise.clinic.Slot;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Closures;
import org.slotwise.jobs.ingest.Visit;

/**
 * The time for which a booking takes a resource.
 *
 * @param practitionerId empty if the booking names none
 */
public record ResourceUse(String resource, String practitionerId, Slot time)
    implements Serializable {
  /** One patient's bookings' uses. An appointment with several practitioners takes each once. */
  static List<ResourceUse> of(List<Visit> standing, Closures calendar, Settings settings) {
    Map<List<?>, ResourceUse> uses = new LinkedHashMap<>();
    for (Visit visit :
        standing.stream()
            .filter(Visit::timed)
            .sorted(Comparator.comparing(one -> Objects.toString(one.practitionerId(), "")))
            .toList()) {
      for (String resource : calendar.resourcesOf(visit)) {
        Slot time =
            visit.slot(
                settings.zone(),
                calendar.slotMinutes(visit).orElse(settings.inputs().bookingMinutes()));
        uses.putIfAbsent(
            List.of(resource, visit.startsAt()),
            new ResourceUse(resource, Objects.toString(visit.practitionerId(), ""), time));
      }
    }
    return List.copyOf(uses.values());
  }
}
