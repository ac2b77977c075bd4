package org.phasefix.lambda.internal;

import org.jspecify.annotations.Nullable;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.LinearAlgebra;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.LambdaSolver;
import org.phasefix.lambda.OddsTest;
import org.phasefix.lambda.RatioTest;

/**
 * The Bayesian test of an integer vector against every other explanation of the floats: the other vectors, a fault, the
 * winners of earlier searches, the held integers, and a wrong length. An explanation's evidence is its prior times the
 * floats' density under it, by {@link StudentT}. One budget of nodes serves all the searches of an epoch.
 */
public final class IntegerHypotheses {
    /** A term is faulty under the held integers if freeing it takes this much off the squared norm: three sigmas. */
    private static final double FAULT_GAIN = 9;

    /** The odds for the held integers, their faults forgiven, against a fix with another baseline. */
    private static final double HELD_VETO = 1e7;

    public final LambdaSolver solver;
    public final AmbiguityResiduals residuals;

    /** The best integers of the last search, which owe nothing to the hold. */
    public final Candidate free;

    private final FloatSet set;
    private final ConditionalSearch conditional;
    private final EarlierHypotheses earlier;
    private final @Nullable ConstrainedSearch constrained;
    private final RatioThreshold threshold;
    private Candidate leader;
    private long budget;
    private long nodesLeft;

    /** Of the last free search, and whether its norms hold the known length. */
    private double adop;

    private boolean onSphere;

    /** The floats of the last search, and how far its second best was from them. */
    private final double[] searched;

    private double secondDistance;

    public IntegerHypotheses(
            FloatSet set, RatioThreshold threshold, @Nullable ConstrainedSearch constrained, Backend backend) {
        this.set = set;
        this.threshold = threshold;
        this.constrained = constrained;
        LinearAlgebra algebra = new LinearAlgebra(set.floats.length, backend);
        solver = new LambdaSolver(set.floats.length, 2, backend);
        residuals = new AmbiguityResiduals(set, algebra);
        conditional = new ConditionalSearch(set, residuals, algebra, solver);
        earlier = new EarlierHypotheses(set);
        free = new Candidate(set.floats.length);
        leader = free;
        searched = new double[set.floats.length];
    }

    public void startEpoch(long nodes) {
        budget = nodes;
        nodesLeft = nodes;
        earlier.clear();
    }

    /** Says whether there are nodes left for a search of n ambiguities. */
    public boolean canSearch(int n) {
        return nodesLeft > n;
    }

    /** Returns the winner of the last search, whether or not it passes. */
    public Candidate leader() {
        return leader;
    }

    /** Finds the best integers. The prior is the chance of what was assumed in choosing the set. */
    public Status search(double prior) {
        residuals.expire();
        solver.setNodeBudget(nodesForOneSearch());
        Status status = solver.solve(set.n, 2, set.floats, set.covariance, free.integers, free.norms);
        nodesLeft -= solver.nodesVisited();
        if (status == Status.OK) {
            System.arraycopy(set.floats, 0, searched, 0, set.n);
            secondDistance = Math.sqrt(free.norms[1]);
            adop = solver.adop();
            leadWithFree(prior);
            onSphere = false;
            if (constrained != null) {
                weighLength(constrained, prior);
            }
        }
        return status;
    }

    /**
     * Stands in for a search, where only the floats have changed since the last. If they have moved by d, no other
     * vector is nearer than the second best was, less d. The test then takes that bound as the second
     * norm, and passes only if a rival there would not matter. Returns false if there is no bound.
     */
    public boolean bound(double prior) {
        double reach = secondDistance - Math.sqrt(residuals.weigh(searched));
        free.norms[0] = residuals.weigh(free.integers);
        free.norms[1] = reach * reach;
        if (constrained != null || !(reach > 0)) {
            return false;
        }
        leadWithFree(prior);
        return true;
    }

    /** Weighs the free candidate by its two norms, and makes it the leader. */
    private void leadWithFree(double prior) {
        free.logDensity = StudentT.logDensity(set.n, adop, free.norms[0]);
        free.doubt = doubt(free, adop) / prior;
        leader = free;
    }

