/** Gaps, order and number of punctual patients in an exponential queue (Fu, 2013). */
@NullMarked
package org.slotwise.spacing;

import org.jspecify.annotations.NullMarked;
