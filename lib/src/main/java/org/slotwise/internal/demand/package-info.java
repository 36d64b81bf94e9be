/** Who asks a list for appointments, how often, and how they keep them. Not public API. */
@NullMarked
package org.slotwise.internal.demand;

import org.jspecify.annotations.NullMarked;
