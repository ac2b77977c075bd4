package org.phasefix.job.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.phasefix.io.input.Mark;
import org.phasefix.io.output.OutputFile;
import org.phasefix.io.output.SolutionWriter;
import org.phasefix.io.text.Warnings;
import org.phasefix.rtk.Solution;

/** Writes the positions of event marks beside the output, in its format. There is no file unless there is a mark. */
final class EventFiles implements Events.Sink {
    private final Outputs outputs;
    private final Function<OutputStream, SolutionWriter> format;
    private final Warnings warnings;
    private @Nullable SolutionWriter writer;

    EventFiles(Outputs outputs, Function<OutputStream, SolutionWriter> format, Warnings warnings) {
        this.outputs = outputs;
        this.format = format;
        this.warnings = warnings;
    }

    @Override
    public void accept(Mark mark, Solution solution) throws IOException {
        if (writer == null) {
            OutputFile file = outputs.tagged("_events", "");
            if (file == null) {
                warnings.warn("the event marks are not written, since their file is named after the output"
                        + " file and there is none");
            }
            writer = format.apply(file == null ? OutputStream.nullOutputStream() : file.stream());
        }
        writer.write(solution);
    }

    void finish() throws IOException {
        if (writer != null) {
            writer.finish();
        }
    }
}
