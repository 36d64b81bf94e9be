/**
 * Follows each request until its patient has been seen: ties bookings to it, and says what it still
 * needs. Only {@link org.slotwise.jobs.pathway.Memory} uses Spark.
 */
@NullMarked
package org.slotwise.jobs.pathway;

import org.jspecify.annotations.NullMarked;
