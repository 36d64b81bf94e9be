package org.slotwise.jobs.tables;

import java.time.LocalDate;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.predict.PredictionScores;
import org.slotwise.jobs.predict.model.Quality;
import org.slotwise.jobs.warehouse.Table;

/** The tables of {@code backtest} and {@code what-if}. */
public final class StudyTables {
  /** One replayed night's predictions, for some of its appointments. */
  public record Replay(
      LocalDate night, String model, PredictionScores.Slice slice, Quality quality) {}

  /** One session under one combination of settings. */
  public record Variant(int number, String settings, JudgedSession session) {}

  public static final Table<Replay> BACKTEST =
      new Table<Replay>("backtest", "replayed night and slice of its bookings")
          .date("night", "The night replayed", Replay::night)
          .text(
              "dimension", "all, practitioner, lead_time or group", row -> row.slice().dimension())
          .text("value", "The practitioner, lead time or group", row -> row.slice().value())
          .text("model", "What that night's model was made of", Replay::model)
          .with(table -> ModelTables.quality(table, Replay::quality));

  public static final Table<Variant> WHAT_IF =
      new Table<Variant>("what_if", "combination of settings and session")
          .count("variant", "The combination's number, from 1", Variant::number)
          .text("settings", "Its values, as a JSON object", Variant::settings)
          .with(table -> SessionTables.naming(table, row -> row.session().planned()))
          .with(table -> SessionTables.forecasts(table, Variant::session));

  private StudyTables() {}
}
