package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Session;

/** A practitioner's sessions on the days being planned, in order, with closures taken out. */
public record Calendar(
    String practitionerId,
    @Nullable String specialty,
    @Nullable String pool,
    List<Session> sessions)
    implements Serializable {}
