/** Weekly booking (Ruiz-Hernández et al., 2019): who on the shortlist gets which slot. */
@NullMarked
package org.slotwise.booking;

import org.jspecify.annotations.NullMarked;
