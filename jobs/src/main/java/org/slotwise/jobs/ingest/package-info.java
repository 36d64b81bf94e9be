/** The first stage: any source becomes typed rows and rejected rows, as of the run date. */
@NullMarked
package org.slotwise.jobs.ingest;

import org.jspecify.annotations.NullMarked;
