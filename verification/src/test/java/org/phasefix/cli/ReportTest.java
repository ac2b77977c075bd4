package org.phasefix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phasefix.verification.support.Needs;
import org.phasefix.verification.support.Run;
import org.phasefix.verification.support.Sample;

class ReportTest {
    @Test
    void shouldDrawInABrowserAndKeepNamesAsText(@TempDir Path folder) throws IOException {
        Path trap = Files.createDirectories(folder.resolve("<")).resolve("script><b id=trap>@DATA@.obs");
        Files.copy(Sample.FILES.rover(), trap);
        Path page = folder.resolve("report.html");
        Sample.solutions("--report", page, trap, Sample.FILES.base(), Sample.FILES.navigation());

        String drawn = Run.program(
                        Needs.program("chromium"),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--dump-dom",
                        page.toUri())
                .output();

        assertThat(drawn.split("<canvas ")).hasSizeGreaterThan(8);
        assertThat(drawn)
                .contains("<dd>2025-03-12 03:00:39.00</dd>", "&lt;/script&gt;&lt;b id=trap&gt;@DATA@.obs")
                .doesNotContain("<b id=\"trap\"");
    }
}
