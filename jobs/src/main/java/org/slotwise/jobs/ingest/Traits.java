package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitKind;
import org.slotwise.clinic.VisitType;
import org.slotwise.jobs.config.IngestSettings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.values.Spellings;

/**
 * What a row says of its patient and the reason for the visit.
 *
 * @param age in years on the row's day; NaN if unknown
 * @param group serves only to audit fairness
 * @param extras in the order of {@code model.extra_features}
 * @param appointmentType folded to lower case letters and digits
 */
public record Traits(
    double age,
    @Nullable String sex,
    @Nullable String diagnosis,
    @Nullable VisitType visitType,
    @Nullable String group,
    @Nullable String[] extras,
    @Nullable String appointmentType,
    boolean inpatient)
    implements Serializable, VisitKind {
  private static final int OLDEST = 130;
  private static final Pattern NHS_CODE = Pattern.compile("0*[1-59]|[Xx]");

  /** An outpatient's, without an appointment type. */
  public Traits(
      double age,
      @Nullable String sex,
      @Nullable String diagnosis,
      @Nullable VisitType visitType,
      @Nullable String group,
      @Nullable String[] extras) {
    this(age, sex, diagnosis, visitType, group, extras, null, false);
  }

  /** For a request whose row is gone, with so many extra features. */
  public static Traits unknown(Request request, int extras) {
    return new Traits(
        Double.NaN,
        null,
        null,
        request.visitType(),
        null,
        new String[extras],
        request.appointmentType(),
        request.inpatient());
  }

  /** With a request's visit type and appointment type in place of any that are unknown. */
  Traits orOf(Request request) {
    return new Traits(
        age,
        sex,
        diagnosis,
        visitType != null ? visitType : request.visitType(),
        group,
        extras,
        appointmentType != null ? appointmentType : request.appointmentType(),
        inpatient);
  }

  /** A hash of the features that is the same in every JVM. */
  public int digest() {
    return Objects.hash(age, sex, diagnosis, String.valueOf(visitType), Arrays.hashCode(extras));
  }

  private static double age(RowReader row, LocalDate day) {
    double age = row.number("age", 0, OLDEST);
    Times.Written written = row.written("birth_date");
    Moment birth = row.moment("birth_date", written, null);
    if (written == null || !Double.isNaN(age)) {
      return age;
    }
    LocalDate born = birth == null ? LocalDate.MAX : birth.date();
    // A birth date rounded to the year for privacy may follow a baby's first visits.
    age =
        !born.isBefore(day.plusYears(1))
            ? -1
            : born.isAfter(day) ? 0 : ChronoUnit.YEARS.between(born, day);
    if (age < 0 || age > OLDEST) {
      row.fault(
          "birth_date",
          "birth_date gives no age from 0 to " + OLDEST + ". Correct it, or leave it blank.");
      return Double.NaN;
    }
    return age;
  }

  static Traits read(
      RowReader row, LocalDate day, @Nullable Boolean inpatient, IngestSettings inputs) {
    double age = row.optional(() -> age(row, day));
    List<String> features = row.conventions().settings().extraFeatures();
    @Nullable String[] extras = new String[features.size()];
    for (int i = 0; i < extras.length; i++) {
      String value = row.text(features.get(i));
      extras[i] = value == null ? null : Spellings.category(value);
    }
    String sex = row.text("sex");
    String diagnosis = row.text("diagnosis");
    String code =
        inputs.statusWords().nhs()
            ? Spellings.id(Objects.toString(row.text("visit_type"), ""))
            : "";
    VisitType type =
        !code.isEmpty()
                && NHS_CODE.matcher(code).matches()
                && !inputs.visitTypes().containsKey(Words.folded(code))
            ? Spellings.nhsVisitType(code)
            : row.read(
                "visit_type",
                text ->
                    inputs.visitTypes().containsKey(Words.folded(text))
                        ? inputs.visitTypes().get(Words.folded(text))
                        : Spellings.visitType(text),
                "first or follow_up. List your own words under inputs.visit_types.");
    String kind = row.text("appointment_type");
    return new Traits(
        age,
        sex == null ? null : Spellings.sex(sex),
        diagnosis == null ? null : diagnosis.toUpperCase(Locale.ROOT),
        type,
        row.text("group"),
        extras,
        kind == null || Words.folded(kind).isEmpty() ? null : Words.folded(kind),
        Boolean.TRUE.equals(inpatient));
  }
}
