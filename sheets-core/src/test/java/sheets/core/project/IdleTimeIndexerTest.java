package sheets.core.project;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;

class IdleTimeIndexerTest extends LineProjectFixture {
    private final BlockingQueue<String> events = new LinkedBlockingQueue<>();

    @Test
    void indexingWaitsForReadersAndStopsForTheNextOne() throws InterruptedException {
        indexUntilAbandoned();
        try (Snapshot reading = project.snapshot()) {
            project.indexWhenIdle(Duration.ofMillis(1));
            assertThat(events.poll(100, MILLISECONDS)).isNull();
            assertThat(reading.isAbandoned()).isFalse();
        }
        assertThat(events.poll(30, SECONDS)).isEqualTo("started");
        project.snapshot().close();
        assertThat(events.poll(30, SECONDS)).isEqualTo("abandoned");
        assertThat(events.poll(30, SECONDS)).isEqualTo("started");
    }

    @Test
    void closingStopsIt() throws InterruptedException {
        indexUntilAbandoned();
        project.indexWhenIdle(Duration.ofMillis(1));
        assertThat(events.poll(30, SECONDS)).isEqualTo("started");
        reopen();
        assertThat(events).containsExactly("abandoned");
        assertThat(warnings).isEmpty();
    }

    @Test
    void finishedIndexingRunsAgainOnlyAfterTheProjectIsUsed() throws Exception {
        expert.indexer = snapshot -> events.add(snapshot.files().size() + " files");
        project.indexWhenIdle(Duration.ofMillis(1));
        assertThat(events.poll(30, SECONDS)).isEqualTo("1 files");
        assertThat(events.poll(100, MILLISECONDS)).isNull();
        write("b.lines", "three 3\n");
        project.catchUp(Progress.UNSEEN);
        assertThat(events.poll(30, SECONDS)).isEqualTo("2 files");
    }

    private void indexUntilAbandoned() {
        expert.indexer = snapshot -> {
            events.add("started");
            while (!snapshot.isAbandoned()) {
                LockSupport.parkNanos(1_000_000);
            }
            events.add("abandoned");
            throw new CancellationException();
        };
    }
}