    /**
     * After a search, lets the held integers and the earlier winners compete with its best.
     *
     * @param elsewhere the logarithm of the evidence that another model has left with other integers
     * @param heldLogOdds what the held integers start with
     * @param firm whether they may win, or only speak against others
     */
    public void compete(double prior, double elsewhere, double heldLogOdds, boolean firm) {
        double logPrior = Math.log(prior);
        free.doubt += Math.exp(elsewhere - free.logDensity - logPrior);
        boolean agrees = set.keepsHeld(free.integers);
        boolean settled = agrees && (!firm || RatioTest.ratio(free.norms) >= threshold.of(free, set.n));
        if (!settled && conditional.search(nodesForOneSearch())) {
            nodesLeft -= conditional.nodesVisited;
            double heldOverFree = weighHeld(conditional.best, agrees, logPrior, heldLogOdds);
            leader = firm && (agrees || heldOverFree > 1) ? conditional.best : free;
        }
        free.doubt += earlier.oddsAgainst(free.integers, free.logDensity + logPrior);
        earlier.add(free.integers, free.logDensity + logPrior);
        if (leader == conditional.best) { // its rivals of all kinds count as one
            double[] norms = leader.norms;
            norms[1] = Math.max(norms[0], StudentT.normWithOdds(set.n, leader.oddsAgainst(set.n), norms[0]));
            leader.doubt = 0;
        }
    }

    /** Returns the ratio of the leader's two norms at which it passes; infinite if none will do. */
    public double threshold() {
        return threshold.of(leader, set.n);
    }

    /** Returns the variance of the floats as the leader shows it, over that of their model; at least 1. */
    public double varianceFactor() {
        return Math.max(1, (StudentT.DEGREES + leader.norms[0]) / (StudentT.DEGREES + set.n));
    }

    /**
     * Writes the best integer equivariant estimate: the mean of the integer vectors, each weighted by its odds
     * (Teunissen 2003). Those beyond the best two average to the floats.
     */
    public void copyEquivariant(double[] mean) {
        int n = set.n;
        double second = StudentT.odds(n, free.norms[1], free.norms[0]);
        double share = (1 + second) / (1 + second + free.doubt);
        for (int i = 0; i < n; i++) {
            double found = (free.integers[i] + second * free.integers[n + i]) / (1 + second);
            mean[i] = set.floats[i] + share * (found - set.floats[i]);
        }
    }

    /** Returns the odds of the held integers against the search's best, and adds each to the other's doubt. */
    private double weighHeld(Candidate kept, boolean agrees, double logPrior, double heldLogOdds) {
        int n = set.n;
        if (constrained != null && onSphere) {
            double added = Math.max(constrained.addedNorm(residuals), -kept.norms[0]);
            kept.norms[0] += added;
            kept.norms[1] += added;
        }
        kept.logDensity = StudentT.logDensity(n, adop, kept.norms[0]);
        double heldOverFree = Math.exp(heldLogOdds + kept.logDensity - free.logDensity);
        kept.doubt += ((agrees ? 0 : 1) + free.oddsAgainst(n)) / heldOverFree
                + earlier.oddsAgainst(kept.integers, heldLogOdds + kept.logDensity + logPrior);
        if (!set.areNear(free.integers, kept.integers)) {
            double forgiven = StudentT.logDensity(n, adop, residuals.normWithoutFaults(kept.integers, FAULT_GAIN));
            earlier.add(kept.integers, forgiven + logPrior + Math.log(HELD_VETO));
        } else if (!agrees) {
            free.doubt += heldOverFree;
        }
        return heldOverFree;
    }

    /** The best integers on the sphere compete with the plain search's, which are right if the length is wrong. */
    private void weighLength(ConstrainedSearch sphere, double prior) {
        int n = set.n;
        boolean searched = sphere.search(nodesForOneSearch());
        nodesLeft -= sphere.nodesVisited;
        if (!searched) { // at worst, all the rivals are on the sphere
            residuals.weigh(free.integers);
            double chance = sphere.wrongLengthOdds() + Math.exp(-sphere.addedNorm(residuals) / 2);
            free.doubt += free.oddsAgainst(n) * Math.max(0, 1 / chance - 1);
            return;
        }
        Candidate bound = sphere.best;
        bound.doubt = doubt(bound, sphere.solver.adop()) / prior;
        double differs = bound.hasIntegersOf(free, n) ? 0 : 1;
        double freeOverBound = sphere.wrongLengthOdds() * Math.exp(free.logDensity - bound.logDensity);
        onSphere = freeOverBound <= 1;
        if (onSphere) {
            bound.doubt += (differs + free.oddsAgainst(n)) * freeOverBound;
            free.copyFrom(bound, n);
            adop = sphere.solver.adop();
        } else {
            free.doubt += (differs + bound.oddsAgainst(n)) / freeOverBound;
        }
    }

    private double doubt(Candidate candidate, double itsAdop) {
        double odds = set.faultOdds + set.oddsOfBias(set.n, set.directions, candidate.logDensity);
        return OddsTest.doubt(set.n, itsAdop, candidate.norms[0], candidate.norms[1], odds);
    }

    /** Leaves some for the retries. */
    private long nodesForOneSearch() {
        return Math.max(1, Math.min(nodesLeft, Math.max(budget / 4, set.n + 1)));
    }
}
