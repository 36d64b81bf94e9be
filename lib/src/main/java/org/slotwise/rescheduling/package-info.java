/**
 * Postponing appointments during the day as the queue becomes known (Shetty, Groenevelt and
 * Tilson).
 */
@NullMarked
package org.slotwise.rescheduling;

import org.jspecify.annotations.NullMarked;
