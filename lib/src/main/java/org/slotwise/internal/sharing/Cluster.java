package org.slotwise.internal.sharing;

import java.io.Serializable;
import java.util.Set;

/**
 * Resources that several lists compete for, and that one task divides.
 *
 * @param teams those that want any of them
 * @param wide whether the teams are too many to search together. Each then sends only the requests
 *     that matter, with the times open to them. Wide clusters are divided first.
 */
public record Cluster(Set<String> resources, Set<String> teams, boolean wide)
    implements Serializable {}
