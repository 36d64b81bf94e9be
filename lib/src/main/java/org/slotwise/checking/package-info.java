/**
 * Verifies plans before they are published. It shares no logic with the planners, only their
 * inputs.
 */
@NullMarked
package org.slotwise.checking;

import org.jspecify.annotations.NullMarked;
