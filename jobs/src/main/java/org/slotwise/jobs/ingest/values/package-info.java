/** Dates, times and words in the spellings that exports use. Nothing here needs Spark. */
@NullMarked
package org.slotwise.jobs.ingest.values;

import org.jspecify.annotations.NullMarked;
