package org.slotwise.jobs.tables;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.ingest.RejectedRow;
import org.slotwise.jobs.predict.LearntConditions;
import org.slotwise.jobs.predict.model.Quality;
import org.slotwise.jobs.predict.model.Rule;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.predict.model.SlotGain;
import org.slotwise.jobs.warehouse.Table;

/** The tables about the inputs and the models learnt from them. */
public final class ModelTables {
  /** A row of {@code model_metrics}. The base rate has no quality, since it was not tried. */
  record Metric(
      String model,
      String size,
      String period,
      int firstDay,
      int lastDay,
      boolean chosen,
      double weight,
      @Nullable Quality quality) {
    static Metric of(ShowModel.Trial trial) {
      return new Metric(
          trial.model(),
          trial.size(),
          trial.period(),
          trial.firstDay(),
          trial.lastDay(),
          trial.chosen(),
          trial.weight(),
          trial.quality());
    }
  }

  static final Table<RejectedRow> REJECTED_ROWS =
      new Table<RejectedRow>("rejected_rows", "input row set aside")
          .text(
              "input",
              "visits, waiting_list, sessions, closures, contacts or resources",
              row -> row.input().key())
          .text("source", "The file or table", RejectedRow::source)
          .count(
              "line",
              "The line that the row starts on; its position, where the source has no lines",
              RejectedRow::line)
          .text("column", "Slotwise's name for the column at fault", RejectedRow::column)
          .text("reason", "What is wrong, and the remedy", RejectedRow::reason)
          .flag("duplicate", "Whether it only repeats a row that was kept", RejectedRow::duplicate)
          .unmasked("value", "The value at fault", RejectedRow::value)
          .unmasked("row", "The row as read", RejectedRow::asRead);

  static final Table<Metric> MODEL_METRICS =
      new Table<Metric>("model_metrics", "model and hold-out period")
          .text(
              "model",
              "tree, forest, boosted, logistic, blend or base rate; published for earlier runs' own"
                  + " predictions",
              Metric::model)
          .text(
              "period",
              "tuning, on which sizes were chosen; hold-out, which is later; or live",
              Metric::period)
          .flag("chosen", "Whether this is the model in use", Metric::chosen)
          .number("weight", "Its share of the blend in use", Metric::weight)
          .text("size", "Its depth, trees or terms", Metric::size)
          .date(
              "first_date",
              "The period's first day",
              metric -> LocalDate.ofEpochDay(metric.firstDay()))
          .date(
              "last_date",
              "The period's last day",
              metric -> LocalDate.ofEpochDay(metric.lastDay()))
          .with(table -> quality(table, Metric::quality));

  static final Table<Quality> MODEL_CALIBRATION =
      new Table<Quality>(
              "model_calibration",
              "band of show probability 0.1 wide, in the chosen model's hold-out period")
          .number("predicted", "The mean show probability", Quality::predicted)
          .number("actual", "The share who came", Quality::actual)
          .count("appointments", "Appointments in the band", Quality::rows);

  static final Table<Rule> MODEL_RULES =
      new Table<Rule>(
              "model_rules",
              "leaf of the single decision tree, or group that does better in some slots")
          .number(
              "show_probability",
              "The leaf's smoothed share who came, before calibration; or the group's show"
                  + " probability in the better slot",
              Rule::showProbability)
          .text(
              "rule",
              "The conditions that lead to the leaf, or who does better when",
              Rule::conditions)
          .number("weight", "Training rows in it, weighted by recency", Rule::rows)
          .text("kind", "leaf or slot", rule -> rule.slotDifference() == null ? "leaf" : "slot")
          .number(
              "slot_difference",
              "The show probability in the better slot less that in the worse; null for a leaf",
              Rule::slotDifference);

  static final Table<LearntConditions.Source> SESSION_INPUTS =
      new Table<LearntConditions.Source>("session_inputs", "practitioner and distribution used")
          .text("practitioner_id", "The practitioner", LearntConditions.Source::practitionerId)
          .text(
              "quantity",
              "first_minutes, follow_up_minutes, patient_lateness, doctor_lateness, or"
                  + " type_NAME_minutes for an appointment type",
              LearntConditions.Source::quantity)
          .text(
              "origin",
              "learnt from their own visits, pooled with others', or configured",
              LearntConditions.Source::origin)
          .count(
              "observations",
              "How many of their own visits showed it",
              LearntConditions.Source::observations)
          .number("mean_minutes", "The distribution's mean", LearntConditions.Source::mean)
          .number(
              "deviation_minutes", "Its standard deviation", LearntConditions.Source::deviation);

  private ModelTables() {}

  static <T> Table<T> quality(Table<T> table, Table.Cell<T, Quality> cell) {
    Function<Table.Cell<Quality, Number>, Table.Cell<T, Number>> part =
        figure -> row -> Optional.ofNullable(cell.of(row)).map(figure::of).orElse(null);
    return table
        .count("appointments", "Appointments judged", part.apply(Quality::rows))
        .number("predicted", "Their mean show probability", part.apply(Quality::predicted))
        .number("actual", "The share who came", part.apply(Quality::actual))
        .number("auc", "Area under the ROC curve; 0.5 is chance", part.apply(Quality::auc))
        .number("brier", "Mean squared error of the probabilities", part.apply(Quality::brier))
        .number("log_loss", "Mean negative log likelihood", part.apply(Quality::logLoss))
        .number(
            "calibration_error",
            "Mean gap between predicted and actual, over ten bins of equal width",
            part.apply(Quality::calibrationError))
        .number(
            "riskiest_tenth",
            "The share of all no-shows that the riskiest tenth of appointments holds",
            part.apply(Quality::riskiestTenth));
  }

  /** The columns that say what the choice of slot is worth. They are null for the base rate. */
  public static <T> Table<T> slotGain(Table<T> table, Table.Cell<T, SlotGain> cell) {
    Function<Table.Cell<SlotGain, Number>, Table.Cell<T, Number>> part =
        figure -> row -> Optional.ofNullable(cell.of(row)).map(figure::of).orElse(null);
    return table
        .number(
            "slot_gain",
            "What choosing each patient's slot adds to the share who attend, on held-out visits",
            part.apply(SlotGain::estimate))
        .number("slot_gain_low", "The lower end of its 95% interval", part.apply(SlotGain::low))
        .number("slot_gain_high", "The upper end", part.apply(SlotGain::high))
        .count("slot_gain_visits", "The visits that it was tried on", part.apply(SlotGain::visits));
  }

  static List<Metric> metrics(ShowModel model) {
    return model.learnt()
        ? model.trials().stream().map(Metric::of).toList()
        : List.of(
            new Metric(
                "base rate", "", "hold-out", model.firstDay(), model.lastDay(), true, 1, null));
  }

  static List<Quality> calibration(ShowModel model) {
    return model.trials().stream()
        .filter(trial -> trial.chosen() && trial.period().equals("hold-out"))
        .flatMap(trial -> trial.byTenth().stream())
        .toList();
  }
}
