package org.slotwise.jobs.predict;

import java.io.IOException;
import java.util.Optional;
import org.slotwise.jobs.predict.model.ShowModel;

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
}
