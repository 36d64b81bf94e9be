/** The optimiser of ordered times that the timing and spacing models share. */
@NullMarked
package org.slotwise.numeric;

import org.jspecify.annotations.NullMarked;
