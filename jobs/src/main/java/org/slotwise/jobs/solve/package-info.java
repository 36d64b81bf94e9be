/** The JSON face of each published model, for what-if questions without Spark. */
@NullMarked
package org.slotwise.jobs.solve;

import org.jspecify.annotations.NullMarked;
