/** Makes a synthetic clinic of any size, in which the true show probabilities are known. */
@NullMarked
package org.slotwise.jobs.generate;

import org.jspecify.annotations.NullMarked;
