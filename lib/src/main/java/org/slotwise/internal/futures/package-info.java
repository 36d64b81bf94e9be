/**
 * Plays a waiting list forward in days, many times over, and finds the sessions that would keep it
 * within its targets. Not public API.
 */
@NullMarked
package org.slotwise.internal.futures;

import org.jspecify.annotations.NullMarked;
