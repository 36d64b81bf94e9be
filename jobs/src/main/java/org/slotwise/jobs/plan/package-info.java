/**
 * The third stage: one task for each practitioner or pool, then a replan wherever a patient is in
 * two places.
 */
@NullMarked
package org.slotwise.jobs.plan;

import org.jspecify.annotations.NullMarked;
