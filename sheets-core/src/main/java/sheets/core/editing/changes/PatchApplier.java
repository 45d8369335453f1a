package sheets.core.editing.changes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sheets.core.change.Change;
import sheets.core.change.FilePatch;
import sheets.core.files.text.DecodedFile;
import sheets.core.files.text.SpliceResult;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.UndoableEffect;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.text.LineIndex;

/** Applies a patch to several files, or reverts one. */
record PatchApplier(
        TransactionChangeLog changeLog, ProjectSnapshot project, PendingFileWrites files, ExpertRegistry experts) {
    /** Returns what was added or moved, and then what else changed. */
    List<FragmentId> apply(Change.Patch change, Supplier<ProjectSnapshot> afterwards) {
        Map<FragmentId, List<CodeFragment>> families = new HashMap<>();
        change.files().forEach(patch -> patch.arriving().forEach(id -> families.put(id, familyOf(id))));
        Set<Long> moving = new HashSet<>();
        families.values()
                .forEach(family -> family.forEach(it -> moving.add(it.id().value())));

        List<PatchedSourceFile> all = new ArrayList<>();
        for (FilePatch patch : change.files()) {
            PatchedSourceFile next = spliced(patch);
            next.followPositions(moving);
            for (FragmentId id : patch.arriving()) {
                List<CodeFragment> family = requireNonNull(families.get(id));
                if (!next.receive(family)) {
                    throw new Refusal(family.get(0).address() + " would not be a "
                            + family.get(0).kind() + " of its own there. Nothing was changed. Choose another place.");
                }
            }
            all.add(next);
        }
        List<FileOutline> stored = store(all);
        Set<FragmentId> results = new LinkedHashSet<>();
        for (int i = 0; i < all.size(); i++) {
            results.addAll(idsOf(all.get(i).addedNodes(), stored.get(i)));
        }
        for (int i = 0; i < all.size(); i++) {
            results.addAll(idsOf(all.get(i).changed(), stored.get(i)));
        }
        if (all.size() == 1 && moving.isEmpty()) {
            addExtractedCodeToSheets(all.get(0), stored.get(0), afterwards.get());
        }
        return List.copyOf(results);
    }

    private static List<FragmentId> idsOf(List<Integer> nodes, FileOutline outline) {
        return nodes.stream().map(node -> new FragmentId(outline.id(node))).toList();
    }

    /** Adds an extracted member to the sheets that show the original, so that its code stays visible. */
    private void addExtractedCodeToSheets(PatchedSourceFile file, FileOutline outline, ProjectSnapshot now) {
        for (int newcomer : file.addedNodes()) {
            int container = outline.nodes().get(newcomer).container();
            List<FragmentId> siblings = file.changed().stream()
                    .filter(node -> container > 0 && outline.nodes().get(node).container() == container)
                    .map(node -> new FragmentId(outline.id(node)))
                    .toList();
            if (siblings.size() == 1) {
                List<FragmentId> both = List.of(siblings.get(0), new FragmentId(outline.id(newcomer)));
                SheetEntryEditor.addBeside(changeLog, now, siblings.get(0), both);
            }
        }
    }

    void revert(UndoableEffect.Patched effect) {
        store(effect.files().stream().map(this::restored).toList());
    }

    private PatchedSourceFile spliced(FilePatch patch) {
        CodeFragment file = present(patch.file());
        if (!file.edition().equals(patch.edition())) {
            throw new Refusal(
                    Refusal.Reason.STALE,
                    file.path() + " has changed since this change was prepared. Nothing was changed. Try again.");
        }
        DecodedFile text = file.file().content();
        SpliceResult spliced = text.splice(file.path(), LineIndex.fromLf(text.text(), patch.splices()));
        return new PatchedSourceFile(file.file(), patch.path(), spliced, experts);
    }

    private PatchedSourceFile restored(UndoableEffect.PatchedFile effect) {
        CodeFragment file = present(new FragmentId(effect.file()));
        boolean renamed = !effect.oldPath().equals(effect.newPath());
        if (renamed && !file.path().equals(effect.newPath())) {
            throw new Refusal(effect.newPath() + " has been moved since");
        }
        for (LongPair written : effect.written()) {
            CodeFragment fragment = present(new FragmentId(written.first()));
            if (fragment.edition().hash() != written.second()) {
                throw new Refusal(fragment.address() + " has changed since");
            }
        }
        List<PatchUndoLocator.LocatedHunk> found = PatchUndoLocator.find(effect, file.file());
        SpliceResult spliced = files.spliceBytes(
                file.file(),
                found.stream().map(PatchUndoLocator.LocatedHunk::opposite).toList());
        var next = new PatchedSourceFile(file.file(), renamed ? effect.oldPath() : file.path(), spliced, experts);
        for (int i = 0; i < found.size(); i++) {
            int start = spliced.ranges().get(i).newStart();
            for (UndoableEffect.FragmentRange old : found.get(i).hunk().oldRanges()) {
                next.assignIdAt(start + old.start(), old.id());
            }
        }
        next.followPositions(Set.of());
        return next;
    }

    private List<FileOutline> store(List<PatchedSourceFile> all) {
        List<FileOutline> stored = files.store(all);
        List<UndoableEffect.PatchedFile> effects = IntStream.range(0, all.size())
                .mapToObj(i -> PatchUndoLocator.of(all.get(i), stored.get(i)))
                .toList();
        if (!effects.isEmpty()) {
            changeLog.effects().add(new UndoableEffect.Patched(effects));
        }
        return stored;
    }

    private List<CodeFragment> familyOf(FragmentId id) {
        CodeFragment head = present(id);
        FragmentMover.requireDecodable(head, "moving it");
        return head.withMembers();
    }

    private CodeFragment present(FragmentId id) {
        CodeFragment fragment = project.code(id)
                .orElseThrow(() ->
                        new Refusal(project.find(id).map(FragmentDescriber::of).orElse("Some of the code")
                                + " is no longer in this working tree. Nothing was changed."));
        files.open(fragment.file());
        return fragment;
    }
}
