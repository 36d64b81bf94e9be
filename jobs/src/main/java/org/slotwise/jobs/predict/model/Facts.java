package org.slotwise.jobs.predict.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.ingest.Traits;

/**
 * What is known of an appointment apart from its time. It holds no id of the patient.
 *
 * @param bookedDay {@link Visit#NO_DAY} if unknown
 * @param night the day of the prediction; only outcomes before it are in the history
 */
public record Facts(
    Traits traits, @Nullable String practitionerId, History history, int bookedDay, int night)
    implements Serializable {}
