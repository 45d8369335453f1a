package sheets.core.archive;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import sheets.core.change.Change;
import sheets.core.editing.sentinel.SheetDependencyOrder;
import sheets.core.model.AttributeValue;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.SheetState;
import sheets.core.model.View;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.PastEdition;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredAttributes;
import sheets.core.storage.tables.StoredNote;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.core.storage.writer.SheetEntryWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.storage.writer.UserDataWriter;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/**
 * Merges an archive's user data into a project that already has a store. It changes no code and overwrites nothing, and
 * merging the same archive twice has no further effect.
 */
public final class ArchiveMerger {
    private final ProjectSnapshot archive;
    private final ProjectSnapshot project;
    private final TransactionChangeLog changeLog;
    private final UserDataWriter data;
    private final ArchiveIdMapper ids;
    private final Consumer<String> warnings;
    /** The archive's sheets that have a counterpart, and whether that is new. */
    private final Map<Long, Boolean> sheets = new LinkedHashMap<>();

    public ArchiveMerger(
            StoreView archived, TransactionChangeLog changeLog, ExpertRegistry experts, Consumer<String> warnings) {
        archive = ProjectSnapshot.over(archived, experts);
        project = ProjectSnapshot.over(changeLog.batch(), experts);
        this.changeLog = changeLog;
        this.warnings = warnings;
        data = new UserDataWriter(changeLog);
        ids = new ArchiveIdMapper(archive, project, changeLog);
    }

    public void run() {
        StoreView theirs = archive.view();
        archive.sheets().forEach(sheet -> mapSheet(sheet.id().value()));
        for (Fragment fragment : archive.unowned()) {
            if (fragment.plane() == Plane.HANGING_OUT && fragment.kind().is(Kind.SHEET)) {
                mapSheet(fragment.id().value());
            }
        }
        theirs.scan(ProjectTables.NOTE.table()).forEach(note -> mapNote(note.key(), note.value()));
        sheets.forEach(this::fill);
        for (StoreTable.Row<Long, StoredAttributes> row : theirs.scan(ProjectTables.ATTRIBUTES)) {
            if (isImported(row.key())) {
                row.value().values().forEach((key, value) -> mergeAttribute(ids.of(row.key()), key, value));
            }
        }
        theirs.scan(ProjectTables.DRAFTS).forEach(row -> row.value().forEach(this::mergeDraft));
        theirs.scan(ProjectTables.RECORDS).forEach(row -> mergeRecord(row.key(), row.value()));
        for (StoreTable.Row<LongPair, PastEdition> row : theirs.scan(ProjectTables.EDITIONS)) {
            if (ids.find(row.key().first()).isPresent()) {
                PastEdition past = row.value();
                ids.copyEdition(row.key().first(), new Edition(row.key().second()), past.since(), past.until());
            }
        }
        sheets.keySet().forEach(sheet -> SheetDependencyOrder.requireNoCycle(project, ids.of(sheet)));
    }

    /** Maps a sheet to an equivalent one with the same name, or else creates one under the first free name. */
    private void mapSheet(long id) {
        StoredSheet sheet = archive.storedSheet(id).orElseThrow();
        for (int attempt = 1; ; attempt++) {
            String name = attempt == 1 ? sheet.title() : sheet.title() + " (" + attempt + ")";
            Optional<Fragment> namesake = sheet.kept()
                    ? project.sheetNamed(name)
                    : project.unowned().stream()
                            .filter(other ->
                                    other.kind().is(Kind.SHEET) && other.name().equals(name))
                            .findFirst();
            if (namesake.isEmpty()) {
                long ours = changeLog.batch().newIds(1);
                data.putSheet(ours, StoredSheet.named(name).withKept(sheet.kept()));
                if (sheet.kept()) {
                    SheetEntryWriter.byHand(changeLog, project.root().id().value())
                            .insert(Change.END, List.of(StoredSheetEntry.byHand(ours, true, View.HEADER)));
                }
                addMapping(id, ours, true);
                return;
            }
            if (shapeOf(archive, new FragmentId(id))
                    .equals(shapeOf(project, namesake.get().id()))) {
                addMapping(id, namesake.get().id().value(), false);
                return;
            }
        }
    }

    private void addMapping(long theirs, long ours, boolean isNew) {
        ids.addMapping(theirs, ours);
        sheets.put(theirs, isNew);
    }

    /** What two sheets must have in common to be merged: the query (ignoring its ids), and the frozen editions. */
    private static List<Object> shapeOf(ProjectSnapshot side, FragmentId sheet) {
        SheetState state = side.stateOf(sheet).orElseThrow();
        List<Edition> pinned = side.get(sheet).contents().all().stream()
                .flatMap(entry -> Stream.ofNullable(entry.edition()))
                .toList();
        String query = state.query().replaceAll("@[0-9a-f]+", "@");
        StoredSheet stored = side.storedSheet(sheet.value()).orElseThrow();
        List<String> targets = stored.constraint().targets().stream()
                .map(target -> side.get(new FragmentId(target)).name())
                .toList();
        return List.of(query, targets, state.frozen(), pinned);
    }

    private void mapNote(long id, StoredNote note) {
        long owner = sheets.containsKey(note.owner()) ? ids.of(note.owner()) : 0;
        if (owner == 0 && archive.get(new FragmentId(id)).plane() != Plane.HANGING_OUT) {
            return;
        }
        Stream<Fragment> candidates = owner == 0
                ? project.unowned().stream()
                : ProjectTables.ENTRIES.all(project.view(), owner).stream()
                        .filter(StoredSheetEntry::owned)
                        .map(entry -> project.get(new FragmentId(entry.fragment())));
        Edition edition = Edition.of(note.text());
        long ours = candidates
                .filter(other -> other.kind().belongsToASheet())
                .filter(other -> project.textOf(other.id(), edition).isPresent())
                .map(other -> other.id().value())
                .findFirst()
                .orElseGet(() -> {
                    long made = changeLog.batch().newIds(1);
                    data.putNote(made, new StoredNote(note.text(), owner));
                    return made;
                });
        ids.addMapping(id, ours);
    }

