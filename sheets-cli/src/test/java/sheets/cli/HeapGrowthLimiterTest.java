package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeapGrowthLimiterTest {
    private long megabytes;

    @Test
    void collectsOnlyWhenTheHeapHasOutgrownItsLiveData() {
        List<Long> collectedAt = new ArrayList<>();
        var limiter = new HeapGrowthLimiter(() -> megabytes << 20, () -> {
            collectedAt.add(megabytes);
            megabytes = 60;
        });
        for (int step = 0; step < 30; step++) {
            megabytes += 10;
            limiter.check();
        }
        assertThat(collectedAt).containsExactly(50L, 170L, 170L);
    }
}
