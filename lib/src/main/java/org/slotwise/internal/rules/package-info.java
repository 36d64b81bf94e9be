/** The booking rules and limits, one class for each. Not public API. */
@NullMarked
package org.slotwise.internal.rules;

import org.jspecify.annotations.NullMarked;