    private void fill(long id, boolean isNew) {
        long ours = ids.of(id);
        StoredSheet sheet = archive.storedSheet(id).orElseThrow();
        StoredSheet present = project.storedSheet(ours).orElseThrow();
        SheetEntryWriter entries = SheetEntryWriter.byHand(changeLog, ours);
        Map<Long, StoredSheetEntry> merged = new LinkedHashMap<>();
        entries.all().forEach(entry -> merged.put(entry.fragment(), entry));
        for (StoredSheetEntry entry : ProjectTables.ENTRIES.all(archive.view(), id)) {
            boolean isOwn = entry.holds() || (isNew && sheet.constraint().handOrdered());
            boolean wanted = entry.fragment() < 0 ? isNew : isImported(entry.fragment()) && isOwn;
            if (wanted && (isNew || !present.frozen())) {
                long fragment = entry.fragment() < 0 ? entry.fragment() : ids.of(entry.fragment());
                merged.merge(
                        fragment, entry.of(fragment), (old, other) -> old.withPinnedAndRequired(true, old.required()));
                if (entry.edition() != null) {
                    ids.copyEdition(entry.fragment(), entry.edition(), changeLog.now(), changeLog.now());
                }
            }
        }
        entries.replaceAll(List.copyOf(merged.values()));
        StoredSheet.Constraint rule = isNew ? mapped(sheet.constraint()) : present.constraint();
        Set<Long> excluded = new HashSet<>(rule.excluded());
        for (long other : sheet.constraint().excluded()) {
            ids.find(other)
                    .filter(here ->
                            merged.get(here) == null || !merged.get(here).pinned())
                    .ifPresent(excluded::add);
        }
        data.putSheet(ours, present.withFrozen(sheet.frozen()).with(rule.excluding(excluded)));
        changeLog.sheetsToRerun().add(ours);
    }

    private StoredSheet.Constraint mapped(StoredSheet.Constraint rule) {
        UnaryOperator<FragmentId> toOurs = target -> new FragmentId(ids.of(target.value()));
        String query = rule.query();
        if (!rule.targets().isEmpty()) {
            query = Query.parse(query, project.experts()).mapped(toOurs).text();
        }
        List<Long> targets = rule.targets().stream().map(ids::of).toList();
        return new StoredSheet.Constraint(query, targets, List.of(), rule.handOrdered());
    }

    /** Code and folders are always imported; a sheet or a note only if something refers to it. */
    private boolean isImported(long id) {
        return ids.find(id).isPresent()
                || !(archive.view().contains(ProjectTables.SHEET.table(), id)
                        || archive.view().contains(ProjectTables.NOTE.table(), id));
    }

    private void mergeAttribute(long ours, String key, AttributeValue value) {
        AttributeValue present = StoredAttributes.of(project.view(), ours).get(key);
        Set<FragmentId> listed = new LinkedHashSet<>(present.fragments());
        value.fragments().stream()
                .filter(other -> isImported(other.value()))
                .forEach(other -> listed.add(new FragmentId(ids.of(other.value()))));
        if (!present.isSet() || present.text().equals(value.text())) {
            data.putAttribute(ours, key, new AttributeValue(value.text(), List.copyOf(listed)));
        } else {
            warnOfConflict("the attribute " + key + " of "
                    + project.get(new FragmentId(ours)).address());
        }
    }

    private void mergeDraft(Draft draft) {
        if (!isImported(draft.fragment().value())) {
            return;
        }
        var ours = new FragmentId(ids.of(draft.fragment().value()));
        List<Draft> all = project.view().get(ProjectTables.DRAFTS, ours.value()).orElse(List.of());
        Optional<Draft> present = all.stream()
                .filter(own -> own.belongsOn(draft.branch()) || draft.belongsOn(own.branch()))
                .findFirst();
        if (present.isEmpty()) {
            data.putDrafts(ours, new Draft(ours, draft.base(), draft.text(), draft.branch()).addedTo(all));
        } else if (!present.get().text().equals(draft.text())) {
            warnOfConflict("the draft of " + project.get(ours).address());
        }
    }

    private void mergeRecord(String rowKey, ExpertRecord record) {
        SortedMap<String, String> fields = new TreeMap<>(record.fields());
        project.experts().archiveTypes().stream()
                .filter(type -> type.name().equals(record.type()))
                .flatMap(type -> type.idFields().stream())
                .forEach(field -> fields.computeIfPresent(field, (name, value) -> mappedId(value)));
        var ours = new ExpertRecord(record.type(), record.key(), fields, record.text());
        Optional<ExpertRecord> present = project.view().get(ProjectTables.RECORDS, rowKey);
        if (present.isEmpty()) {
            data.putRecord(ours.type(), ours.key(), List.of(ours));
        } else if (!present.get().equals(ours)) {
            warnOfConflict("the " + record.type() + " " + record.key());
        }
    }

    private String mappedId(String theirs) {
        return FragmentId.parse(theirs)
                .filter(id -> id.value() > 0 && archive.find(id).isPresent() && isImported(id.value()))
                .map(id -> Long.toHexString(ids.of(id.value())))
                .orElse("");
    }

    private void warnOfConflict(String what) {
        warnings.accept("The archive differs in " + what + ". This project's was kept.");
    }
}
