/** JMH benchmarks that time each fast method beside its baseline. */
@NullMarked
package org.slotwise.benchmarks;

import org.jspecify.annotations.NullMarked;
