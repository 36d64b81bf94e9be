package org.slotwise.jobs.warehouse;

import org.apache.hadoop.fs.Path;
import org.slotwise.jobs.config.Locations;

/** Something in the warehouse that cannot be trusted. It never quotes what a file holds. */
public final class Damage extends RuntimeException {
  private static final long serialVersionUID = 1L;
  static final String REMEDY =
      "Restore it from a backup, or run slotwise verify --repair on this warehouse, which mends"
          + " what it can and deletes nothing.";

  private final String place;
  private final String finding;

  /** {@code what} follows the place in a sentence. */
  public Damage(Path place, String what) {
    this(place, what, REMEDY);
  }

  Damage(Path place, String what, String remedy) {
    super(Locations.shown(place) + " " + what + ".\n" + remedy, null, false, false);
    this.place = place.toString();
    finding = Locations.shown(place) + " " + what + ".";
  }

  Path place() {
    return new Path(place);
  }

  /** The message without its remedy. */
  public String finding() {
    return finding;
  }
}
