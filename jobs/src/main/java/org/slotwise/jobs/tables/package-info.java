/** The published tables: their columns, and how their rows are made. */
@NullMarked
package org.slotwise.jobs.tables;

import org.jspecify.annotations.NullMarked;
