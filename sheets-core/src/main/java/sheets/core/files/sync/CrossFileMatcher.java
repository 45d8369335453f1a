package sheets.core.files.sync;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import sheets.core.files.identity.FragmentSimilarityMatcher;
import sheets.core.files.identity.IdentifierRenameDetector;
import sheets.core.files.identity.MatchCandidate;
import sheets.core.files.identity.SameFileFragmentMatcher;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.PendingFragmentMoveCandidate.ChangeType;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.writer.FragmentIdReassigner;
import sheets.core.storage.writer.MatchedFileChange;
import sheets.core.storage.writer.MatchedFileChangeWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.db.WriteBatch;

/** Matches the fragments that an outside change removed with those that it added, across all files. */
final class CrossFileMatcher {
    /** The most characters that are compared on each side. Files beyond this limit keep their ids by address alone. */
    static final long MOST_TEXT = 64 << 20;

    private static final int MOST_OFFERED = 5;

    private final TransactionChangeLog changeLog;
    private final WriteBatch batch;
    private final MatchCandidateFactory candidates;
    private final RecentAddRemoveTracker recents;
    private final List<MatchedFileChange> released = new ArrayList<>();
    private final List<MatchedFileChange> changed = new ArrayList<>();
    private final Map<Long, ChangeType> justLeft = new LinkedHashMap<>();
    private final List<UnmatchedNewFragments> files = new ArrayList<>();
    private final Map<String, UnmatchedNewFragments> byPath = new HashMap<>();
    private final Map<String, FileOutline> installed = new HashMap<>();
    /** The ids to reassign, by the key of code that already has, or is about to get, a different id. */
    private final Map<Long, Long> reassignments = new LinkedHashMap<>();

    private final Map<Long, List<Long>> successors = new HashMap<>();
    private final Set<Long> contested = new HashSet<>();
    private boolean deferred;

    CrossFileMatcher(TransactionChangeLog changeLog, MatchCandidateFactory candidates) {
        this.changeLog = changeLog;
        this.candidates = candidates;
        batch = changeLog.batch();
        recents = new RecentAddRemoveTracker(batch, changeLog.now());
    }

    /** Takes in a revision, which has been released and not yet installed. */
    void add(MatchedFileChange revision) {
        FileOutline before = revision.before();
        if (before != null && revision.successors().contains(SameFileFragmentMatcher.NONE)) {
            released.add(revision);
            boolean emptied =
                    revision.after() == null || revision.after().nodes().size() == 1;
            for (int node = 0; node < revision.successors().size(); node++) {
                if (revision.successors().get(node) == SameFileFragmentMatcher.NONE) {
                    justLeft.put(before.id(node), emptied ? ChangeType.LEFT_WITH_FILE : ChangeType.LEFT);
                }
            }
        }
        if (before != null && revision.after() != null) {
            changed.add(revision);
        }
        if (revision.after() != null) {
            var file = new UnmatchedNewFragments(revision, files.size());
            files.add(file);
            byPath.put(file.file.path(), file);
        }
    }

    /** Decides which new node gets which old id, and reserves those ids in the writer. */
    void plan(MatchedFileChangeWriter revisions, BooleanSupplier gitAtWork) {
        Set<Long> spokenFor = new AddressIdRestorer(batch, justLeft::containsKey).claim(files);
        revisions.reserveIds(spokenFor);
        cancelProvisionalMatches();
        deferred = gitAtWork.getAsBoolean();
        if (!deferred) {
            match();
        }
        files.forEach(file -> revisions.reserveIds(file.claims.values()));
        revisions.reserveIds(reassignments.values());
    }

    MatchedFileChange withClaims(MatchedFileChange revision) {
        UnmatchedNewFragments file = byPath.get(requireNonNull(revision.after()).path());
        return file == null ? revision : revision.claiming(file.claims);
    }

    void noteInstalled(FileOutline file) {
        if (byPath.containsKey(file.path())) {
            installed.put(file.path(), file);
        }
    }

    /** Call this after all files are installed. Returns whether any matching was deferred until git finishes. */
    boolean finish() {
        justLeft.forEach((id, way) -> {
            if (batch.contains(ProjectTables.DEPARTED, id) && !reassignments.containsValue(id)) {
                recents.note(id, way, deferred);
            }
        });
        for (UnmatchedNewFragments file : files) {
            for (int node : file.unclaimed()) {
                long id = idOf(file.keyOf(node));
                if (!reassignments.containsKey(file.keyOf(node)) && !batch.contains(ProjectTables.CHANGE_TIMES, id)) {
                    recents.note(id, ChangeType.ARRIVED, deferred);
                }
            }
        }
        successors.forEach(this::offer);
        // Stop tracking ambiguous fragments, since any later match would be weaker than those already rejected.
        contested.forEach(recents::forget);
        Map<Long, Long> wanted = new LinkedHashMap<>();
        reassignments.forEach((key, id) -> wanted.put(idOf(key), id));
        wanted.keySet().forEach(recents::forget);
        FragmentIdReassigner.apply(changeLog, candidates.experts(), wanted);
        recents.save(deferred);
        return deferred && RecentAddRemoveTracker.anyWaiting(batch);
    }

