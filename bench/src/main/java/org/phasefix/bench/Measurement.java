package org.phasefix.bench;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.util.Statistics;

/** What JMH measured for one stage, set of problems and implementation. Times are in microseconds. */
final class Measurement {
    final String stage;
    final String problems;
    final String implementation;
    double mean = Double.NaN;
    double bytes = Double.NaN;

    @Nullable
    Statistics samples;

    private Measurement(String stage, String problems, String implementation) {
        this.stage = stage;
        this.problems = problems;
        this.implementation = implementation;
    }

    /** Joins the timed and the sampled run of each benchmark. */
    static List<Measurement> of(Collection<RunResult> results) {
        Map<List<String>, Measurement> joined = new LinkedHashMap<>();
        for (RunResult result : results) {
            String stage = result.getParams().getBenchmark().replaceFirst(".*\\.", "");
            String problems = result.getParams().getParam("problems");
            String implementation = result.getParams().getParam("implementation");
            joined.computeIfAbsent(
                            List.of(stage, problems, implementation),
                            key -> new Measurement(stage, problems, implementation))
                    .take(result);
        }
        return List.copyOf(joined.values());
    }

    /** Sampling reads the clock and stores what it reads, so mean and allocation come from the timed run if any. */
    private void take(RunResult result) {
        Result<?> primary = result.getPrimaryResult();
        Result<?> allocation = result.getSecondaryResults().get("gc.alloc.rate.norm");
        double toMicros = result.getParams().getTimeUnit().toNanos(1) / 1e3;
        boolean sampled = result.getParams().getMode() == org.openjdk.jmh.annotations.Mode.SampleTime;
        boolean throughput = result.getParams().getMode() == org.openjdk.jmh.annotations.Mode.Throughput;
        if (sampled && toMicros == 1) {
            samples = primary.getStatistics();
        }
        if (!sampled || Double.isNaN(mean)) {
            double score =
                    sampled ? primary.getScore() : primary.getStatistics().getPercentile(50);
            mean = toMicros
                    * (throughput ? 1 / score : score / result.getParams().getThreads());
            bytes = sampled || allocation == null
                    ? Double.NaN
                    : allocation.getStatistics().getMin();
        }
    }
}
