package org.slotwise.internal.calendar;

import java.io.Serializable;
import org.slotwise.clinic.Slot;

/** An appointment, and where it is. */
public record AtSite(Slot slot, String site) implements Serializable {}
