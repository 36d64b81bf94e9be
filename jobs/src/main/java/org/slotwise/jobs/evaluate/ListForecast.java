package org.slotwise.jobs.evaluate;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Request;
import org.slotwise.internal.futures.ListFuture;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.config.ForecastSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.packing.Block;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.plan.ListCases;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.plan.TeamOutlook;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.scenario.Streams;

/**
 * One list's futures.
 *
 * @param pools those of its practitioners, by their {@link Words#name}
 * @param future without its requests; null if there is no forecast
 * @param trouble why there is none, although one was asked for
 * @param requests packed, since only their own table reads them
 */
public record ListForecast(
    TeamOutlook outlook,
    List<String> practitioners,
    List<String> pools,
    @Nullable ListFuture future,
    @Nullable String trouble,
    Block<ListForecast.Dated> requests)
    implements Serializable {
  private static final Logger LOG = LogManager.getLogger(ListForecast.class);

  /** When a request will be seen. */
  public record Dated(ListFuture.Dates dates, Asker asker) implements Serializable {}

  /** A request without a booking. */
  public record Asker(
      String patientId,
      @Nullable String practitionerId,
      @Nullable String pool,
      @Nullable String priority,
      boolean urgent,
      LocalDate requestedOn,
      @Nullable LocalDate deadline,
      boolean proposed)
      implements Serializable {
    public static Asker of(Candidate candidate, boolean proposed) {
      Request request = candidate.request();
      Needs needs = candidate.background().needs();
      return new Asker(
          request.patientId(),
          candidate.practitionerId(),
          candidate.pool(),
          needs.priority(),
          request.urgent(),
          request.requestedOn(),
          needs.deadline(request),
          proposed);
    }
  }

  /** Plays each list in the task that holds its plan. */
  public static JavaRDD<ListForecast> of(Planning planning) {
    Broadcast<ListCases> cases = planning.lists();
    return Packed.cached(planning.teams().map(team -> of(team, cases.value())), RowSize.TEAM);
  }

  /** Tonight's proposals do not depend on the forecast, so they are published without it. */
  private static ListForecast of(PlannedTeam team, ListCases cases) {
    Settings settings = cases.settings();
    ForecastSettings asked = settings.forecast();
    ListFuture future = null;
    String trouble = null;
    try {
      if (asked.weeks() > 0) {
        future =
            ListFuture.of(
                cases.planned(team),
                new ListFuture.Asked(
                    asked.futures(),
                    asked.withinTarget(),
                    asked.leadWeeks(),
                    settings.targets().urgentWords(),
                    Streams.derive(
                        Streams.derive(settings.seed(), "forecast"), team.team().name())));
      }
    } catch (BadInputException e) {
      trouble = e.getMessage();
    } catch (RuntimeException e) {
      LOG.error("The forecast failed for {}.", team.team().name(), e);
      trouble = "It failed, and the log has the details.";
    }
    Map<String, Candidate> candidates = team.team().byRequest();
    Set<String> proposed = team.proposals().keySet();
    return new ListForecast(
        team.team().outlook(),
        team.members().stream().map(one -> one.practice().id()).toList(),
        team.members().stream()
            .flatMap(one -> one.practice().calendar().pools().stream())
            .distinct()
            .toList(),
        future == null ? null : future.withoutRequests(),
        trouble,
        Block.of(
            Stream.ofNullable(future)
                .flatMap(own -> own.requests().stream())
                .map(
                    one ->
                        new Dated(
                            one,
                            Asker.of(
                                requireNonNull(candidates.get(one.requestId())),
                                proposed.contains(one.requestId()))))
                .toList(),
            RowSize.SMALL));
  }
}
