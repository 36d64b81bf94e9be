/** A waiting list run week after week under a planner, and judged by probabilities it never saw. */
@NullMarked
package org.slotwise.simulation;

import org.jspecify.annotations.NullMarked;
