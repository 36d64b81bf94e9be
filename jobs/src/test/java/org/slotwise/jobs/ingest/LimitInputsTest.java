package org.slotwise.jobs.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Levels;
import org.slotwise.jobs.TestClinic;

/** The columns for resources, skills, sites and caps, as they are read and as they are misused. */
class LimitInputsTest extends FhirClinic {
  private static final LocalDate WEDNESDAY = LocalDate.of(2026, 3, 11);

  private TestClinic csv() {
    Stream.of("visits", "waiting_list", "sessions")
        .forEach(input -> clinic.set("inputs." + input + ".path=" + input + ".csv"));
    return clinic;
  }

  private static int at(Levels levels, String time) {
    return levels.least(
        new Slot(WEDNESDAY.atTime(LocalTime.parse(time)).atZone(ZoneId.of("Europe/Madrid")), 1));
  }

  @Test
  void theMoreParticularRowGivesAResourcesCapacityAndABadRowGivesNoHours() throws IOException {
    Extract extract =
        csv()
            .set("inputs.resources.path=resources.csv")
            .file(
                "resources.csv",
                """
                resource_id,capacity,weekday,date,start,end
                chairs,6,,,,
                chairs,4,Wed,,12:00,14:00
                chairs,0,,2026-03-11,13:00,13:30
                urdu,,Wed,,09:00,12:00
                urdu,,Wed,,11:00,13:00
                mri,two,,,,
                """)
            .closures("date,resource_id,start,end", "2026-03-11,chairs,16:00,17:00")
            .ingest();
    Function<String, Levels> open = name -> extract.resources().open(name, WEDNESDAY, WEDNESDAY);

    assertThat(Stream.of("09:00", "12:00", "13:00", "13:30", "16:00", "17:00"))
        .extracting(time -> at(open.apply("chairs"), time))
        .containsExactly(6, 4, 0, 4, 0, 6);
    assertThat(Stream.of("08:59", "11:30", "12:59", "13:00"))
        .extracting(time -> at(open.apply("urdu"), time))
        .containsExactly(0, 1, 1, 0);
    assertThat(at(open.apply("mri"), "09:00")).isZero();
    assertThat(Read.sessions(extract)).containsExactly("ana 2026-03-11T09:00-11:00 30");
    assertThat(Read.warnings(clinic, extract))
        .contains("not the sum", "capacity is not a number")
        .doesNotContain("whole clinic");
  }

  @Test
  void columnsOfTheseNamesThatMeanSomethingElseChangeNothingAndAreWarnedOf() throws IOException {
    csv()
        .sessions(
            "practitioner_id,weekday,start,end,slot_minutes,resources,caps,places",
            "ana,Wed;Thu,09:00,11:00,30,nurse,yes,London")
        .closures("date,site,resource_id", "2026-03-11,all,77")
        .requests(
            "request_id,patient_id,practitioner_id,requested_at,needs,site,resources,unavailable_from",
            "r1,p1,ana,2026-02-01,wheelchair,left knee,leaflet,mornings");

    assertThat(clinic.appointments()).singleElement().asString().startsWith("r1 ana 2026-03-12");
    assertThat(Read.warnings(clinic, clinic.ingest()))
        .contains(
            "sessions.columns.resources = null",
            "sessions.columns.caps = null",
            "sessions.columns.places = null",
            "closures.columns.site = null",
            "closures.columns.resource_id = null",
            "waiting_list.columns.needs = null",
            "waiting_list.columns.site = null",
            "waiting_list.columns.resources = null",
            "waiting_list.columns.unavailable_from = null");
  }

  @Test
  void aClosedSiteDisplacesOnlyItsOwnBookings() throws IOException {
    Extract extract =
        csv()
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes,site",
                "ana,Wed,09:00,10:00,30,North",
                "ana,Wed,14:00,15:00,30,South")
            .closures("date,site", "2026-03-11,north")
            .visits(
                "patient_id,practitioner_id,starts_at,status,site",
                "p1,ana,2026-03-11T09:00,booked,",
                "p2,ana,2026-03-11T14:00,booked,north",
                "p3,ana,2026-03-11T17:00,booked,north")
            .ingest();

