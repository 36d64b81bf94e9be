/** The planners, which turn a practitioner's sessions and waiting list into appointments. */
@NullMarked
package org.slotwise.planning;

import org.jspecify.annotations.NullMarked;
