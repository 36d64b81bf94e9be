/** The commands. This is the only package that knows the order of the stages. */
@NullMarked
package org.slotwise.jobs.cli;

import org.jspecify.annotations.NullMarked;
