/** Settings, parsed once from HOCON into typed records. */
@NullMarked
package org.slotwise.jobs.config;

import org.jspecify.annotations.NullMarked;
