package org.phasefix.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.phasefix.cli.flags.AcceptanceFlags;
import org.phasefix.cli.flags.BackendFlags;
import org.phasefix.cli.flags.FlagTable;
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.Facts;
import org.phasefix.cli.text.Failure;
import org.phasefix.gnss.sim.IntegerProblem;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Kind;
import org.phasefix.io.input.Source;
import org.phasefix.io.product.ProblemReader;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;
import org.phasefix.lambda.BatchSolver;
import org.phasefix.lambda.IntegerEstimator;
import org.phasefix.lambda.LambdaSolver;

/** {@code phasefix resolve}. */
public final class ResolveCommand implements Command {
    private static final int MAX_CANDIDATES = 10_000;
    private static final int EQUIVARIANT_CANDIDATES = 2000;

    /** By default, a threshold is simulated from enough samples to tolerate this many wrong fixes. */
    private static final double TOLERATED_FAILURES = 100;

    enum Method {
        ILS,
        ROUNDING,
        BOOTSTRAPPING,
        PARTIAL,
        BIE,
        VIB,
        VIB_ROUNDING,
        IAB
    }

    private final Console console;
    private final AcceptanceFlags acceptance = new AcceptanceFlags();
    private final BackendFlags backendFlags = new BackendFlags();
    private boolean json;
    private Method method = Method.ILS;
    private int candidates = 2;
    private double successRate = 0.999;
    private int[] blocks = {};
    private double aperture = Double.NaN;
    private int samples;
    private long seed = 1;
    private long budget = LambdaSolver.DEFAULT_NODE_BUDGET;

    public ResolveCommand(Console console) {
        this.console = console;
    }

    @Override
    public About about() {
        return new About(
                "Solve the integer problems in a text file.",
                "FILE",
                "It holds problems as n, the floats and their covariance; or one table of floats and"
                        + " covariance, as CSV, MATLAB or NumPy text.",
                List.of("problem.csv", "--json --test ffrt --method partial problems.txt.gz"));
    }

    @Override
    public void declare(FlagTable table) {
        table.toggle("--json", "Write a line of JSON for each problem.", () -> json = true)
                .choice(
                        "--method",
                        List.of(Method.values()),
                        "ils (default: integer least squares), rounding, bootstrapping,"
                                + " partial, bie (best integer equivariant),"
                                + " vib or vib_rounding (vectorial bootstrapping),"
                                + " or iab (aperture bootstrapping).",
                        given -> method = given)
                .whole("--candidates", "N", "How many vectors ils lists. Default: 2.", given -> candidates = given)
                .number(
                        "--success-rate",
                        "P",
                        "What the part fixed must reach. Default: 0.999.",
                        given -> successRate = given)
                .value(
                        "--blocks",
                        "N,...",
                        "The sizes of vib's blocks, the first fixed first; the last is repeated. Default: two halves.",
                        given -> blocks = IntStream.concat(
                                        IntStream.of(blocks),
                                        Arrays.stream(given.split(",", 0)).mapToInt(Integer::parseInt))
                                .toArray())
                .number(
                        "--aperture",
                        "BETA",
                        "That of iab, 0 to 1. Default: the widest within --failure-rate.",
                        given -> aperture = given);
        acceptance.declare(table);
        table.whole(
                        "--samples",
                        "N",
                        "Simulate the success rate from this many samples."
                                + " The test simulated takes them too; its default is 100 over the failure rate.",
                        given -> samples = given)
                .large("--seed", "N", "The seed of that simulation.", given -> seed = given)
                .large("--budget", "NODES", "The limit of each search. Default: 10000000.", given -> budget = given);
        backendFlags.declare(table);
    }

    @Override
    public int run(List<String> files) throws IOException {
        if (files.size() != 1) {
            throw Failure.usage("give one FILE of problems; see 'phasefix resolve --help'");
        }
        String file = files.getFirst();
        if (candidates < 1 || candidates > MAX_CANDIDATES) {
            throw Failure.usage("--candidates takes 1 to " + MAX_CANDIDATES + ", not " + candidates);
        }
        List<IntegerProblem> problems = new ArrayList<>();
        for (Source source : Source.named(file)) {
            try (Input input = source.open(console.messages())) {
                if (input.kind() != Kind.UNKNOWN) {
                    throw input.wrongKind("a table of numbers");
                }
                problems.addAll(ProblemReader.readIntegerProblems(input));
            }
        }
        IntegerEstimator estimator = new IntegerEstimator(
                problems.stream().mapToInt(IntegerProblem::n).max().orElseThrow(),
                method == Method.BIE ? EQUIVARIANT_CANDIDATES : Math.max(candidates, 2),
                backendFlags.backend(Backend::adaptive));
        List<String> failures = new ArrayList<>();
        for (int i = 0; i < problems.size(); i++) {
            Map<String, Object> facts = new LinkedHashMap<>();
            facts.put("problem", i + 1);
            Status status = resolve(problems.get(i), estimator, facts);
            Facts.print(facts, json, console.out());
            if (status != Status.OK) {
                failures.add("problem " + (i + 1) + ": " + explain(status));
            }
        }
        if (!failures.isEmpty()) {
            throw new Failure(
                    Failure.NO_RESULT,
                    failures.getFirst() + (failures.size() > 1 ? "; " + (failures.size() - 1) + " more failed" : ""));
        }
        return 0;
    }

