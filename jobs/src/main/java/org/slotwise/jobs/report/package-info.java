/** The last stage: the tables that a run publishes, and what people read of them. */
@NullMarked
package org.slotwise.jobs.report;

import org.jspecify.annotations.NullMarked;
