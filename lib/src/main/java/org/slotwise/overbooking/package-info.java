/** Slot overbooking by expected profit, and booking as patients call (Zeng et al., 2008). */
@NullMarked
package org.slotwise.overbooking;

import org.jspecify.annotations.NullMarked;
