package org.phasefix.job.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ReplyTest {
    @Test
    void shouldReadPastAHeaderWithAnyTokenForItsName() {
        String reply = "HTTP/1.1 200 OK\r\nX.Caster+: a\r\nTransfer-Encoding: chunked\r\n\r\n3\r\nabc\r\n0\r\n";
        assertThat(Replies.read(reply.getBytes(StandardCharsets.US_ASCII))).isEqualTo(3);
    }
}
