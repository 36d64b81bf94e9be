/** The morning report: a page, and the files that it loads as they are needed. */
@NullMarked
package org.slotwise.jobs.page;

import org.jspecify.annotations.NullMarked;
