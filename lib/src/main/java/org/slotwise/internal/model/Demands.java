package org.slotwise.internal.model;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.planning.Schedule;

/** A team's requests as demands. */
public final class Demands {
  private final Map<String, Demand> byId = new LinkedHashMap<>();
  private final Map<String, List<Demand>> byPatient = new HashMap<>();
  private final TeamCase team;

  public Demands(TeamCase team) {
    this(team, List.of(team));
  }

  /** For a team that is several lists, with their members one after another. */
  public Demands(TeamCase team, List<TeamCase> lists) {
    this.team = team;
    int first = 0;
    for (TeamCase list : lists) {
      Demand.Members among = new Demand.Members(first, first + list.members().size());
      int shortestOfAll = Integer.MAX_VALUE;
      for (int m = among.from(); m < among.until(); m++) {
        int shortest =
            team.caseload(m).sessions().stream()
                .mapToInt(Session::slotMinutes)
                .min()
                .orElse(Integer.MAX_VALUE);
        shortestOfAll = Math.min(shortestOfAll, shortest);
        for (Request request : team.caseload(m).requests()) {
          add(new Demand(request, team.policy(), OptionalInt.of(m), among, shortest));
        }
      }
      for (Request request : list.shared()) {
        add(new Demand(request, team.policy(), OptionalInt.empty(), among, shortestOfAll));
      }
      first = among.until();
    }
  }

  private void add(Demand demand) {
    byId.put(demand.id(), demand);
    byPatient.computeIfAbsent(demand.request().patientId(), id -> new ArrayList<>(1)).add(demand);
  }

  public Collection<Demand> all() {
    return byId.values();
  }

  /** A request that is not on the team's list, as a caller's planner may return, stands alone. */
  public Demand of(Request request) {
    Demand listed = byId.get(request.id());
    return listed != null ? listed : unlisted(request, team.policy());
  }

  /** One that any member may take. */
  public static Demand unlisted(Request request, ClinicPolicy policy) {
    return new Demand(request, policy, OptionalInt.empty(), Demand.Members.ALL, Integer.MAX_VALUE);
  }

  public boolean listed(String id) {
    return byId.containsKey(id);
  }

  /** All the requests of the demand's patient, itself among them. */
  public List<Demand> ofPatient(Demand demand) {
    return byPatient.getOrDefault(demand.request().patientId(), List.of());
  }

  /** The placements behind a finished plan. */
  public List<Placement> placements(List<Schedule> schedules) {
    List<Placement> placements = new ArrayList<>();
    Map<String, Integer> visits = new HashMap<>();
    for (int m = 0; m < schedules.size(); m++) {
      for (Appointment one : schedules.get(m).appointments()) {
        Demand demand = of(one.request());
        ZonedDateTime start = one.slot().start();
        Session session = team.member(m).sessionAt(start.toInstant()).orElseThrow();
        int visit = visits.merge(demand.id(), 1, Integer::sum) - 1;
        placements.add(new Placement(demand, visit, m, demand.from(session, start), one.slot()));
      }
    }
    return placements;
  }
}
