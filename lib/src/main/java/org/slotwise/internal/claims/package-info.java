/** The order of claims, and the one search that serves it. Not public API. */
@NullMarked
package org.slotwise.internal.claims;

import org.jspecify.annotations.NullMarked;
