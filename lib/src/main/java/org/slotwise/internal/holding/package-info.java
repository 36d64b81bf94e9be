/** The time that is kept back for requests yet to come. Not public API. */
@NullMarked
package org.slotwise.internal.holding;

import org.jspecify.annotations.NullMarked;
