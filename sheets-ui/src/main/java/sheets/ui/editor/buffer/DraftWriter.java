package sheets.ui.editor.buffer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sheets.core.change.Event;
import sheets.core.change.Transaction;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.service.command.FragmentEditCommands;
import sheets.ui.background.UndoTrackingTransactionApplier;

/**
 * The part of a save that runs on the writer. It saves all drafts in one transaction if it can, and otherwise each alone.
 *
 * @param typedOn see {@link FragmentEditCommands#save}
 * @param documents those in which the drafts were typed
 * @param isTyping whether the typing history covers the drafts
 * @param makesStep false if saving will change no text
 */
record DraftWriter(
        UndoTrackingTransactionApplier steps,
        Map<FragmentId, FragmentId> typedOn,
        boolean force,
        Set<FragmentId> documents,
        boolean isTyping,
        boolean makesStep) {

    /**
     * What it did.
     *
     * @param filesBefore the files that hold the drafts, just before the save. A note stands for itself.
     * @param split the fragments that became several
     */
    record Written(List<FragmentViewModel> filesBefore, Map<FragmentId, Refusal> refusals, Set<FragmentId> split) {}

    /** @param drafts containers before their members */
    Written write(Project project, List<Draft> drafts) {
        List<FragmentViewModel> files;
        try (Snapshot snapshot = project.snapshot()) {
            files = snapshot.findAll(drafts.stream().map(Draft::fragment).toList())
                    .map(it -> it.place().isEmpty()
                            ? it
                            : FragmentViewModel.fileOf(it).orElse(it))
                    .map(Fragment::id)
                    .distinct()
                    .map(id -> FragmentViewModel.of(snapshot, id))
                    .toList();
        }
        var written = new Written(files, new HashMap<>(), new HashSet<>());
        List<Draft> joined = joined(drafts, files);
        if (drafts.size() > 1 && attempt(project, joined, written.split()).isEmpty()) {
            drafts.stream()
                    .filter(draft -> !joined.contains(draft))
                    .forEach(draft -> project.drafts()
                            .of(draft.fragment())
                            .filter(now -> now.text().equals(draft.text()))
                            .ifPresent(project.drafts()::discard));
            return written;
        }

        // Members go first. A container whose member has been saved is rebased by the window, and then sent again.
        Set<FragmentId> changed = new HashSet<>();
        for (int index = drafts.size() - 1; index >= 0; index--) {
            Draft draft = drafts.get(index);
            Optional<Refusal> refusal = changed.contains(draft.fragment())
                    ? Optional.of(new Refusal(Refusal.Reason.STALE, "One of its members has changed."))
                    : attempt(project, List.of(draft), written.split());
            refusal.ifPresentOrElse(
                    reason -> written.refusals().put(draft.fragment(), reason),
                    () -> files.forEach(
                            file -> file.find(draft.fragment()).ifPresent(it -> changed.addAll(it.owners()))));
        }
        return written;
    }

    /** Puts the drafts of a container's members into its own, so that exactly the text on the screen is saved. */
    private static List<Draft> joined(List<Draft> drafts, List<FragmentViewModel> files) {
        Map<FragmentId, FragmentViewModel> current = new HashMap<>();
        Map<FragmentId, String> texts = new HashMap<>();
        for (Draft draft : drafts) {
            files.stream()
                    .flatMap(file -> file.find(draft.fragment()).stream())
                    .filter(fragment -> Edition.of(fragment.text()).equals(draft.base()))
                    .forEach(fragment -> {
                        current.put(fragment.id(), fragment);
                        texts.put(fragment.id(), draft.text());
                    });
        }
        Set<FragmentId> included = new HashSet<>();
        List<Draft> joined = new ArrayList<>();
        for (Draft draft : drafts) {
            FragmentViewModel fragment = current.get(draft.fragment());
            if (fragment == null) {
                joined.add(draft);
            } else if (!included.contains(fragment.id())) {
                DraftedText whole = DraftedText.of(fragment, texts);
                whole.root().withMembers().map(FragmentRange::id).forEach(included::add);
                joined.add(draft.with(draft.base(), whole.text()));
            }
        }
        return joined;
    }

    /** @param split receives the fragments that became several */
    private Optional<Refusal> attempt(Project project, List<Draft> drafts, Set<FragmentId> split) {
        try {
            Transaction transaction;
            try (Snapshot snapshot = project.snapshot()) {
                transaction = FragmentEditCommands.save(snapshot, drafts, force, typedOn)
                        .ready("")
                        .transaction();
            }
            steps.applySave(project, transaction, makesStep, commit -> {
                for (Event event : commit.events()) {
                    if (event instanceof Event.Replaced edit
                            && edit.replacements().size() > 1) {
                        split.add(edit.fragment());
                    }
                }
                return isTyping && Collections.disjoint(documents, split);
            });
            return Optional.empty();
        } catch (Refusal refusal) {
            return Optional.of(refusal);
        } catch (RuntimeException crash) {
            // Report the crash without rethrowing, so that later saves still run.
            Thread thread = Thread.currentThread();
            thread.getUncaughtExceptionHandler().uncaughtException(thread, crash);
            return Optional.of(new Refusal("Saving failed unexpectedly, and the draft is kept: " + crash, crash));
        }
    }
}
