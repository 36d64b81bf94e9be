/** Reads each kind of source into rows of text, without interpreting any value. */
@NullMarked
package org.slotwise.jobs.ingest.source;

import org.jspecify.annotations.NullMarked;
