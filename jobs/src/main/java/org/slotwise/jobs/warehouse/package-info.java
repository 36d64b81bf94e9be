/** Delta tables, and publishing them all or nothing. */
@NullMarked
package org.slotwise.jobs.warehouse;

import org.jspecify.annotations.NullMarked;
