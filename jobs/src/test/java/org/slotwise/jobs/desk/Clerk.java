package org.slotwise.jobs.desk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.slotwise.jobs.Programs;

/** Types into a workbook in LibreOffice, and saves it there. */
final class Clerk {
  private final Path book;
  private final Path profile;
  private final StringBuilder typing = new StringBuilder();

  Clerk(Path book, Path profile) {
    this.book = book;
    this.profile = profile;
  }

  /** FormulaLocal reads text as the keyboard's, so a date becomes a date. */
  Clerk types(String sheet, String cell, String text) {
    typing.append(
        "book.Sheets.getByName(\"%s\").getCellRangeByName(\"%s\").FormulaLocal = \"%s\"\n"
            .formatted(sheet, cell, text));
    return this;
  }

  void saves() throws IOException, InterruptedException {
    office("--terminate_after_init");
    Files.writeString(
        profile.resolve("user/basic/Standard/Module1.xba"),
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" script:language="StarBasic">
        Sub Main
        Dim hidden(0) As New com.sun.star.beans.PropertyValue
        hidden(0).Name = "Hidden"
        hidden(0).Value = True
        book = StarDesktop.loadComponentFromURL("%s", "_blank", 0, hidden())
        %sbook.store()
        book.close(True)
        End Sub
        </script:module>
        """
            .formatted(book.toUri(), typing));
    office("macro:///Standard.Module1.Main");
  }

  private void office(String argument) throws IOException, InterruptedException {
    Programs.run(
            book.getParent(),
            Map.of(),
            List.of("soffice", "--headless", "-env:UserInstallation=" + profile.toUri(), argument))
        .succeeded();
  }
}
