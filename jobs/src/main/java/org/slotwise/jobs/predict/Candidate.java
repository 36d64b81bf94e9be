package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.internal.calendar.AtSite;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.stages.Clashes;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.pathway.Fallback;
import org.slotwise.jobs.predict.model.Facts;
import org.slotwise.jobs.predict.model.PatientScorer;
import org.slotwise.jobs.predict.model.ShowModel;

/**
 * A waiting request, with what is known of it tonight.
 *
 * @param request with the patient's bookings as its busy times
 * @param bookedDays the days of the patient's appointments to come
 * @param otherRequests whether the patient has more requests than this
 */
public record Candidate(
    Request request,
    @Nullable String practitionerId,
    @Nullable String pool,
    Facts facts,
    int[] bookedDays,
    boolean otherRequests,
    Background background)
    implements Serializable {

  /** The patient's show probability with a practitioner, by time. It remembers its answers. */
  public ToDoubleFunction<ZonedDateTime> showProbabilities(ShowModel model, String practitioner) {
    Facts with =
        new Facts(facts.traits(), practitioner, facts.history(), facts.bookedDay(), facts.night());
    PatientScorer scorer =
        new PatientScorer(
            model,
            with,
            day -> (int) IntStream.of(bookedDays).filter(booked -> booked == day).count());
    return start ->
        scorer.showProbability(
            (int) start.toLocalDate().toEpochDay(), start.getHour() * 60 + start.getMinute());
  }

  /** What a past night knew of a request, from all of its patient's visits. */
  public static Facts factsOn(LocalDate night, List<Visit> visits, Waiting request) {
    int day = (int) night.toEpochDay();
    return new Facts(
        request.traits(),
        request.practitionerId(),
        new Timeline(visits, !request.request().patientId().startsWith(" "))
            .on(day, request.traits(), request.practitionerId()),
        day,
        day);
  }

  /** The candidate, told of the patient's times in other teams' plans. */
  public Candidate advised(Clashes.Advice advice) {
    return new Candidate(
        request.alsoBusy(advice.busy()),
        practitionerId,
        pool,
        facts,
        bookedDays,
        otherRequests,
        background.with(background.links().alsoAt(advice.sites()).following(advice.followOn())));
  }

  /** The candidate on easier terms. */
  public Candidate eased(Fallback terms) {
    Links links = background.links().endingBy(terms.by());
    Needs needs = background.needs();
    return new Candidate(
        request,
        terms.practitionerId(),
        pool,
        facts,
        bookedDays,
        otherRequests,
        new Background(
            background.coming(),
            needs.taking(needs.minutes(), terms.course()),
            background.after(),
            terms.window() == null ? links : links.following(terms.window()),
            background.footing().past(terms)));
  }

  public Candidate stipulating(UnaryOperator<Stipulations> change) {
    Needs needs = background.needs();
    return with(background.with(needs.with(change.apply(needs.stipulations()))));
  }

  /** Whether it may come to be open to anyone in a pool. */
  public boolean mayShare() {
    return practitionerId == null
        || background.footing().fallbacks().stream().anyMatch(one -> one.practitionerId() == null);
  }

  public Candidate alsoAt(List<AtSite> sites) {
    return sites.isEmpty() ? this : with(background.with(background.links().alsoAt(sites)));
  }

  private Candidate with(Background other) {
    return new Candidate(request, practitionerId, pool, facts, bookedDays, otherRequests, other);
  }
}
