package org.slotwise.jobs.predict.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How well some predictions matched what happened.
 *
 * @param auc null if everyone did the same
 * @param calibrationError the mean gap between predicted and actual, over ten bins of equal width
 * @param riskiestTenth the share of all no-shows that the riskiest tenth holds; null if none
 */
public record Quality(
    long rows,
    double predicted,
    double actual,
    @Nullable Double auc,
    double brier,
    double logLoss,
    double calibrationError,
    @Nullable Double riskiestTenth)
    implements Serializable {}
