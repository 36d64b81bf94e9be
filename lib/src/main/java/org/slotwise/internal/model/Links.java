package org.slotwise.internal.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.slotwise.internal.calendar.AtSite;

/**
 * How a request depends on the patient's other appointments. It changes as those are planned.
 *
 * @param elsewhere the patient's other appointments at a known site
 */
public record Links(FollowOn followOn, List<AtSite> elsewhere) implements Serializable {
  public static final Links NONE = new Links(FollowOn.Unset.FOLLOWS_NOTHING, List.of());

  public Links following(FollowOn days) {
    return new Links(days, elsewhere);
  }

  public Links alsoAt(List<AtSite> more) {
    return new Links(followOn, Stream.concat(elsewhere.stream(), more.stream()).toList());
  }
}
