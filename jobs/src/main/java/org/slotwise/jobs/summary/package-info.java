/** A night in figures and sentences, and what each command publishes. */
@NullMarked
package org.slotwise.jobs.summary;

import org.jspecify.annotations.NullMarked;
