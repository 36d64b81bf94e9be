package org.slotwise.jobs.ingest.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.jobs.config.InputSettings;

/**
 * What an export holds, apart from its patients' data: who its Schedules belong to, and whether it
 * is whole. It grows with practitioners, so the driver holds it. Files merge.
 */
final class FhirExport implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The parts of a Schedule that its Slots need.
   *
   * @param portable each actor's reference as JSON, in the same order
   * @param horizon the period in which it takes bookings; an end that is not given is empty
   */
  record Schedule(
      List<Reference> actors,
      List<String> portable,
      boolean active,
      String specialty,
      List<String> services,
      List<String> horizon,
      FhirVersion version)
      implements Serializable {
    static Schedule of(JsonNode resource) {
      List<Reference> actors = new ArrayList<>();
      List<String> portable = new ArrayList<>();
      for (JsonNode actor : resource.path("actor")) {
        actors.add(Reference.of(actor, resource));
        portable.add(Reference.portable(actor, resource));
      }
      return new Schedule(
          actors,
          portable,
          resource.path("active").asBoolean(true)
              && !resource.path("status").asText().equals(FhirPart.DELETED),
          resource.at("/specialty/0/text").asText(),
          serviceTypes(resource),
          List.of(
              resource.at("/planningHorizon/start").asText(),
              resource.at("/planningHorizon/end").asText()),
          FhirVersion.of(resource));
    }

    /** The later version, or else one that is not active. */
    Schedule or(Schedule other) {
      return other.version.after(version) || (!version.after(other.version) && !other.active)
          ? other
          : this;
    }
  }

  private record Role(String practitioner, String portable, FhirVersion version)
      implements Serializable {
    Role or(Role other) {
      return other.version.after(version) ? other : this;
    }
  }

  private static final Schedule UNKNOWN = Schedule.of(JsonNodeFactory.instance.objectNode());

  private final HashMap<String, Schedule> schedules = new HashMap<>();
  private final HashMap<String, Role> roles = new HashMap<>();
  private final HashSet<String> owners = new HashSet<>();
  private final FhirManifest manifest = new FhirManifest();
  private final ArrayList<FhirPages.Page> pages = new ArrayList<>();
  private final HashMap<String, String> deviceCalendars = new HashMap<>();
  private boolean typedRequests;
  private boolean merges;

  void add(JsonNode resource) {
    String type = resource.path("resourceType").asText();
    String id = resource.path("id").asText();
    manifest.add(resource);
    typedRequests |= FhirStanding.asks(resource) && !serviceTypes(resource).isEmpty();
    merges |= type.equals("Patient") && !MergedPatients.links(resource).isEmpty();
    if (type.equals("Schedule")) {
      schedules.merge(id, Schedule.of(resource), Schedule::or);
    } else if (type.equals("PractitionerRole")
        && resource.at("/practitioner/reference").isTextual()) {
      JsonNode practitioner = resource.path("practitioner");
      roles.merge(
          id,
          new Role(
              Reference.of(practitioner, resource).id(),
              Reference.portable(practitioner, resource),
              FhirVersion.of(resource)),
          Role::or);
    }
  }

  void add(FhirPages.Page page) {
    pages.add(page);
  }

  /** Takes in the files' contents, refuses an export that is not whole, and gives any warnings. */
  List<String> gather(List<Part> parts, InputSettings settings) {
    for (Part part : parts) {
      FhirExport file = ((FhirPart) part).contents();
      file.schedules.forEach((id, schedule) -> schedules.merge(id, schedule, Schedule::or));
      file.roles.forEach((id, role) -> roles.merge(id, role, Role::or));
      manifest.plus(file.manifest);
      pages.addAll(file.pages);
      typedRequests |= file.typedRequests;
      merges |= file.merges;
    }
    owners.addAll(schedules.keySet().stream().flatMap(id -> owners(id).stream()).toList());
    new TreeMap<>(schedules)
        .forEach(
            (id, schedule) -> {
              if (ownersAmong(schedule.actors()).isEmpty()) {
                ids(schedule.actors(), "Device")
                    .forEach(device -> deviceCalendars.putIfAbsent(device, id));
              }
            });
    List<String> warnings = new ArrayList<>(manifest.check(settings));
    warnings.addAll(FhirPages.check(pages, settings));
    // Every task gets a copy of this.
    pages.clear();
    return warnings;
  }

  boolean merges() {
    return merges;
  }

  Schedule schedule(String id) {
    return schedules.getOrDefault(id, UNKNOWN);
  }

  /**
   * How an Appointment should refer to each calendar's owner. A Schedule that has none gives its
   * Device, or else its first actor.
   */
  Map<String, String> actors() {
    Map<String, String> actors = new HashMap<>();
    new TreeMap<>(schedules)
        .forEach(
            (id, schedule) -> {
              for (String owner : owners(id)) {
                for (int a = 0; a < schedule.actors().size(); a++) {
                  Reference actor = schedule.actors().get(a);
                  Role role =
                      actor.type().equals("PractitionerRole") ? roles.get(actor.id()) : null;
                  if (role != null && role.practitioner().equals(owner)) {
                    actors.putIfAbsent(owner, role.portable());
                  } else if (ownersAmong(List.of(actor)).contains(owner)
                      || (ownersAmong(schedule.actors()).isEmpty()
                          && (actor.type().equals("Device")
                              || ids(schedule.actors(), "Device").isEmpty()))) {
                    actors.putIfAbsent(owner, schedule.portable().get(a));
                  }
                }
              }
            });
    return actors;
  }

  /** Whose calendar a Schedule is: its practitioners', else its service's, else its own. */
  List<String> owners(String schedule) {
    List<String> named = ownersAmong(schedule(schedule).actors());
    return named.isEmpty() ? List.of(schedule) : named;
  }

  private List<String> ownersAmong(List<Reference> actors) {
    List<String> practitioners = practitioners(actors);
    return practitioners.isEmpty() ? services(actors) : practitioners;
  }

  /** Whether any waiting request says which service it is for. */
  boolean typedRequests() {
    return typedRequests;
  }

  /** Each by its first code, or else its text. */
  static List<String> serviceTypes(JsonNode resource) {
    List<String> types = new ArrayList<>();
    resource
        .path("serviceType")
        .forEach(type -> types.add(type.at("/coding/0/code").asText(type.path("text").asText())));
    types.removeIf(String::isBlank);
    return types;
  }

  static String site(List<Reference> actors) {
    return ids(actors, "Location").stream().findFirst().orElse("");
  }

  /** As the column {@code resources} takes them. */
  static String resources(List<Reference> actors) {
    return Stream.of("Device", "Location")
        .flatMap(type -> ids(actors, type).stream().map(id -> type + "/" + id))
        .collect(Collectors.joining(";"));
  }

  /** The calendars of those Devices that have a Schedule to themselves. */
  List<String> deviceCalendars(List<Reference> actors) {
    return ids(actors, "Device").stream()
        .map(deviceCalendars::get)
        .filter(Objects::nonNull)
        .toList();
  }

  boolean hasCalendar(String id) {
    return owners.contains(id);
  }

  /** A role stands for its Practitioner, or for itself where no Practitioner is named. */
  List<String> practitioners(List<Reference> actors) {
    List<String> named = ids(actors, "Practitioner");
    return Stream.concat(
            named.stream(),
            ids(actors, "PractitionerRole").stream()
                .filter(role -> named.isEmpty() || roles.containsKey(role) || hasCalendar(role))
                .map(role -> roles.containsKey(role) ? roles.get(role).practitioner() : role))
        .distinct()
        .toList();
  }

  static List<String> services(List<Reference> actors) {
    return ids(actors, "HealthcareService");
  }

  static List<String> ids(List<Reference> actors, String type) {
    return actors.stream()
        .filter(actor -> actor.type().equals(type) && !actor.id().isEmpty())
        .map(Reference::id)
        .toList();
  }
}
