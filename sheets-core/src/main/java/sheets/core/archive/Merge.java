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
import java.util.stream.Stream;
import sheets.core.change.Change;
import sheets.core.language.Experts;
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
import sheets.core.program.EntryList;
import sheets.core.program.Ledger;
import sheets.core.program.UserData;
import sheets.core.query.Query;
import sheets.core.sentinel.SheetOrder;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Pair;
import sheets.core.store.PastEdition;
import sheets.core.store.StoredAttributes;
import sheets.core.store.StoredEntry;
import sheets.core.store.StoredNote;
import sheets.core.store.StoredSheet;
import sheets.core.store.Tables;
import sheets.db.StoreView;
import sheets.db.Table;

/**
 * Merges an archive's user data into a project that already has a store. It changes no code and overwrites nothing, and
 * merging the same archive twice has no further effect.
 */
public final class Merge {
    private final ProjectSnapshot archive;
    private final ProjectSnapshot project;
    private final Ledger ledger;
    private final UserData data;
    private final IdMap ids;
    private final Consumer<String> warnings;
    /** The archive's sheets that have a counterpart, and whether that is new. */
    private final Map<Long, Boolean> sheets = new LinkedHashMap<>();

    public Merge(StoreView archived, Ledger ledger, Experts experts, Consumer<String> warnings) {
        archive = ProjectSnapshot.over(archived, experts);
        project = ProjectSnapshot.over(ledger.batch(), experts);
        this.ledger = ledger;
        this.warnings = warnings;
        data = new UserData(ledger);
        ids = new IdMap(archive, project, ledger);
    }

    public void run() {
        StoreView theirs = archive.view();
        archive.sheets().forEach(sheet -> settleSheet(sheet.id().value()));
        for (Fragment fragment : archive.unowned()) {
            if (fragment.plane() == Plane.HANGING_OUT && fragment.kind().is(Kind.SHEET)) {
                settleSheet(fragment.id().value());
            }
        }
        theirs.scan(Tables.NOTE.table()).forEach(note -> settleNote(note.key(), note.value()));
        sheets.forEach(this::fill);
        for (Table.Row<Long, StoredAttributes> row : theirs.scan(Tables.ATTRIBUTES)) {
            if (isCarried(row.key())) {
                row.value().values().forEach((key, value) -> mergeAttribute(ids.of(row.key()), key, value));
            }
        }
        theirs.scan(Tables.DRAFTS).forEach(row -> row.value().forEach(this::mergeDraft));
        theirs.scan(Tables.RECORDS).forEach(row -> mergeRecord(row.key(), row.value()));
        for (Table.Row<Pair, PastEdition> row : theirs.scan(Tables.EDITIONS)) {
            if (ids.find(row.key().first()).isPresent()) {
                ids.carry(
                        row.key().first(),
                        new Edition(row.key().second()),
                        row.value().since(),
                        row.value().until());
            }
        }
        sheets.keySet().forEach(sheet -> SheetOrder.requireNoCircle(project, ids.of(sheet)));
    }

    /** Maps a sheet to an equivalent one with the same name, or else creates one under the first free name. */
    private void settleSheet(long id) {
        StoredSheet sheet = archive.view().get(Tables.SHEET.table(), id).orElseThrow();
        for (int attempt = 1; ; attempt++) {
            String name = attempt == 1 ? sheet.title() : sheet.title() + " (" + attempt + ")";
            Optional<Fragment> namesake = sheet.kept()
                    ? project.sheetNamed(name)
                    : project.unowned().stream()
                            .filter(other ->
                                    other.kind().is(Kind.SHEET) && other.name().equals(name))
                            .findFirst();
            if (namesake.isEmpty()) {
                long ours = ledger.batch().newIds(1);
                data.putSheet(ours, StoredSheet.named(name).withKept(sheet.kept()));
                if (sheet.kept()) {
                    EntryList.byHand(ledger, project.root().id().value())
                            .insert(Change.END, List.of(StoredEntry.byHand(ours, true, View.HEADER)));
                }
                settle(id, ours, true);
                return;
            }
            if (shapeOf(archive, new FragmentId(id))
                    .equals(shapeOf(project, namesake.get().id()))) {
                settle(id, namesake.get().id().value(), false);
                return;
            }
        }
    }

    private void settle(long theirs, long ours, boolean isNew) {
        ids.settle(theirs, ours);
        sheets.put(theirs, isNew);
    }

    /** What two sheets must have in common to be merged: the query (ignoring its ids), and the frozen editions. */
    private static List<Object> shapeOf(ProjectSnapshot side, FragmentId sheet) {
        SheetState state = side.stateOf(sheet).orElseThrow();
        List<Edition> pinned = side.get(sheet).contents().all().stream()
                .flatMap(entry -> Stream.ofNullable(entry.edition()))
                .toList();
        String query = state.query().replaceAll("@[0-9a-f]+", "@");
        List<String> targets =
                side.view().get(Tables.SHEET.table(), sheet.value()).orElseThrow().constraint().targets().stream()
                        .map(target -> side.get(new FragmentId(target)).name())
                        .toList();
        return List.of(query, targets, state.frozen(), pinned);
    }

