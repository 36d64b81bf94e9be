package org.slotwise.jobs.plan;

import java.io.Serializable;

/**
 * An appointment that an earlier night proposed.
 *
 * @param startsAt in epoch seconds
 */
public record Proposal(String requestId, String practitionerId, long startsAt)
    implements Serializable {}
