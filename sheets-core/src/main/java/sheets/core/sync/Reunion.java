package sheets.core.sync;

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
import sheets.core.identity.Ancestry;
import sheets.core.identity.Matcher;
import sheets.core.identity.Specimen;
import sheets.core.program.Handover;
import sheets.core.program.Ledger;
import sheets.core.program.ProgramWriter;
import sheets.core.program.Revision;
import sheets.core.store.FileOutline;
import sheets.core.store.FormerAddresses;
import sheets.core.store.Recent.Way;
import sheets.core.store.Tables;
import sheets.db.Batch;

/** Matches the fragments that an outside change removed with those that it added, across all files. */
final class Reunion {
    /** The most characters that are compared on each side. Files beyond this limit keep their ids by address alone. */
    static final long MOST_TEXT = 64 << 20;

    private static final int MOST_OFFERED = 5;

    private final Ledger ledger;
    private final Batch batch;
    private final Specimens specimens;
    private final Recents recents;
    private final List<Revision> released = new ArrayList<>();
    private final List<Revision> changed = new ArrayList<>();
    private final Map<Long, Way> justLeft = new LinkedHashMap<>();
    private final List<Newcomers> files = new ArrayList<>();
    private final Map<String, Newcomers> byPath = new HashMap<>();
    private final Map<String, FileOutline> installed = new HashMap<>();
    /** The ids to reassign, by the key of code that already has, or is about to get, a different id. */
    private final Map<Long, Long> handovers = new LinkedHashMap<>();

    private final Map<Long, List<Long>> successors = new HashMap<>();
    private final Set<Long> contested = new HashSet<>();
    private boolean deferred;

    Reunion(Ledger ledger, Specimens specimens) {
        this.ledger = ledger;
        this.specimens = specimens;
        batch = ledger.batch();
        recents = new Recents(batch, ledger.now());
    }

    /** Takes in a revision, which has been released and not yet installed. */
    void add(Revision revision) {
        FileOutline before = revision.before();
        if (before != null && revision.heirs().contains(Ancestry.NONE)) {
            released.add(revision);
            boolean emptied =
                    revision.after() == null || revision.after().nodes().size() == 1;
            for (int node = 0; node < revision.heirs().size(); node++) {
                if (revision.heirs().get(node) == Ancestry.NONE) {
                    justLeft.put(before.id(node), emptied ? Way.LEFT_WITH_FILE : Way.LEFT);
                }
            }
        }
        if (before != null && revision.after() != null) {
            changed.add(revision);
        }
        if (revision.after() != null) {
            Newcomers file = new Newcomers(revision, files.size());
            files.add(file);
            byPath.put(file.file.path(), file);
        }
    }

    /** Decides which new node gets which old id, and reserves those ids in the writer. */
    void plan(ProgramWriter program, BooleanSupplier gitAtWork) {
        Set<Long> spokenFor = new Homecoming(batch, justLeft::containsKey).claim(files);
        program.withhold(spokenFor);
        endProbations();
        deferred = gitAtWork.getAsBoolean();
        if (!deferred) {
            match();
        }
        files.forEach(file -> program.withhold(file.claims.values()));
        program.withhold(handovers.values());
    }

