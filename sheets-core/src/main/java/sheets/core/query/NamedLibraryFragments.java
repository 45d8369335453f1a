package sheets.core.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.term.TermDeclaration;

/** The libraries' fragments that a query names. It can find these and no others, so no query searches a library. */
final class NamedLibraryFragments {
    /** A nested query may be slow, so targets are read only when they are needed. */
    private final List<Supplier<Stream<Fragment>>> sources = new ArrayList<>();

    private @Nullable Map<FragmentId, Fragment> byId;

    void add(String key, TermDeclaration.Argument value) {
        Snapshot snapshot = value.snapshot();
        Supplier<Stream<Fragment>> targets =
                () -> value.targets().stream().filter(it -> it.id().isOfLibrary());
        switch (key) {
            case CoreQueryTerms.AT -> sources.add(targets);
            case "in" -> sources.add(() -> targets.get().flatMap(target -> inside(target, snapshot)));
            case "sheet" -> sources.add(() -> shownBy(value.targets().get(0), snapshot));
            default -> {}
        }
    }

    boolean contains(Fragment fragment) {
        return byId().containsKey(fragment.id());
    }

    Collection<Fragment> all() {
        return byId().values();
    }

    private Map<FragmentId, Fragment> byId() {
        if (byId == null) {
            Map<FragmentId, Fragment> found = new LinkedHashMap<>();
            sources.stream().flatMap(Supplier::get).forEach(it -> found.putIfAbsent(it.id(), it));
            byId = found;
        }
        return byId;
    }

    private static Stream<Fragment> inside(Fragment container, Snapshot snapshot) {
        return snapshot.findAll(container.contents().ids())
                .flatMap(member -> Stream.concat(Stream.of(member), inside(member, snapshot)));
    }

    private static Stream<Fragment> shownBy(Fragment sheet, Snapshot snapshot) {
        List<FragmentId> ids = sheet.kind().is(Kind.SHEET)
                ? sheet.contents().ids()
                : ProjectSnapshot.of(snapshot).experts().core().shownBy(snapshot, sheet).stream()
                        .map(Fragment::id)
                        .toList();
        return snapshot.findAll(ids.stream().filter(FragmentId::isOfLibrary).toList());
    }
}
