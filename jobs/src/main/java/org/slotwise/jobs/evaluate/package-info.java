/** The fourth stage: every session is played on scenarios that no planner saw. */
@NullMarked
package org.slotwise.jobs.evaluate;

import org.jspecify.annotations.NullMarked;
