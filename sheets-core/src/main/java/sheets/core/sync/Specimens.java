package sheets.core.sync;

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
import sheets.core.identity.Ancestry;
import sheets.core.identity.Label;
import sheets.core.identity.Renames;
import sheets.core.identity.Specimen;
import sheets.core.identity.SplitText;
import sheets.core.identity.Traits;
import sheets.core.language.Experts;
import sheets.core.language.Language;
import sheets.core.model.Kind;
import sheets.core.program.FileImage;
import sheets.core.program.Revision;
import sheets.core.store.Departed;
import sheets.core.store.FileOutline;
import sheets.core.store.Homes;
import sheets.core.store.Pair;
import sheets.core.store.PastEdition;
import sheets.core.store.Scopes;
import sheets.core.store.Tables;
import sheets.db.StoreView;

/** Creates match candidates from the store's state before a change, and from the files' new text. */
record Specimens(StoreView stored, Experts experts) {

    List<Specimen> leftBy(Revision revision) {
        return in(requireNonNull(revision.before()), node -> revision.heirs().get(node) == Ancestry.NONE);
    }

    List<Specimen> of(Newcomers newcomers) {
        String path = newcomers.file.path();
        return Specimen.among(textOf(newcomers.file), path, experts.forPath(path), newcomers::isNew, newcomers::keyOf);
    }

    Renames renamesIn(List<Revision> changed) {
        Renames renames = new Renames();
        for (Revision revision : changed) {
            renames.learnFrom(
                    textOf(requireNonNull(revision.before())),
                    textOf(requireNonNull(revision.after())),
                    revision.heirs()::get);
        }
        return renames;
    }

    List<Specimen> ofPresent(Collection<Long> ids) {
        Map<Long, Set<Long>> byFile = new LinkedHashMap<>();
        ids.forEach(id -> Homes.of(stored, id)
                .ifPresent(file ->
                        byFile.computeIfAbsent(file, key -> new HashSet<>()).add(id)));
        List<Specimen> specimens = new ArrayList<>();
        byFile.forEach((fileId, some) -> stored.get(Tables.OUTLINES, fileId)
                .ifPresent(file -> specimens.addAll(in(file, node -> some.contains(file.id(node))))));
        return specimens;
    }

    List<Specimen> ofDeparted(Collection<Long> ids) {
        Map<Long, Optional<Specimen>> made = new HashMap<>();
        return ids.stream().flatMap(id -> departed(id, made).stream()).toList();
    }

    private List<Specimen> in(FileOutline file, IntPredicate wanted) {
        return Specimen.among(textOf(file), file.path(), experts.forPath(file.path()), wanted, file::id);
    }

    private SplitText textOf(FileOutline file) {
        return new SplitText(file.readText(stored).text(), file.nodes());
    }

    private static SplitText textOf(FileImage file) {
        return new SplitText(file.text(), file.nodes());
    }

    private Optional<Specimen> departed(long id, Map<Long, Optional<Specimen>> made) {
        Optional<Specimen> known = made.get(id);
        if (known != null) {
            return known;
        }
        // Guards against cycles: two containers may have contained each other at different times.
        made.put(id, Optional.empty());
        Optional<Specimen> specimen = stored.get(Tables.DEPARTED, id)
                .flatMap(gone -> stored.get(
                                Tables.EDITIONS, new Pair(id, gone.edition().hash()))
                        .map(edition -> departed(id, gone, edition, made)));
        made.put(id, specimen);
        return specimen;
    }

    private Specimen departed(long id, Departed gone, PastEdition edition, Map<Long, Optional<Specimen>> made) {
        Language language = experts.forPath(gone.path());
        List<String> containerNames = gone.kind().role() == Kind.Role.ROUTINE
                ? List.of(Scopes.lastWord(Scopes.of(gone.address())))
                : List.of();
        Label label = Label.of(gone.kind(), gone.names(), gone.address(), containerNames, gone.path());
        List<Traits> members = gone.kind().is(Kind.FILE)
                ? List.of()
                : edition.members().stream()
                        .flatMap(member -> departed(member.first(), made).stream())
                        .map(Specimen::traits)
                        .toList();
        String text = String.join(" ", edition.ownText());
        return new Specimen(
                id,
                language.name(),
                label,
                new Specimen.Setting(gone.container(), gone.previous(), gone.next()),
                new Traits(label, language.features(gone.path(), gone.kind(), text), members),
                false);
    }
}
