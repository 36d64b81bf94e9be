package org.slotwise.jobs.ingest;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Input;

/**
 * An input row that was set aside.
 *
 * @param column Slotwise's name for the column at fault, if one is
 * @param reason free of the row's values, so that it may be logged
 * @param value the value at fault
 * @param key the request's id, for a row of the waiting list that has one
 * @param duplicate whether the row only repeats another, and so does not count as bad
 */
public record RejectedRow(
    Input input,
    String source,
    long line,
    @Nullable String column,
    String reason,
    @Nullable String value,
    String asRead,
    @Nullable String key,
    boolean duplicate)
    implements Serializable {}
