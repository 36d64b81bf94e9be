/** A FHIR server to try the export on. */
@NullMarked
package org.slotwise.fhir;

import org.jspecify.annotations.NullMarked;
