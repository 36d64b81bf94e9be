/** The clinic's vocabulary: requests, sessions, slots, bookings, appointments and prices. */
@NullMarked
package org.slotwise.clinic;

import org.jspecify.annotations.NullMarked;
