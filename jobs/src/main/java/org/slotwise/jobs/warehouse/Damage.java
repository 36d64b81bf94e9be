package org.slotwise.jobs.warehouse;

import org.apache.hadoop.fs.Path;
import org.slotwise.jobs.config.Locations;

/** Something in the warehouse that cannot be trusted. It never quotes what a file holds. */
public final class Damage extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final String REMEDY =
      "Restore it from a backup, or run slotwise verify --repair on this warehouse, which mends"
          + " what it can and deletes nothing.";

  private final String place;
  private final String finding;
  private final boolean deliberate;

  /** {@code what} follows the place in a sentence. */
  public Damage(Path place, String what) {
    this(place, what, REMEDY, false);
  }

  private Damage(Path place, String what, String remedy, boolean deliberate) {
    super(Locations.shown(place) + " " + what + ".\n" + remedy, null, false, false);
    this.place = place.toString();
    finding = Locations.shown(place) + " " + what + ".";
    this.deliberate = deliberate;
  }

  /** A change that somebody made on purpose, and that no run may pass over. */
  static Damage deliberate(Path place, String what, String remedy) {
    return new Damage(place, what, remedy, true);
  }

  boolean isDeliberate() {
    return deliberate;
  }

  Path place() {
    return new Path(place);
  }

  /** The message without its remedy. */
  public String finding() {
    return finding;
  }
}
