/** What stands behind the public classes of {@code planning}. Not public API. */
@NullMarked
package org.slotwise.internal.entry;

import org.jspecify.annotations.NullMarked;