    Revision withClaims(Revision revision) {
        Newcomers file = byPath.get(requireNonNull(revision.after()).path());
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
            if (batch.contains(Tables.DEPARTED, id) && !handovers.containsValue(id)) {
                recents.note(id, way, deferred);
            }
        });
        for (Newcomers file : files) {
            for (int node : file.unclaimed()) {
                long id = idOf(file.keyOf(node));
                if (!handovers.containsKey(file.keyOf(node)) && !batch.contains(Tables.CHANGE_TIMES, id)) {
                    recents.note(id, Way.ARRIVED, deferred);
                }
            }
        }
        successors.forEach(this::offer);
        // Stop tracking ambiguous fragments, since any later match would be weaker than those
        // already rejected.
        contested.forEach(recents::forget);
        Map<Long, Long> wanted = new LinkedHashMap<>();
        handovers.forEach((key, id) -> wanted.put(idOf(key), id));
        wanted.keySet().forEach(recents::forget);
        Handover.apply(ledger, specimens.experts(), wanted);
        recents.save(deferred);
        return deferred && Recents.anyWaiting(batch);
    }

    /** Stores suggested successors. Those that appeared when the fragment was removed stay first. */
    private void offer(long id, List<Long> keys) {
        Stream<Long> earlier = batch.get(Tables.SUCCESSORS, id).orElse(List.of()).stream();
        Stream<Long> later = keys.stream().map(key -> handovers.getOrDefault(key, idOf(key)));
        batch.put(
                Tables.SUCCESSORS,
                id,
                Stream.concat(earlier.filter(other -> !batch.contains(Tables.DEPARTED, other)), later)
                        .distinct()
                        .limit(MOST_OFFERED)
                        .toList());
    }

    /** If a deleted file comes back soon, it was only being replaced, and the apparent move of its code was a copy. */
    private void endProbations() {
        Set<Long> edited = recents.editedLately();
        for (Newcomers file : files) {
            for (int node : file.unclaimed()) {
                long id = FormerAddresses.lastHolder(batch, file.node(node).address(), file.file.path())
                        .orElse(0L);
                if (recents.is(id, Way.ON_PROBATION)
                        && !batch.contains(Tables.DEPARTED, id)
                        && !batch.contains(Tables.DRAFTS, id)
                        && !edited.contains(id)) {
                    handovers.put(file.keyOf(node), id);
                    recents.forget(id);
                }
            }
        }
    }

    private void match() {
        Map<Long, Long> known = new HashMap<>(handovers);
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
        Matcher matcher = new Matcher(
                Stream.concat(aged(specimens.ofDeparted(arrivals ? leftBefore : List.of())), oldSpecimens())
                        .toList(),
                Stream.concat(aged(specimens.ofPresent(departures ? arrivedBefore : List.of())), newSpecimens())
                        .toList(),
                specimens.renamesIn(withinLimit(changed, Reunion::oldLength)));
        known.forEach((key, id) -> matcher.settle(id, key));
        Map<Long, Long> origins = matcher.match();
        successors.putAll(matcher.successors());
        contested.addAll(matcher.contested());
        Set<Long> edited = recents.editedLately();
        origins.forEach((key, id) -> {
            if (known.containsKey(key)) {
                return;
            }
            if (key > 0 && (recents.isReferredTo(key) || edited.contains(key))) {
                // The user already refers to the new fragment by its own id, so only suggest it as
                // a successor.
                successors.put(id, List.of(key));
            } else {
                bind(key, id);
            }
        });
    }

    private void bind(long key, long id) {
        if (key > 0) {
            handovers.put(key, id);
        } else {
            files.get(Newcomers.numberIn(key)).claims.put(Newcomers.nodeIn(key), id);
        }
        Way way = justLeft.get(id);
        if (way == null ? recents.is(id, Way.LEFT_WITH_FILE) : way == Way.LEFT_WITH_FILE) {
            recents.note(id, Way.ON_PROBATION, false);
        } else {
            recents.forget(id);
        }
    }

    private Stream<Specimen> aged(List<Specimen> earlier) {
        return earlier.stream().map(specimen -> recents.isWaiting(specimen.key()) ? specimen : specimen.asStale());
    }

    private Stream<Specimen> oldSpecimens() {
        return InOrder.all(withinLimit(released, Reunion::oldLength), specimens::leftBy)
                .flatMap(List::stream);
    }

    private Stream<Specimen> newSpecimens() {
        List<Newcomers> some = files.stream().filter(Newcomers::any).toList();
        return InOrder.all(withinLimit(some, file -> file.node(0).end()), specimens::of)
                .flatMap(List::stream);
    }

    private static int oldLength(Revision revision) {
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
        String path = files.get(Newcomers.numberIn(key)).file.path();
        return requireNonNull(installed.get(path)).id(Newcomers.nodeIn(key));
    }
}
