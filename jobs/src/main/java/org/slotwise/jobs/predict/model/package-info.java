/**
 * The show-up model as plain data: features, trees and terms that any task can score without MLlib.
 */
@NullMarked
package org.slotwise.jobs.predict.model;

import org.jspecify.annotations.NullMarked;
