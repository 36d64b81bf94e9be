/**
 * Everything that touches Spark or the outside. Its classes are no API: use the commands and
 * tables.
 */
@NullMarked
package org.slotwise.jobs;

import org.jspecify.annotations.NullMarked;
