package sheets.ui.background;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JobPoolTest {
    private final JobPool first = new JobPool("first");
    private final JobPool second = first.withLowPriority("second");

    @Test
    void anOwnersJobsRunInOrderAcrossBothPoolsAndFinishWaitsForThem() {
        List<Integer> ran = new CopyOnWriteArrayList<>();
        IntStream.range(0, 200).forEach(job -> (job % 2 == 0 ? first : second).run("owner", () -> ran.add(job)));
        first.finish();
        first.run("owner", () -> ran.add(-1));
        first.finish();
        assertThat(ran).isEqualTo(IntStream.range(0, 200).boxed().toList());
    }

    @Test
    void jobsThatNeverEndDelayNoOtherOwnerAndCanBeAbandoned() {
        var never = new CompletableFuture<String>();
        var answer = new CompletableFuture<String>();
        IntStream.range(0, 20).forEach(owner -> second.run(owner, never::join));
        second.run("query", () -> answer.complete("found"));
        IntStream.range(0, 20).forEach(second::abandon);
        second.finish();
        assertThat(answer).isCompletedWithValue("found");
        never.complete("");
    }
}
