package org.slotwise.internal.model;

import java.io.Serializable;

/**
 * What a practitioner's proposals may use of one resource, after its bookings.
 *
 * @param common whether the team's other members draw on the very same
 */
public record Stock(Levels levels, boolean common) implements Serializable {}
