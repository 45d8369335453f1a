package sheets.java.project;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.concurrent.FutureFailures;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.java.ask.BuildToolModelFetcher;
import sheets.java.build.BuildEncodingResolver;
import sheets.java.build.BuildTool;
import sheets.java.build.ProjectBuildFiles;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;

/** Queries a trusted project's build tool on a thread of its own, and caches the answer. Thread-safe. */
final class BuildToolModelCache implements AutoCloseable {

    private static final int SECONDS_OF_SILENCE = 15;
    private static final Duration TIME_LIMIT = Duration.ofMinutes(5);

    /** How long a failed query is cached. The network may be back by then, and each retry slows a query. */
    private static final Duration UNTIL_RETRY = Duration.ofHours(1);

    private static final int LONGEST_CAUSE = 400;
    private static final long POLL_MILLIS = 50;

    private final Site site;
    private final BuildInfoCache cache;
    private CompletableFuture<List<SourceSetBuildInfo>> query = CompletableFuture.completedFuture(List.of());
    private String queryKey = "";
    private boolean used;
    private volatile boolean closed;

    BuildToolModelCache(Site site) {
        this.site = site;
        cache = new BuildInfoCache(site.cacheFolder("java").resolve("build-as-answered"));
    }

    /** Waits for the answer, unless the snapshot's reader is cancelled. The query then goes on for the next caller. */
    List<SourceSetBuildInfo> await(Snapshot snapshot, String key) {
        return await(start(snapshot, key, () -> false, site::tellOnce), snapshot::isAbandoned);
    }

    /** Returns the answer if it is there, and otherwise the previous one, which may be empty. */
    synchronized List<SourceSetBuildInfo> latest(Snapshot snapshot, String key) {
        var answer = start(snapshot, key, () -> false, site::tellOnce);
        return answer.isDone() && !answer.isCompletedExceptionally() ? answer.join() : cache.last();
    }

    /** The answer for this key, if the tool has given one. */
    synchronized Optional<List<SourceSetBuildInfo>> cached(String key) {
        return cache.has(key) ? Optional.of(cache.last()) : Optional.empty();
    }

    /** Forgets the answer, queries the tool, and returns any problems. */
    List<String> askAgain(Snapshot snapshot, String key, BooleanSupplier cancelled) {
        List<String> trouble = new CopyOnWriteArrayList<>();
        CompletableFuture<List<SourceSetBuildInfo>> answer;
        synchronized (this) {
            cache.forget();
            queryKey = "";
            answer = start(snapshot, key, cancelled, trouble::add);
        }
        await(answer, () -> false);
        return trouble;
    }

    @Override
    public void close() {
        closed = true;
    }

    private synchronized CompletableFuture<List<SourceSetBuildInfo>> start(
            Snapshot snapshot, String key, BooleanSupplier cancelled, Consumer<String> tell) {
        // Retry only when the project is opened, so that the user does not wait in the middle of typing.
        if (!used && cache.has(key) && !troubleIn(cache.last()).isEmpty() && cache.isOlderThan(UNTIL_RETRY)) {
            cache.forget();
        }
        used = true;
        if (cache.has(key)) {
            return CompletableFuture.completedFuture(cache.last());
        } else if (query.isDone() || !key.equals(queryKey)) {
            // The snapshot may be closed before the tool answers.
            ProjectBuildFiles files = new ProjectBuildFiles(snapshot, snapshot.fileVersions()).readNow();
            queryKey = key;
            // Two runs of a build tool in one folder would disturb each other.
            query = query.handleAsync(
                    (earlier, failure) -> ask(files, key, cancelled, tell),
                    work -> DaemonThreads.start("sheets-build-tool", work));
        }
        return query;
    }

    private List<SourceSetBuildInfo> ask(
            ProjectBuildFiles files, String key, BooleanSupplier cancelled, Consumer<String> tell) {
        List<String> folders = JavaSourceSetModel.buildFolders(files);
        // Tell the user only if the tool is slow, so that the wait does not look like a hang.
        CompletableFuture<Void> notice = CompletableFuture.runAsync(
                () -> site.tell(
                        "Waiting for the build tool to say which libraries this project uses. It may be downloading them."),
                CompletableFuture.delayedExecutor(SECONDS_OF_SILENCE, TimeUnit.SECONDS));
        List<SourceSetBuildInfo> fresh;
        try {
            fresh = new BuildToolModelFetcher(site, files, TIME_LIMIT, () -> closed || cancelled.getAsBoolean())
                    .ask(folders);
        } finally {
            notice.cancel(false);
        }
        BuildEncodingResolver.remember(site, files, fresh);
        troubleIn(fresh).forEach(tell);
        synchronized (this) {
            cache.put(key, fresh);
        }
        return fresh;
    }

    private static <T> T await(CompletableFuture<T> answer, BooleanSupplier abandoned) {
        while (true) {
            try {
                return answer.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                if (abandoned.getAsBoolean()) {
                    throw new CancellationException();
                }
            } catch (ExecutionException failure) {
                throw FutureFailures.unwrap(failure);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
    }

    /** Reports only the first problem, since the rest are usually the same one in other modules. */
    private static List<String> troubleIn(List<SourceSetBuildInfo> answered) {
        return answered.stream()
                .filter(set -> set.has(Fact.DOUBT))
                .limit(1)
                .map(set -> {
                    String doubt = set.get(Fact.DOUBT).get(0);
                    String cause = doubt.replaceFirst("[.\\s]+$", "").replaceAll("\\s+", " ");
                    return BuildTool.valueOf(set.get(Fact.TOOL).get(0)).title()
                            + (isUnanswered(set)
                                    ? " did not say how the project is built: "
                                    : " did not find all that " + set.name() + " needs: ")
                            + (cause.length() > LONGEST_CAUSE ? cause.substring(0, LONGEST_CAUSE) + "…" : cause + ".")
                            + " Sheets uses what it knows, and hides errors about missing libraries. `sheets trust` asks again.";
                })
                .toList();
    }

    static boolean isUnanswered(SourceSetBuildInfo set) {
        return set.shortName().equals(BuildToolModelFetcher.UNANSWERED);
    }
}
