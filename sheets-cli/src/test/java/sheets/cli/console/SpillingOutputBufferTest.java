package sheets.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpillingOutputBufferTest {
    @Test
    void resultsTooLargeForMemoryComeOutWholeInOrderAndOnce() throws IOException {
        byte[] results = new byte[9_500_000];
        new Random(1).nextBytes(results);
        var buffer = new SpillingOutputBuffer();
        for (int from = 0; from < results.length; from += 500_000) {
            buffer.write(results[from]);
            buffer.write(results, from + 1, 499_999);
        }

        var out = new ByteArrayOutputStream();
        buffer.drainTo(out);
        buffer.drainTo(out);

        assertThat(Arrays.mismatch(out.toByteArray(), results))
                .as("the first wrong byte")
                .isEqualTo(-1);
    }
}