    private Status resolve(IntegerProblem problem, IntegerEstimator estimator, Map<String, Object> facts) {
        facts.put("n", problem.n());
        facts.put("method", method.name().toLowerCase(Locale.ROOT));
        Status status = estimator.prepare(problem.n(), problem.covariance());
        facts.put("status", status);
        if (status != Status.OK) {
            return status;
        }
        try {
            estimator.setNodeBudget(budget);
            status = method == Method.ILS
                    ? leastSquares(problem, estimator, facts)
                    : estimate(problem, estimator, facts);
            facts.put("status", status);
            facts.put("adop", estimator.adop());
            facts.put("rounding_lower_bound", estimator.roundingLowerBound());
            facts.put("bootstrapped_success_rate", estimator.bootstrappedSuccessRate());
            facts.put("bootstrapped_upper_bound", estimator.bootstrappedUpperBound());
            facts.put("ils_upper_bound", estimator.leastSquaresUpperBound());
            if (samples != 0) {
                facts.put("simulated_success_rate", estimator.simulatedSuccessRate(samples, seed));
            }
        } catch (IllegalArgumentException outOfRange) {
            throw Failure.usage(outOfRange.getMessage());
        }
        return status;
    }

    private Status leastSquares(IntegerProblem problem, IntegerEstimator estimator, Map<String, Object> facts) {
        int n = problem.n();
        int count = Math.max(candidates, 2);
        double[] fixed = new double[n * count];
        double[] norms = new double[count];
        Status status = estimator.leastSquares(count, problem.floats(), fixed, norms);
        if (status == Status.OK || status == Status.BUDGET_SPENT) {
            facts.put("estimate", Arrays.copyOf(fixed, n));
            facts.put(
                    "candidates",
                    IntStream.range(0, candidates)
                            .mapToObj(rank -> Arrays.copyOfRange(fixed, rank * n, rank * n + n))
                            .toList());
            facts.put("squared_norms", Arrays.copyOf(norms, candidates));
            acceptance.judge(n, status, norms, estimator, () -> simulateThreshold(problem), facts);
        }
        return status;
    }

    private double simulateThreshold(IntegerProblem problem) {
        BatchSolver solver = new BatchSolver(problem.n(), 1, backendFlags.backend(Backend::adaptive));
        solver.reduce(problem.n(), problem.covariance()); // as the estimator has done, with success
        solver.setNodeBudget(budget);
        double rate = acceptance.failureRate();
        return solver.ratioThreshold(rate, samples != 0 ? samples : (int) Math.ceil(TOLERATED_FAILURES / rate), seed);
    }

    private Status estimate(IntegerProblem problem, IntegerEstimator estimator, Map<String, Object> facts) {
        double[] estimate = new double[problem.n()];
        int[] sizes = blocks.length > 0 ? blocks : new int[] {(problem.n() + 1) / 2};
        Status status =
                switch (method) {
                    case ROUNDING -> estimator.round(problem.floats(), estimate);
                    case BOOTSTRAPPING -> estimator.bootstrap(problem.floats(), estimate);
                    case PARTIAL -> estimator.partial(successRate, problem.floats(), estimate);
                    case VIB -> estimator.vectorialBootstrap(sizes, problem.floats(), estimate);
                    case VIB_ROUNDING -> estimator.vectorialRound(sizes, problem.floats(), estimate);
                    case IAB -> apertureBootstrap(problem, estimator, estimate, facts);
                    case BIE, ILS -> estimator.bestEquivariant(problem.floats(), estimate);
                };
        if (status == Status.OK || status == Status.BUDGET_SPENT) {
            facts.put("estimate", estimate);
        }
        if (method == Method.PARTIAL) {
            facts.put("fixed_count", estimator.subsetSize(successRate));
        }
        return status;
    }

    private Status apertureBootstrap(
            IntegerProblem problem, IntegerEstimator estimator, double[] estimate, Map<String, Object> facts) {
        double width = Double.isNaN(aperture) ? estimator.apertureFor(acceptance.failureRate()) : aperture;
        Status status = estimator.apertureBootstrap(width, problem.floats(), estimate);
        facts.put("aperture", width);
        facts.put("aperture_success_rate", estimator.apertureSuccessRate(width));
        facts.put("aperture_failure_bound", estimator.apertureFailureBound(width));
        facts.put("accepted", estimator.wasAccepted());
        return status;
    }

    private static String explain(Status status) {
        return switch (status) {
            case NOT_POSITIVE_DEFINITE -> "the covariance is not positive definite";
            case BUDGET_SPENT -> "the search was cut short, so its result is not proven";
            case ILL_CONDITIONED ->
                "the numbers are too large, or the covariance too near singular, for double precision";
            default -> "a number is not finite";
        };
    }
}
