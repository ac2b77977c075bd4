package org.phasefix.examples;

import java.io.IOException;
import org.phasefix.job.Job;
import org.phasefix.job.Summary;
import org.phasefix.rtk.Quality;

/** Solves recorded files both ways, as {@code phasefix solve -c} does. The arguments are those files. */
public final class PostProcess {
    private PostProcess() {}

    public static void main(String[] files) throws IOException {
        Summary summary = Job.of(files) // rover, base, navigation
                .withOption("pos1-soltype", "combined")
                .run(
                        solution -> System.out.println(solution.quality() + " " + solution.position()),
                        System.err::println);
        System.err.println(summary.count(Quality.FIXED) + " of " + summary.epochs() + " epochs are fixed");
    }
}
