package org.slotwise.jobs.pathway;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.ingest.Visit;

/**
 * A booking that a closure now covers.
 *
 * @param name its id, or a name made for it
 * @param requestId null if nothing is planned in its place, as when the patient has died
 * @param place which of the request's proposals replaces it, from 0
 * @param since when the desk was first told
 */
public record Displaced(
    Visit visit,
    String reason,
    String name,
    @Nullable String requestId,
    int place,
    LocalDate since,
    boolean rebooked)
    implements Serializable {}
