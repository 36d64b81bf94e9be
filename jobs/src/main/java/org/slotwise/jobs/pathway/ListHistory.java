package org.slotwise.jobs.pathway;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.futures.TakenTime;

/**
 * What some patients' rows say of one list, for its outlook and its forecast.
 *
 * @param practitionerId null for the requests that name only a pool
 */
public record ListHistory(
    @Nullable String practitionerId,
    @Nullable String pool,
    RequestLog log,
    List<TakenTime> bookings)
    implements Serializable {}
