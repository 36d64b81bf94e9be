package org.slotwise.jobs.desk;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.slotwise.clinic.BadInputException;

/** How the Appointments of a FHIR export refer to their patients and practitioners. */
public final class FhirActors {
  private static final String OWN_IDS = "id";
  private static final String HASHES = "urn:slotwise:patient-hash";

  private final Map<String, String> scheduled;
  private final JsonNode publish;
  private final Set<String> withoutSystem = new TreeSet<>();

  /**
   * For one run.
   *
   * @param scheduled by practitioner, the reference that their Schedule makes to them, as JSON
   * @param configuration the run's, as JSON
   */
  public FhirActors(Map<String, String> scheduled, String configuration) throws IOException {
    this.scheduled = scheduled;
    publish = FhirProposals.JSON.readTree(configuration).path("publish");
  }

  JsonNode patient(String id) {
    JsonNode key = publish.path("patient_key");
    return reference(
        "Patient",
        id,
        key.hasNonNull("env") || key.hasNonNull("alias") ? HASHES : system("patient_system"));
  }

  JsonNode practitioner(String id) throws IOException {
    String known = scheduled.get(id);
    return known != null
        ? FhirProposals.JSON.readTree(known)
        : reference("Practitioner", id, system("practitioner_system"));
  }

  private String system(String setting) {
    String system = publish.path("fhir").path(setting).asText("");
    if (system.isEmpty()) {
      withoutSystem.add("publish.fhir." + setting);
    }
    return system;
  }

  /** On a server, Patient/1234 is whoever has that resource id, and not record number 1234. */
  private static JsonNode reference(String type, String id, String system) {
    ObjectNode actor = FhirProposals.JSON.createObjectNode();
    if (system.equals(OWN_IDS)) {
      if (!FhirProposals.ID.matcher(id).matches()) {
        throw new BadInputException(
            "publish.fhir says that each "
                + type
                + " has the server's own id, but one is no valid FHIR id. Set the system of its"
                + " identifier there, and run the night again.");
      }
      return actor.put("reference", type + "/" + id);
    }
    ObjectNode identifier = actor.put("type", type).putObject("identifier");
    if (!system.isEmpty()) {
      identifier.put("system", system);
    }
    identifier.put("value", id);
    return actor;
  }

  /** About the references made so far. */
  public List<String> warnings() {
    return withoutSystem.isEmpty()
        ? List.of()
        : List.of(
            "Some identifiers have no system, so a server cannot tell whose they are. Set "
                + String.join(" and ", withoutSystem)
                + ", and run the night again.");
  }
}
