package org.slotwise.jobs.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.slotwise.jobs.Programs;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/** The notebooks in Jupyter. */
@Tag("external")
class NotebooksIT {
  @Test
  void theNotebooksRun() throws Exception {
    TestClinic clinic = AwkwardNames.published();
    // One table is left for a notebook to export by itself.
    for (String table :
        List.of(
            "appointments",
            "session_forecast",
            "unbooked",
            "model_metrics",
            "model_calibration",
            "policy_summary",
            "policy_weeks")) {
      clinic.file(
          "exports/" + table + ".csv",
          Slotwise.run("export", table, "--warehouse", clinic.warehouse()).succeeded().out());
    }
    for (String notebook : List.of("plan", "model", "policy")) {
      String executed =
          Programs.run(
                  Slotwise.HOME.resolve("notebooks"),
                  Map.of(
                      "SLOTWISE_EXPORTS",
                      clinic.path("exports").toString(),
                      "SLOTWISE_WAREHOUSE",
                      clinic.warehouse().toString(),
                      "PYTHONDONTWRITEBYTECODE",
                      "1"),
                  List.of(
                      "jupyter-nbconvert",
                      "--to",
                      "notebook",
                      "--execute",
                      "--stdout",
                      notebook + ".ipynb"))
              .succeeded()
              .out();
      assertThat(executed).as(notebook).contains("image/png");
    }
  }
}
