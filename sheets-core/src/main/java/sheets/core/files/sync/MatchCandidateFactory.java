package sheets.core.files.sync;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.files.identity.IdentifierRenameDetector;
import sheets.core.files.identity.MatchCandidate;
import sheets.core.files.identity.MatchCandidateSignature;
import sheets.core.files.identity.SameFileFragmentMatcher;
import sheets.core.files.identity.SimilarityFeatures;
import sheets.core.model.Kind;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FragmentFileIndex;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.PastEdition;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.TypeNameToFileIndex;
import sheets.core.storage.writer.FileReadyToStore;
import sheets.core.storage.writer.MatchedFileChange;
import sheets.db.StoreView;

/** Creates match candidates from the store's state before a change, and from the files' new text. */
record MatchCandidateFactory(StoreView stored, ExpertRegistry experts) {

    List<MatchCandidate> leftBy(MatchedFileChange revision) {
        FileOutline before = requireNonNull(revision.before());
        return in(before, node -> revision.successors().get(node) == SameFileFragmentMatcher.NONE);
    }

    List<MatchCandidate> of(UnmatchedNewFragments newcomers) {
        String path = newcomers.file.path();
        return MatchCandidate.among(
                textOf(newcomers.file), path, experts.forPath(path), newcomers::isNew, newcomers::keyOf);
    }

    IdentifierRenameDetector renamesIn(List<MatchedFileChange> changed) {
        var renames = new IdentifierRenameDetector();
        for (MatchedFileChange revision : changed) {
            FileTextWithOutline before = textOf(requireNonNull(revision.before()));
            renames.learnFrom(before, textOf(requireNonNull(revision.after())), revision.successors()::get);
        }
        return renames;
    }

    List<MatchCandidate> ofPresent(Collection<Long> ids) {
        Map<Long, Set<Long>> byFile = new LinkedHashMap<>();
        ids.forEach(id -> FragmentFileIndex.of(stored, id)
                .ifPresent(file ->
                        byFile.computeIfAbsent(file, key -> new HashSet<>()).add(id)));
        List<MatchCandidate> candidates = new ArrayList<>();
        byFile.forEach((fileId, some) -> stored.get(ProjectTables.OUTLINES, fileId)
                .ifPresent(file -> candidates.addAll(in(file, node -> some.contains(file.id(node))))));
        return candidates;
    }

    List<MatchCandidate> ofRemoved(Collection<Long> ids) {
        Map<Long, Optional<MatchCandidate>> made = new HashMap<>();
        return ids.stream().flatMap(id -> removed(id, made).stream()).toList();
    }

    private List<MatchCandidate> in(FileOutline file, IntPredicate wanted) {
        return MatchCandidate.among(textOf(file), file.path(), experts.forPath(file.path()), wanted, file::id);
    }

    private FileTextWithOutline textOf(FileOutline file) {
        return new FileTextWithOutline(file.readText(stored).text(), file.nodes());
    }

    private static FileTextWithOutline textOf(FileReadyToStore file) {
        return new FileTextWithOutline(file.text(), file.nodes());
    }

    private Optional<MatchCandidate> removed(long id, Map<Long, Optional<MatchCandidate>> made) {
        Optional<MatchCandidate> known = made.get(id);
        if (known != null) {
            return known;
        }
        // Guards against cycles: two containers may have contained each other at different times.
        made.put(id, Optional.empty());
        Optional<MatchCandidate> candidate = stored.get(ProjectTables.DEPARTED, id)
                .flatMap(gone -> stored.get(ProjectTables.EDITIONS, LongPair.of(id, gone.edition()))
                        .map(edition -> removed(id, gone, edition, made)));
        made.put(id, candidate);
        return candidate;
    }

    private MatchCandidate removed(
            long id, RemovedFragmentRow gone, PastEdition edition, Map<Long, Optional<MatchCandidate>> made) {
        CrashSafeExpertWrapper language = experts.forPath(gone.path());
        List<String> containerNames = gone.kind().role() == Kind.Role.ROUTINE
                ? List.of(TypeNameToFileIndex.lastWord(TypeNameToFileIndex.of(gone.address())))
                : List.of();
        MatchCandidateSignature label =
                MatchCandidateSignature.of(gone.kind(), gone.names(), gone.address(), containerNames, gone.path());
        List<SimilarityFeatures> members = gone.kind().is(Kind.FILE)
                ? List.of()
                : edition.members().stream()
                        .flatMap(member -> removed(member.first(), made).stream())
                        .map(MatchCandidate::traits)
                        .toList();
        String text = String.join(" ", edition.ownText());
        var neighbours = new MatchCandidate.Neighbours(gone.container(), gone.previous(), gone.next());
        var features = new SimilarityFeatures(label, language.features(gone.path(), gone.kind(), text), members);
        return new MatchCandidate(id, language.name(), label, neighbours, features, false);
    }
}
