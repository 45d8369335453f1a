package sheets.server.lsp;

import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Progress;
import sheets.core.text.EnglishPhrases;

/** Shows the progress of one job in the editor, if the job lasts long enough to be noticed. Thread-safe. */
final class WorkDoneReporter implements Progress, AutoCloseable {
    private static final long SILENT_MILLIS = 400;

    private final LspClient client;
    private final String title;
    private final Future<?> start;
    private @Nullable Either<String, Integer> token;
    private int percentage;
    private boolean closed;

    /** @param given the token that came with the request, if any */
    WorkDoneReporter(
            LspClient client, ScheduledExecutorService timer, String title, @Nullable Either<String, Integer> given) {
        this.client = client;
        this.title = title;
        Runnable begin = given == null ? this::askForToken : () -> begin(given);
        start = timer.schedule(begin, SILENT_MILLIS, TimeUnit.MILLISECONDS);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // If the editor declines, it is shown no progress.
    private void askForToken() {
        if (client.supports("window.workDoneProgress")) {
            Either<String, Integer> fresh = Either.forLeft(UUID.randomUUID().toString());
            client.ask("window/workDoneProgress/create", new WorkDoneProgressCreateParams(fresh))
                    .thenRun(() -> begin(fresh));
        }
    }

    private synchronized void begin(Either<String, Integer> accepted) {
        token = accepted;
        var begin = new WorkDoneProgressBegin();
        begin.setTitle(title);
        begin.setPercentage(percentage);
        send(begin);
        if (closed) {
            send(new WorkDoneProgressEnd());
        }
    }

    @Override
    public synchronized void report(int filesDone, int filesInAll) {
        int now = (int) (100L * filesDone / Math.max(1, filesInAll));
        if (now != percentage && filesInAll > 1 && !closed) {
            percentage = now;
            var report = new WorkDoneProgressReport();
            report.setPercentage(now);
            report.setMessage(filesDone + " of " + EnglishPhrases.count(filesInAll, "file"));
            send(report);
        }
    }

    @Override
    public synchronized void close() {
        start.cancel(false);
        closed = true;
        send(new WorkDoneProgressEnd());
    }

    private void send(WorkDoneProgressNotification value) {
        if (token != null) {
            client.send("$/progress", new ProgressParams(token, Either.forLeft(value)));
        }
    }
}
