/**
 * Planners compared over many weeks, with one task for each practitioner, planner and replication.
 */
@NullMarked
package org.slotwise.jobs.simulate;

import org.jspecify.annotations.NullMarked;
