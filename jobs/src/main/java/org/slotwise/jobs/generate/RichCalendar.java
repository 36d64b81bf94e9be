package org.slotwise.jobs.generate;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * What {@code generate --calendar} adds to a plain clinic: lengths, types, kept slots, rotas,
 * sites, courses, follow-on visits, skills, caps, classes and resources. It draws from a stream of
 * its own, so the history stays the same.
 */
final class RichCalendar {
  static final String SESSIONS =
      "practitioner_id,weekday,start,end,slot_minutes,specialty,slot_type,release_days,site,valid_from,every_weeks,week_of_month,skills,resources,caps,places";
  static final String REQUESTS =
      SyntheticPractice.REQUESTS
          + ",priority,appointment_type,duration_minutes,series_visits,series_gap_days,after_request,after_days,needs,site,resources,unavailable_from,unavailable_until";
  static final String RESOURCES = "resource_id,capacity,weekday,start,end";
  static final String SETTINGS =
      """
      inputs.resources.path = "resources.csv"
      planner.travel_minutes = 45
      planner.inpatients { place = last, slots = 3 }
      targets.days { urgent = 14, soon = 42, routine = 126 }
      prices.by_type { procedure.fee = 140, inpatient.fee = 20 }
      """;

  private static final List<String> INTERPRETERS =
      List.of("arabic", "mandarin", "polish", "romanian", "urdu");
  private static final int PRACTITIONERS_A_ROOM = 3;
  private static final int ADULT = 16;
  private static final int AGE_COLUMN = 5;

  private RichCalendar() {}

  private static String room(int practitioner) {
    return "room " + (practitioner / PRACTITIONERS_A_ROOM + 1);
  }

  /** A procedure room for every three practitioners, and five interpreters for them all. */
  static List<String> resources(Blueprint blueprint) {
    return Stream.concat(
            INTERPRETERS.stream().map(name -> name + ",1,Mon-Fri,09:00,15:00"),
            IntStream.range(0, blueprint.practitioners())
                .mapToObj(RichCalendar::room)
                .distinct()
                .map(name -> name + ",1,Mon-Fri,08:30,18:00"))
        .toList();
  }

  /** The plain clinic's hours, so that its bookings lie in them, and some more sessions. */
  static List<String> sessions(Blueprint blueprint, int practitioner) {
    String tuesdays = "Tue,%s,%s,30,@,%s,%s,Main,,,,,,,";
    return Stream.of(
            "Mon;Wed;Fri,08:30,15:30,30,@,,,Main,,,,paediatric,,first:6,",
            "Fri,15:30,16:30,20,@,,,Main,,,1;3,paediatric,,,",
            tuesdays.formatted("08:30", "10:30", "procedure", 3),
            tuesdays.formatted("10:30", "14:30", "", ""),
            tuesdays.formatted("14:30", "15:30", "urgent", 2),
            "Thu,08:30,15:30,30,@,,," + (practitioner % 2 == 0 ? "Annex" : "Main") + ",,,,,,,",
            "Wed,16:00,17:30,30,@,,,Annex," + blueprint.date() + ",2,,,,,",
            "Mon;Tue,16:00,18:00,30,@,,,Main,,,,," + room(practitioner) + ",,",
            "Fri,17:00,18:00,60,@,education,,Main,,,,,,,6")
        .map(
            row ->
                blueprint.idOf(practitioner)
                    + ","
                    + row.replace("@", SyntheticPractice.specialty(practitioner)))
        .toList();
  }

  /** The plain requests with their needs. Some are followed by a visit to the next practitioner. */
  static List<String> requests(Blueprint blueprint, int practitioner, List<String> plain) {
    UniformRandomProvider random = blueprint.stream("needs", practitioner);
    UniformRandomProvider wishes = blueprint.stream("stipulations", practitioner);
    List<String> rows = new ArrayList<>();
    for (String row : plain) {
      double kind = random.nextDouble();
      String priority =
          row.contains(",yes,") ? "urgent" : random.nextDouble() < 0.1 ? "soon" : "routine";
      rows.add(
          row
              + ","
              + priority
              + (kind < 0.08
                  ? ",procedure,60,,,,"
                  : kind < 0.1
                      ? ",therapy,,4,6-8,,"
                      : kind < 0.105
                          ? ",dressing,,3,daily,,"
                          : kind < 0.14 ? ",education,,,,," : ",,,,,,")
              + stipulations(row, kind < 0.08 ? room(practitioner) : "", blueprint.date(), wishes));
      if (kind < 0.02) {
        String[] own = row.split(",", -1);
        String first = own[0];
        own[0] = first + "F";
        own[2] = blueprint.idOf((practitioner + 1) % blueprint.practitioners());
        rows.add(String.join(",", own) + "," + priority + ",results,,,," + first + ",2-9,,,,,");
      }
    }
    return rows;
  }

  private static String stipulations(
      String request, String room, LocalDate today, UniformRandomProvider random) {
    boolean child = Integer.parseInt(request.split(",", -1)[AGE_COLUMN]) < ADULT;
    String interpreter =
        random.nextDouble() < 0.02 ? INTERPRETERS.get(random.nextInt(INTERPRETERS.size())) : "";
    LocalDate away = today.plusDays(random.nextInt(14));
    return String.join(
        ",",
        "",
        child ? "paediatric" : "",
        random.nextDouble() < 0.05 ? "Main" : "",
        Stream.of(room, interpreter)
            .filter(name -> !name.isEmpty())
            .collect(Collectors.joining("; ")),
        random.nextDouble() < 0.05 ? away + "," + away.plusDays(7) : ",");
  }
}
