package sheets.core.query.sql;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Relator;
import sheets.core.model.Attribute;
import sheets.core.model.Entry;
import sheets.core.model.FileFormat;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Place;
import sheets.core.model.SheetState;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;

/** The tables, each with its columns and the way to fill it. */
enum SqlTableDefinition {
    FRAGMENTS(
            "id TEXT PRIMARY KEY, kind TEXT, name TEXT, names TEXT, address TEXT, file TEXT, line INT, endLine INT, edition TEXT,"
                    + " plane TEXT, owner TEXT INVISIBLE, text TEXT INVISIBLE"),
    FILES("id TEXT PRIMARY KEY, path TEXT, lines INT, encoding TEXT, lineEnds TEXT"),
    SHEETS("id TEXT PRIMARY KEY, name TEXT, query TEXT, frozen BOOLEAN"),
    ENTRIES("sheet TEXT, position INT, fragment TEXT, view TEXT, pinned BOOLEAN"),
    ATTRIBUTES("fragment TEXT, key TEXT, value TEXT, target TEXT"),
    EDITIONS("fragment TEXT, edition TEXT, time TIMESTAMP WITH TIME ZONE"),
    CALLS("caller TEXT, callee TEXT, match TEXT");

    interface RowSink {
        void add(@Nullable Object... cells);
    }

    private final String columns;

    SqlTableDefinition(String columns) {
        this.columns = columns;
    }

    /** H2's own TEXT cannot be indexed. */
    String definition() {
        return this + "(" + columns.replace(" TEXT", " VARCHAR") + ")";
    }

    List<String> columnNames() {
        return Stream.of(columns.split(", ", -1))
                .map(column -> column.substring(0, column.indexOf(' ')))
                .toList();
    }

    List<String> indexedColumns() {
        return switch (this) {
            case FRAGMENTS -> List.of("owner");
            case FILES -> List.of("path");
            case SHEETS -> List.of();
            case ENTRIES, ATTRIBUTES, EDITIONS -> List.of("fragment");
            case CALLS -> List.of("caller", "callee");
        };
    }

    /** @param withText whether to include the fragments' texts, which make up most of the project's size */
    void fill(Snapshot snapshot, ExpertRegistry experts, boolean withText, RowSink rows) {
        switch (this) {
            case FRAGMENTS -> forEachFragment(snapshot, it -> addFragment(it, withText, rows));
            case FILES -> snapshot.files().forEach(id -> addFile(snapshot, snapshot.get(id), rows));
            case SHEETS ->
                snapshot.sheets().forEach(sheet -> {
                    SheetState state = snapshot.stateOf(sheet.id()).orElseThrow();
                    String query =
                            state.isLive() ? Query.parse(state.query(), experts).shownIn(snapshot) : null;
                    rows.add(sheet.id(), sheet.name(), query, state.frozen());
                });
            case ENTRIES -> snapshot.sheets().forEach(sheet -> addEntries(snapshot, sheet, rows));
            case ATTRIBUTES -> snapshot.withUserAttributes().forEach(id -> addAttributes(snapshot, id, rows));
            case EDITIONS -> forEachFragment(snapshot, it -> addEditions(snapshot, it.id(), rows));
            case CALLS -> addCalls(snapshot, experts, rows);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Visits the fragments in files, the sheets with their notes, and the removed fragments. */
    private static void forEachFragment(Snapshot snapshot, Consumer<Fragment> action) {
        for (FragmentId file : snapshot.files()) {
            if (snapshot.isAbandoned()) {
                throw new CancellationException();
            }
            snapshot.fragmentsOf(file).forEach(action);
        }
        for (Fragment sheet : snapshot.sheets()) {
            action.accept(sheet);
            sheet.contents().all().stream()
                    .filter(Entry::owned)
                    .map(entry -> snapshot.get(entry.fragment()))
                    .forEach(action);
        }
        snapshot.unowned().forEach(action);
    }

    private static void addFragment(Fragment it, boolean withText, RowSink rows) {
        Optional<Place> place = it.place();
        rows.add(
                it.id(),
                it.kind(),
                it.name(),
                it.names().size() > 1 ? String.join(",", it.names()) : null,
                it.address(),
                place.map(Place::file).orElse(null),
                place.map(Place::line).orElse(null),
                place.map(Place::endLine).orElse(null),
                it.edition(),
                it.plane(),
                it.owner().map(Fragment::id).orElse(null),
                withText ? it.text() : null);
    }

    private static void addFile(Snapshot snapshot, Fragment file, RowSink rows) {
        FileFormat format = snapshot.formatOf(file.id()).orElseThrow();
        String lineEnds = format.lineEnd().replace("\r", "CR").replace("\n", "LF");
        rows.add(file.id(), file.address(), file.text().lines().count(), format.charset(), lineEnds);
    }

    private static void addEditions(Snapshot snapshot, FragmentId id, RowSink rows) {
        snapshot.editions(id).forEach(info -> rows.add(id, info.edition(), info.time()));
    }

    private static void addEntries(Snapshot snapshot, Fragment sheet, RowSink rows) {
        int position = 0;
        for (Entry entry : sheet.contents().all()) {
            boolean isSeparator = snapshot.get(entry.fragment()).kind().is(Kind.SEPARATOR);
            rows.add(sheet.id(), ++position, isSeparator ? null : entry.fragment(), entry.view(), entry.pinned());
        }
    }

    private static void addAttributes(Snapshot snapshot, FragmentId id, RowSink rows) {
        snapshot.attributes(id).stream().filter(Attribute::isInteresting).forEach(attribute -> {
            String key = attribute.type().key();
            if (attribute.value().fragments().isEmpty()) {
                rows.add(id, key, attribute.value().text(), null);
            }
            for (FragmentId target : attribute.value().fragments()) {
                rows.add(id, key, snapshot.find(target).map(Fragment::address).orElse(null), target);
            }
        });
    }

    private static void addCalls(Snapshot snapshot, ExpertRegistry experts, RowSink rows) {
        // Rows share the texts of their ids, since there may be millions of rows.
        Map<FragmentId, String> ids = new HashMap<>();
        Relator.PairSink pairs = (from, to, match) -> rows.add(
                ids.computeIfAbsent(from, FragmentId::toString), ids.computeIfAbsent(to, FragmentId::toString), match);
        experts.relators()
                .forEach(relator -> relator.relations().stream()
                        .filter(relation -> relation.name().equals("calls"))
                        .forEach(calls -> relator.forEachPair(snapshot, calls, pairs)));
    }
}
