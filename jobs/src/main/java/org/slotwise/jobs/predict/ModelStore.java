package org.slotwise.jobs.predict;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.util.Optional;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Locations;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.warehouse.Warehouse;

/** Where models are kept between runs. */
public interface ModelStore {
  /** Keeps nothing. */
  ModelStore NONE =
      new ModelStore() {
        @Override
        public Optional<ShowModel> load(String id) {
          return Optional.empty();
        }

        @Override
        public void save(String id, ShowModel model) {}
      };

  Optional<ShowModel> load(String id) throws IOException;

  void save(String id, ShowModel model) throws IOException;

  /** A warehouse's {@code models} folder. With {@code saving} off it is only read. */
  static ModelStore in(Warehouse warehouse, boolean saving) {
    return new ModelStore() {
      @Override
      public Optional<ShowModel> load(String id) throws IOException {
        Optional<byte[]> json = warehouse.read("models/" + id + ".json");
        try {
          return json.isEmpty() ? Optional.empty() : Optional.of(ShowModel.fromJson(json.get()));
        } catch (JsonProcessingException e) {
          throw new BadInputException(
              "The saved model "
                  + Locations.shown(warehouse.path("models/" + id + ".json"))
                  + " is damaged. Delete it, and a new one will be trained.");
        }
      }

      @Override
      public void save(String id, ShowModel model) throws IOException {
        if (saving) {
          warehouse.write("models/" + id + ".json", model.toJson());
        }
      }
    };
  }
}