    /** Stores suggested successors. Those that appeared when the fragment was removed stay first. */
    private void offer(long id, List<Long> keys) {
        Stream<Long> earlier = batch.get(ProjectTables.SUCCESSORS, id).orElse(List.of()).stream();
        Stream<Long> later = keys.stream().map(key -> reassignments.getOrDefault(key, idOf(key)));
        Stream<Long> all = Stream.concat(earlier.filter(it -> !batch.contains(ProjectTables.DEPARTED, it)), later);
        List<Long> offered = all.distinct().limit(MOST_OFFERED).toList();
        batch.put(ProjectTables.SUCCESSORS, id, offered);
    }

    /** If a deleted file comes back soon, it was only being replaced, and the apparent move of its code was a copy. */
    private void cancelProvisionalMatches() {
        Set<Long> edited = recents.recentlyEdited();
        for (UnmatchedNewFragments file : files) {
            for (int node : file.unclaimed()) {
                long id = FormerAddressIndex.lastIdAt(batch, file.node(node).address(), file.file.path())
                        .orElse(0L);
                if (recents.is(id, ChangeType.ON_PROBATION)
                        && !batch.contains(ProjectTables.DEPARTED, id)
                        && !batch.contains(ProjectTables.DRAFTS, id)
                        && !edited.contains(id)) {
                    reassignments.put(file.keyOf(node), id);
                    recents.forget(id);
                }
            }
        }
    }

    private void match() {
        Map<Long, Long> known = new HashMap<>(reassignments);
        files.forEach(file -> file.claims.forEach((node, id) -> known.put(file.keyOf(node), id)));
        Set<Long> taken = new HashSet<>(known.values());
        List<Long> leftBefore = recents.departures().stream()
                .filter(id -> !justLeft.containsKey(id))
                .toList();
        List<Long> arrivedBefore = recents.arrivals();
        boolean departures =
                !taken.containsAll(justLeft.keySet()) || leftBefore.stream().anyMatch(recents::isWaiting);
        boolean arrivals = files.stream().anyMatch(file -> !file.unclaimed().isEmpty())
                || arrivedBefore.stream().anyMatch(recents::isWaiting);
        if (!(departures && (arrivals || !arrivedBefore.isEmpty())) && !(arrivals && !taken.containsAll(leftBefore))) {
            return;
        }
        var olds = Stream.concat(aged(candidates.ofRemoved(arrivals ? leftBefore : List.of())), oldCandidates());
        var news = Stream.concat(aged(candidates.ofPresent(departures ? arrivedBefore : List.of())), newCandidates());
        IdentifierRenameDetector renames = candidates.renamesIn(withinLimit(changed, CrossFileMatcher::oldLength));
        var matcher = new FragmentSimilarityMatcher(olds.toList(), news.toList(), renames);
        known.forEach((key, id) -> matcher.addKnownPair(id, key));
        Map<Long, Long> origins = matcher.match();
        successors.putAll(matcher.successors());
        contested.addAll(matcher.contested());
        Set<Long> edited = recents.recentlyEdited();
        origins.forEach((key, id) -> {
            if (known.containsKey(key)) {
                return;
            }
            if (key > 0 && (recents.isReferredTo(key) || edited.contains(key))) {
                // The user already refers to the new fragment by its own id, so only suggest it as a successor.
                successors.put(id, List.of(key));
            } else {
                bind(key, id);
            }
        });
    }

    private void bind(long key, long id) {
        if (key > 0) {
            reassignments.put(key, id);
        } else {
            files.get(UnmatchedNewFragments.numberIn(key)).claims.put(UnmatchedNewFragments.nodeIn(key), id);
        }
        ChangeType way = justLeft.get(id);
        if (way == null ? recents.is(id, ChangeType.LEFT_WITH_FILE) : way == ChangeType.LEFT_WITH_FILE) {
            recents.note(id, ChangeType.ON_PROBATION, false);
        } else {
            recents.forget(id);
        }
    }

    private Stream<MatchCandidate> aged(List<MatchCandidate> earlier) {
        return earlier.stream().map(candidate -> recents.isWaiting(candidate.key()) ? candidate : candidate.asStale());
    }

    private Stream<MatchCandidate> oldCandidates() {
        return OrderedParallelMapper.all(withinLimit(released, CrossFileMatcher::oldLength), candidates::leftBy)
                .flatMap(List::stream);
    }

    private Stream<MatchCandidate> newCandidates() {
        List<UnmatchedNewFragments> some =
                files.stream().filter(UnmatchedNewFragments::any).toList();
        return OrderedParallelMapper.all(withinLimit(some, file -> file.node(0).end()), candidates::of)
                .flatMap(List::stream);
    }

    private static int oldLength(MatchedFileChange revision) {
        return requireNonNull(revision.before()).nodes().get(0).end();
    }

    private static <T> List<T> withinLimit(List<T> files, ToIntFunction<T> length) {
        int count = 0;
        for (long text = 0; count < files.size() && text < MOST_TEXT; count++) {
            text += length.applyAsInt(files.get(count));
        }
        return files.subList(0, count);
    }

    private long idOf(long key) {
        if (key > 0) {
            return key;
        }
        String path = files.get(UnmatchedNewFragments.numberIn(key)).file.path();
        return requireNonNull(installed.get(path)).id(UnmatchedNewFragments.nodeIn(key));
    }
}
