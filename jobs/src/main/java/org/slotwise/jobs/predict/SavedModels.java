package org.slotwise.jobs.predict;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.warehouse.Damage;
import org.slotwise.jobs.warehouse.FileCheck;
import org.slotwise.jobs.warehouse.Verification;
import org.slotwise.jobs.warehouse.Warehouse;

/**
 * A warehouse's {@code models} folder. Each model has a file with its checksum beside it.
 *
 * @param saving off if the folder is only read
 */
public record SavedModels(Warehouse warehouse, boolean saving) implements ModelStore {
  private static final String CHECKSUM = ".crc32c";

  private static String name(String id) {
    return "models/" + id + ".json";
  }

  /** A damaged model is as good as none, since it can be trained again. */
  @Override
  public Optional<ShowModel> load(String id) throws IOException {
    try {
      return read(name(id));
    } catch (Damage e) {
      warehouse.warn(e, "A new model was trained in its place.");
      return Optional.empty();
    }
  }

  private Optional<ShowModel> read(String name) throws IOException {
    byte[] json = warehouse.read(name).orElse(null);
    if (json == null) {
      return Optional.empty();
    }
    if (warehouse
        .read(name + CHECKSUM)
        .filter(sum -> !new String(sum, StandardCharsets.UTF_8).equals(FileCheck.checksum(json)))
        .isPresent()) {
      throw new Damage(warehouse.path(name), "does not match its checksum");
    }
    try {
      return Optional.of(
          Optional.ofNullable(ShowModel.fromJson(json)).orElseThrow(() -> notAModel(name)));
    } catch (JsonProcessingException | CharConversionException | IllegalArgumentException e) {
      throw notAModel(name);
    }
  }

  private Damage notAModel(String name) {
    return new Damage(warehouse.path(name), "is not a whole saved model");
  }

  @Override
  public void save(String id, ShowModel model) throws IOException {
    if (saving) {
      byte[] json = model.toJson();
      warehouse.write(
          name(id) + CHECKSUM, FileCheck.checksum(json).getBytes(StandardCharsets.UTF_8));
      warehouse.write(name(id), json);
    }
  }

  public void verify(Verification verification) throws IOException {
    for (String file : warehouse.list("models")) {
      try {
        if (file.endsWith(".json")) {
          read("models/" + file);
        }
      } catch (Damage e) {
        verification.setAside(e);
        verification.setAside(warehouse.path("models/" + file + CHECKSUM));
      }
    }
  }
}
