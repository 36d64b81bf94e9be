/** Divides the time of rooms, machines and interpreters between lists that are planned apart. */
@NullMarked
package org.slotwise.internal.sharing;

import org.jspecify.annotations.NullMarked;