    private void settleNote(long id, StoredNote note) {
        long owner = sheets.containsKey(note.owner()) ? ids.of(note.owner()) : 0;
        if (owner == 0 && archive.get(new FragmentId(id)).plane() != Plane.HANGING_OUT) {
            return;
        }
        Stream<Fragment> candidates = owner == 0
                ? project.unowned().stream()
                : Tables.ENTRIES.all(project.view(), owner).stream()
                        .filter(StoredEntry::owned)
                        .map(entry -> project.get(new FragmentId(entry.fragment())));
        long ours = candidates
                .filter(other -> other.kind().belongsToASheet()
                        && project.textOf(other.id(), Edition.of(note.text())).isPresent())
                .map(other -> other.id().value())
                .findFirst()
                .orElseGet(() -> {
                    long made = ledger.batch().newIds(1);
                    data.putNote(made, new StoredNote(note.text(), owner));
                    return made;
                });
        ids.settle(id, ours);
    }

    private void fill(long id, boolean isNew) {
        long ours = ids.of(id);
        StoredSheet sheet = archive.view().get(Tables.SHEET.table(), id).orElseThrow();
        StoredSheet present = project.view().get(Tables.SHEET.table(), ours).orElseThrow();
        EntryList entries = EntryList.byHand(ledger, ours);
        Map<Long, StoredEntry> merged = new LinkedHashMap<>();
        entries.all().forEach(entry -> merged.put(entry.fragment(), entry));
        for (StoredEntry entry : Tables.ENTRIES.all(archive.view(), id)) {
            boolean wanted = entry.fragment() < 0
                    ? isNew
                    : isCarried(entry.fragment())
                            && (entry.holds() || (isNew && sheet.constraint().handOrdered()));
            if (wanted && (isNew || !present.frozen())) {
                long fragment = entry.fragment() < 0 ? entry.fragment() : ids.of(entry.fragment());
                merged.merge(fragment, entry.of(fragment), (old, other) -> old.withStanding(true, old.required()));
                if (entry.edition() != null) {
                    ids.carry(entry.fragment(), entry.edition(), ledger.now(), ledger.now());
                }
            }
        }
        entries.become(List.copyOf(merged.values()));
        StoredSheet.Constraint rule = isNew ? mapped(sheet.constraint()) : present.constraint();
        Set<Long> excluded = new HashSet<>(rule.excluded());
        sheet.constraint()
                .excluded()
                .forEach(other -> ids.find(other)
                        .filter(here ->
                                merged.get(here) == null || !merged.get(here).pinned())
                        .ifPresent(excluded::add));
        data.putSheet(ours, present.withFrozen(sheet.frozen()).with(rule.excluding(excluded)));
        ledger.sheetsToRerun().add(ours);
    }

    private StoredSheet.Constraint mapped(StoredSheet.Constraint rule) {
        String query = rule.targets().isEmpty()
                ? rule.query()
                : Query.parse(rule.query(), project.experts())
                        .mapped(target -> new FragmentId(ids.of(target.value())))
                        .text();
        return new StoredSheet.Constraint(
                query, rule.targets().stream().map(ids::of).toList(), List.of(), rule.handOrdered());
    }

    /** Code and folders are always imported; a sheet or a note only if something refers to it. */
    private boolean isCarried(long id) {
        return ids.find(id).isPresent()
                || !(archive.view().contains(Tables.SHEET.table(), id)
                        || archive.view().contains(Tables.NOTE.table(), id));
    }

    private void mergeAttribute(long ours, String key, AttributeValue value) {
        AttributeValue present = StoredAttributes.of(project.view(), ours).get(key);
        Set<FragmentId> listed = new LinkedHashSet<>(present.fragments());
        value.fragments().stream()
                .filter(other -> isCarried(other.value()))
                .forEach(other -> listed.add(new FragmentId(ids.of(other.value()))));
        if (!present.isSet() || present.text().equals(value.text())) {
            data.putAttribute(ours, key, new AttributeValue(value.text(), List.copyOf(listed)));
        } else {
            keptOurs("the attribute " + key + " of "
                    + project.get(new FragmentId(ours)).address());
        }
    }

    private void mergeDraft(Draft draft) {
        if (!isCarried(draft.fragment().value())) {
            return;
        }
        FragmentId ours = new FragmentId(ids.of(draft.fragment().value()));
        List<Draft> all = project.view().get(Tables.DRAFTS, ours.value()).orElse(List.of());
        Optional<Draft> present = all.stream()
                .filter(own -> own.belongsOn(draft.branch()) || draft.belongsOn(own.branch()))
                .findFirst();
        if (present.isEmpty()) {
            data.putDrafts(ours, new Draft(ours, draft.base(), draft.text(), draft.branch()).addedTo(all));
        } else if (!present.get().text().equals(draft.text())) {
            keptOurs("the draft of " + project.get(ours).address());
        }
    }

    private void mergeRecord(String rowKey, ExpertRecord record) {
        SortedMap<String, String> fields = new TreeMap<>(record.fields());
        project.experts().archiveTypes().stream()
                .filter(type -> type.name().equals(record.type()))
                .flatMap(type -> type.idFields().stream())
                .forEach(field -> fields.computeIfPresent(
                        field,
                        (name, value) -> FragmentId.parse(value)
                                .filter(id -> id.value() > 0 && archive.find(id).isPresent() && isCarried(id.value()))
                                .map(id -> new FragmentId(ids.of(id.value())).toString())
                                .orElse("")));
        ExpertRecord ours = new ExpertRecord(record.type(), record.key(), fields, record.text());
        Optional<ExpertRecord> present = project.view().get(Tables.RECORDS, rowKey);
        if (present.isEmpty()) {
            data.putRecord(ours.type(), ours.key(), List.of(ours));
        } else if (!present.get().equals(ours)) {
            keptOurs("the " + record.type() + " " + record.key());
        }
    }

    private void keptOurs(String what) {
        warnings.accept("The archive differs in " + what + ". This project's was kept.");
    }
}
