/** Appointment times under lateness and no-shows, from sampled scenarios (Asadi et al., 2019). */
@NullMarked
package org.slotwise.timing;

import org.jspecify.annotations.NullMarked;
