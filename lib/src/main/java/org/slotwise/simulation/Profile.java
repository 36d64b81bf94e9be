package org.slotwise.simulation;

import java.time.ZonedDateTime;
import java.util.function.ToDoubleFunction;
import org.slotwise.clinic.Request;

/**
 * A kind of patient who asks for appointments. Both functions are asked only about times in the
 * first simulated week, since every later week is planned as far ahead as that one.
 *
 * @param request supplies the visit type, urgency, class, availability and group
 * @param predicted the show probability that planners are told
 * @param actual the one from which attendance is drawn
 */
public record Profile(
    Request request,
    ToDoubleFunction<ZonedDateTime> predicted,
    ToDoubleFunction<ZonedDateTime> actual) {}
