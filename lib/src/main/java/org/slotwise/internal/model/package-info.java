/** What a team's planning starts from and ends with, as plain values. Not public API. */
@NullMarked
package org.slotwise.internal.model;

import org.jspecify.annotations.NullMarked;
