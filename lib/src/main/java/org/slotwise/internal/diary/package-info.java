/** Who holds which time. Only the diary asks the rules and limits. Not public API. */
@NullMarked
package org.slotwise.internal.diary;

import org.jspecify.annotations.NullMarked;
