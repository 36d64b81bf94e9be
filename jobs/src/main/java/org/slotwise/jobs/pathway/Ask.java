package org.slotwise.jobs.pathway;

import java.io.Serializable;
import org.slotwise.internal.model.Links;
import org.slotwise.jobs.ingest.Waiting;

/**
 * A request as it goes to tonight's planning.
 *
 * @param waiting with what is left of it, and with {@code after} only if that visit is planned too
 */
public record Ask(Waiting waiting, Links links, Footing footing) implements Serializable {}
