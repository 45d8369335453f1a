package sheets.server.lsp;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import sheets.core.expert.Assistant;
import sheets.core.model.Progress;
import sheets.service.ProjectService;
import sheets.service.documents.Document;
import sheets.service.documents.DocumentCodeAssist;
import sheets.service.documents.OpenDocumentRegistry;
import sheets.service.documents.ProjectWithOpenDocuments;

/** Checks a client's open documents on a thread of its own, the last edited one first. Thread-safe. */
final class DiagnosticsPublisher implements Runnable {
    private static final Duration AFTER_OWN_EDIT = Duration.ofMillis(60);
    private static final Duration AFTER_FILE_CHANGE = Duration.ofMillis(200);
    private static final Duration AFTER_OTHER_EDIT = Duration.ofSeconds(1);

    private final ProjectService service;
    private final OpenDocumentRegistry documents;
    private final LspUriConverter uris;
    private final LspClient client;

    /** By path, the {@link System#nanoTime} at which each check is due. */
    private final Map<String, Long> due = new HashMap<>();

    private final Map<String, PublishDiagnosticsParams> published = new HashMap<>();
    private volatile int awaitedRequests;
    private volatile boolean closed;

    DiagnosticsPublisher(
            ProjectService service, OpenDocumentRegistry documents, LspUriConverter uris, LspClient client) {
        this.service = service;
        this.documents = documents;
        this.uris = uris;
        this.client = client;
    }

    synchronized void documentChanged(String path) {
        documents.paths().forEach(each -> schedule(each, each.equals(path) ? AFTER_OWN_EDIT : AFTER_OTHER_EDIT));
    }

    /** Other documents keep their turn, since an editor may open many at once. */
    synchronized void documentOpened(String path) {
        documents.paths().stream()
                .filter(other -> !due.containsKey(other))
                .forEach(other -> schedule(other, AFTER_OTHER_EDIT));
        schedule(path, AFTER_OWN_EDIT);
    }

    synchronized void documentClosed(String path) {
        due.remove(path);
        published.remove(path);
        client.send("textDocument/publishDiagnostics", new PublishDiagnosticsParams(uris.uriOf(path), List.of()));
        documentChanged(path);
    }

    synchronized void filesChanged() {
        documents.paths().stream()
                .filter(path -> !due.containsKey(path))
                .forEach(path -> schedule(path, AFTER_FILE_CHANGE));
    }

    /** Stops checking while the user waits for an answer. Each call needs one of {@link #resume}. */
    synchronized void pause() {
        awaitedRequests = awaitedRequests + 1;
    }

    synchronized void resume() {
        awaitedRequests = awaitedRequests - 1;
        notifyAll();
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    private void schedule(String path, Duration delay) {
        due.put(path, System.nanoTime() + delay.toNanos());
        notifyAll();
    }

    @Override
    public void run() {
        try {
            for (Optional<String> path = next(); path.isPresent(); path = next()) {
                check(path.get());
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized Optional<String> next() throws InterruptedException {
        while (!closed) {
            long now = System.nanoTime();
            Map.Entry<String, Long> first = due.entrySet().stream()
                    .min(Comparator.comparingLong(it -> it.getValue() - now))
                    .orElse(null);
            if (first == null || awaitedRequests > 0) {
                wait();
            } else if (first.getValue() - now > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, first.getValue() - now);
            } else {
                String path = first.getKey();
                due.remove(path);
                return Optional.of(path);
            }
        }
        return Optional.empty();
    }

    private void check(String path) {
        try {
            service.awaitSynced();
            try (ProjectWithOpenDocuments view = documents.view(() -> closed || awaitedRequests > 0, Progress.UNSEEN)) {
                if (view.has(path) && view.document(path).origin() == Document.Origin.CLIENT) {
                    Document document = view.document(path);
                    List<Diagnostic> found = new DocumentCodeAssist(view)
                            .findings(document).stream()
                                    .map(DiagnosticsPublisher::diagnosticOf)
                                    .toList();
                    publish(view, path, new PublishDiagnosticsParams(uris.uriOf(path), found, document.version()));
                }
            }
        } catch (CancellationException interrupted) {
            checkAgain(path);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            if (!closed) {
                client.log("Cannot check " + path + ": "
                        + LspErrorFactory.describe(failure).getMessage());
            }
        }
    }

    private static Diagnostic diagnosticOf(DocumentCodeAssist.Finding finding) {
        DiagnosticSeverity severity = switch (finding.severity()) {
            case ERROR -> DiagnosticSeverity.Error;
            case WARNING -> DiagnosticSeverity.Warning;
            case HINT, UNUSED -> DiagnosticSeverity.Hint;
        };
        var diagnostic =
                new Diagnostic(LspPositionConverter.rangeOf(finding.range()), finding.message(), severity, "sheets");
        if (finding.severity() == Assistant.Severity.UNUSED) {
            diagnostic.setTags(List.of(DiagnosticTag.Unnecessary));
        }
        return diagnostic;
    }

    private synchronized void checkAgain(String path) {
        if (documents.paths().contains(path)) {
            due.putIfAbsent(path, System.nanoTime());
        }
    }

    /** The change that outdates a view also schedules the next check. */
    private synchronized void publish(
            ProjectWithOpenDocuments view, String path, PublishDiagnosticsParams diagnostics) {
        if (!closed
                && documents.paths().contains(path)
                && !view.isOutdated()
                && !diagnostics.equals(published.put(path, diagnostics))) {
            client.send("textDocument/publishDiagnostics", diagnostics);
        }
    }
}
