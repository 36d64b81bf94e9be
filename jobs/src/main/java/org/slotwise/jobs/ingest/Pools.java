package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.slotwise.jobs.config.Words;

/**
 * Which pools must be planned as one, because a practitioner works for both. Within such a group a
 * session offers its pool as it would a skill, so that no request goes to another pool's session.
 */
public final class Pools implements Serializable {
  private static final long serialVersionUID = 1L;

  private final HashMap<String, TreeSet<String>> groups = new HashMap<>();

  /** Takes each practitioner's pools, by their {@link Words#name}. */
  public Pools(Collection<List<String>> memberships) {
    for (List<String> own : memberships) {
      TreeSet<String> group = new TreeSet<>(own);
      own.forEach(pool -> group.addAll(groups.getOrDefault(pool, new TreeSet<>())));
      group.forEach(pool -> groups.put(pool, group));
    }
  }

  /** The pool and all that are planned with it, in order. */
  public SortedSet<String> groupOf(String pool) {
    String name = Words.name(pool);
    return Collections.unmodifiableSortedSet(
        groups.containsKey(name) ? groups.get(name) : new TreeSet<>(Set.of(name)));
  }

  /** What a session of the pool offers, and a request to it needs. Empty if it stands alone. */
  public Optional<String> skill(String pool) {
    return groupOf(pool).size() > 1 ? Optional.of("pool " + Words.name(pool)) : Optional.empty();
  }
}
