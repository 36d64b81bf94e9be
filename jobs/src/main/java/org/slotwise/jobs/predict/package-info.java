/** The second stage: who will show, and how long consultations and delays tend to be. */
@NullMarked
package org.slotwise.jobs.predict;

import org.jspecify.annotations.NullMarked;