    assertThat(extract.visits().collect())
        .filteredOn(one -> extract.closures().displacing(one).isPresent())
        .extracting(Visit::patientId)
        .containsExactlyInAnyOrder("p1", "p3");
    assertThat(Read.sessions(extract)).containsExactly("ana 2026-03-11T14:00-15:00 30");
  }

  @Test
  void anHoursLeaveDoesNotGiveASessionItsCapTwice() throws IOException {
    csv()
        .sessions(
            "practitioner_id,weekday,start,end,slot_minutes,caps",
            "ana,Wed,09:00,12:00,30,first:1; scopy:2")
        .closures("date,start,end", "2026-03-11,10:00,11:00")
        .requests(
            "request_id,patient_id,practitioner_id,requested_at,visit_type",
            "r1,p1,ana,2026-02-01,first",
            "r2,p2,ana,2026-02-02,first");

    assertThat(clinic.appointments()).hasSize(1);
    assertThat(Read.warnings(clinic, clinic.ingest()))
        .contains("1 kind in caps is neither a visit type nor any row's appointment_type (scopy)");
  }

  @Test
  void aFhirDeviceIsSharedWithinItsOwnSchedulesHours() throws IOException {
    schedule("b", "", "Practitioner/bo");
    schedule("m", "", "Location/north", "Device/mri");
    for (String schedule : List.of("a", "b", "m")) {
      slot(schedule, schedule.equals("m") ? "busy-unavailable" : "free", "09:00", "09:30");
      slot(schedule, "free", "09:30", "10:00");
      slot(schedule, "free", "10:00", "10:30");
    }
    appointment(
        "v1",
        "booked",
        hours("09:30", "10:00") + ",",
        "Patient/p1",
        "Practitioner/bo",
        "Device/mri");
    appointment("r1", "waitlist", CREATED, "Patient/p2", ANA, "Device/mri");
    appointment(
        "r2", "waitlist", "'created':'2026-02-20',", "Patient/p3", "Practitioner/bo", "Device/mri");

    assertThat(saved().appointments())
        .singleElement()
        .asString()
        .startsWith("r1 ana 2026-03-11T10:00");
  }

  @Test
  void aFhirLocationIsARoomOnlyIfTheResourcesListIt() throws IOException {
    schedule("x", "", "Practitioner/bo", "Location/theatre");
    schedule("y", "", "Practitioner/cy", "Location/theatre");
    slot("x", "free", "09:00", "09:30");
    slot("y", "free", "09:00", "09:30");
    appointment("r1", "waitlist", CREATED, "Patient/p1", "Practitioner/bo");
    appointment(
        "r2",
        "waitlist",
        "'created':'2026-01-01',",
        "Patient/p2",
        "Practitioner/cy",
        "Location/theatre");

    assertThat(saved().appointments()).hasSize(2);
    assertThat(
            clinic
                .file("rooms.csv", "resource_id\ntheatre\n")
                .set("inputs.resources.path=rooms.csv")
                .appointments())
        .singleElement()
        .asString()
        .startsWith("r2");
  }

  @Test
  void anHourThatTwoServicesListIsOfferedOnceToBoth() throws IOException {
    for (String service : List.of("skin", "allergy")) {
      schedule(
          service,
          "'serviceType':[{'text':'" + service + "'}],",
          "Practitioner/bo",
          "HealthcareService/" + service);
      slot(service, "free", "09:00", "09:30");
      slot(service, "free", "09:30", "10:00");
      appointment(
          service + "1",
          "waitlist",
          CREATED + "'serviceType':[{'text':'" + service + "'}],",
          "Patient/" + service,
          "HealthcareService/" + service);
    }
    appointment(
        "late",
        "waitlist",
        "'created':'2026-03-01','serviceType':[{'text':'skin'}],",
        "Patient/late",
        "Practitioner/bo");

    assertThat(saved().appointments())
        .extracting(one -> one.substring(0, one.indexOf(' ')))
        .containsExactly("allergy1", "skin1");
    assertThat(clinic.appointments())
        .extracting(one -> one.replaceFirst(".*T(.....).*", "$1"))
        .doesNotHaveDuplicates();
  }

  @Test
  void aFhirAppointmentForSeveralPatientsIsAClass() throws IOException {
    slot("a", "busy", "09:00", "10:00");
    appointment(
        "group",
        "booked",
        hours("09:00", "10:00") + ",'slot':[{'reference':'Slot/s1'}],",
        "Patient/p1",
        "Patient/p2",
        "Patient/p3",
        ANA);

    Calendar calendar = saved().ingest().calendars().get(0);

    assertThat(calendar.sessions()).extracting(calendar.layout()::places).containsExactly(3);
  }
}
