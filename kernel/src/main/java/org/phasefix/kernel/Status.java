package org.phasefix.kernel;

/** How a numerical call ended. A caller's mistake, such as a short array, throws instead. */
public enum Status {
    /** The results are complete. */
    OK,
    /** An input holds NaN or infinity, or a result would overflow. */
    NOT_FINITE,
    /** A covariance is indefinite, or singular to working precision where it must be regular. */
    NOT_POSITIVE_DEFINITE,
    /** The result would lack the digits that its kernel promises, or has integers too large to be held exactly. */
    ILL_CONDITIONED,
    /** The search used up its node budget. Its candidates are the best so far, not proven best. */
    BUDGET_SPENT
}
