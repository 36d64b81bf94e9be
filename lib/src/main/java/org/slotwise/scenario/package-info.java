/**
 * Draws what may happen in a session and plays the session through. Times are minutes from its
 * start.
 */
@NullMarked
package org.slotwise.scenario;

import org.jspecify.annotations.NullMarked;
