package sheets.ui.editor.buffer;

import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import sheets.core.change.Transaction;
import sheets.core.model.Draft;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.service.command.FragmentEditCommands;
import sheets.ui.background.AsyncProjectAccess;

/** Saves drafts to their files: all in one transaction if possible, and otherwise each on its own. */
public final class WindowDraftSaver {
    private final AsyncProjectAccess backend;
    private final OpenFragments texts;
    private final Consumer<List<OpenFragment>> showRefused;
    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private Set<FragmentId> latest = Set.of();
    private boolean busy;

    private enum Mode {
        ASKED,
        /** The user asked to save them although they do not parse. */
        FORCED,
        /** Auto-save: the caret has left them, and must not jump back if one is refused. */
        LEFT,
        /** A macro typed them. Undo takes back the whole save, not the typing. */
        MACRO
    }

    private record Save(Map<FragmentId, FragmentId> typedOn, Mode mode, OptionalLong typedAt) {}

    public WindowDraftSaver(AsyncProjectAccess backend, OpenFragments texts, Consumer<List<OpenFragment>> showRefused) {
        this.backend = backend;
        this.texts = texts;
        this.showRefused = showRefused;
    }

    /** Saves all drafts except the parked ones. */
    public void saveAll() {
        inTurn(() -> saveNow(savable(texts.withDrafts()), Mode.ASKED));
    }

    /** Saves drafts that the caret has left, unless they need a merge. A refusal does not move the caret. */
    public void autoSave(List<OpenFragment> left) {
        inTurn(() -> {
            List<OpenFragment> ready = savable(left).stream()
                    .filter(text -> text.merge().isEmpty())
                    .toList();
            if (ready.isEmpty()) {
                next();
            } else {
                saveNow(ready, Mode.LEFT);
            }
        });
    }

    /** Runs an action once the saves in progress have finished. Keystrokes are queued until then. */
    public void afterSaves(Runnable action) {
        if (busy) {
            backend.typeAhead().hold();
        }
        inTurn(() -> {
            try {
                action.run();
            } finally {
                next();
            }
        });
    }

    /** Whether no other text has been saved since this one was. */
    public boolean wasLatest(OpenFragment text) {
        return latest.isEmpty() || latest.contains(text.id());
    }

    /** Saves any drafts, and then tells {@code then} whether all but the parked ones were saved. */
    public void saveFirst(Consumer<Boolean> then) {
        saveFirst(texts.withDrafts(), then);
    }

    /** Saves the chosen drafts, and then tells {@code then} whether all but the parked ones were saved. */
    public void saveFirst(List<OpenFragment> chosen, Consumer<Boolean> then) {
        save(chosen, Mode.ASKED, then);
    }

    /** Like {@link #saveFirst}, for what a macro has typed. */
    public void saveAsOneStep(List<OpenFragment> chosen, Consumer<Boolean> then) {
        save(chosen, Mode.MACRO, then);
    }

    private void save(List<OpenFragment> chosen, Mode mode, Consumer<Boolean> then) {

        if (!savable(chosen).isEmpty()) {
            inTurn(() -> saveNow(savable(chosen), mode));
        }
        inTurn(() -> {
            then.accept(savable(chosen).isEmpty());
            next();
        });
    }

    private static List<OpenFragment> savable(List<OpenFragment> chosen) {
        return chosen.stream()
                .filter(text -> text.hasDraft() && text.fragment().present())
                .toList();
    }

    public void force(OpenFragment text) {
        inTurn(() -> saveNow(List.of(text), Mode.FORCED));
    }

    /** Saves a draft over a change made elsewhere. A class's draft does not overwrite changes to its members. */
    public void overwrite(OpenFragment text) {
        if (text.fragment().members().isEmpty()) {
            text.rebase();
            inTurn(() -> saveNow(List.of(text), Mode.ASKED));
        } else {
            text.draft().ifPresent(draft -> overwriteOwnText(text, draft));
        }
    }

    private void overwriteOwnText(OpenFragment text, Draft draft) {
        FragmentViewModel present = text.fragment();
        backend.readBeforeKeys(snapshot -> RebasedDraft.of(snapshot, draft, present), carried -> {
            if (carried.isEmpty() || !carried.get().undone().isEmpty()) {
                String members = carried.map(it -> it.undone().stream()
                                .map(FragmentDisplayName::name)
                                .collect(Collectors.joining(", ")))
                        .orElse("its members");
                backend.notices()
                        .refuse("Overwriting " + present.caption().name() + " could undo changes to " + members
                                + ", so nothing was saved. Copy what you typed, and discard the draft.");
            } else if (text.fragment().text().equals(present.text())
                    && texts.replaceDraft(draft, carried.get().draft(), text.fragment())) {
                inTurn(() -> saveNow(List.of(text), Mode.ASKED));
            }
        });
    }

    private void inTurn(Runnable save) {
        waiting.add(save);
        if (!busy) {
            next();
        }
    }

    private void next() {
        busy = !waiting.isEmpty();
        if (busy) {
            waiting.remove().run();
        }
    }

    private void saveNow(List<OpenFragment> chosen, Mode mode) {
        chosen.forEach(OpenFragment::trimNewBlankLines);
        long typedAt = chosen.stream()
                .flatMap(text -> text.allBuffers().stream())
                .filter(EditorBuffer::canUndo)
                .mapToLong(EditorBuffer::latestStepAt)
                .max()
                .orElse(System.nanoTime());
        boolean onlyLayout = chosen.stream().allMatch(OpenFragment::differsOnlyInOuterBlankLines);
        List<Draft> drafts = chosen.stream()
                .sorted(Comparator.comparingInt(text -> text.fragment().owners().size()))
                .flatMap(text -> text.draft().stream())
                .toList();
        if (drafts.isEmpty()) {
            backend.say("There is nothing to save." + aboutParked());
            next();
            return;
        }
        List<FragmentId> ids = drafts.stream().map(Draft::fragment).toList();
        List<FragmentId> behind = chosen.stream()
                .filter(text -> text.merge().isPresent())
                .map(OpenFragment::id)
                .toList();
        Map<FragmentId, FragmentId> typedOn = new LinkedHashMap<>();
        chosen.forEach(text -> text.typedOn().ifPresent(sheet -> typedOn.put(text.id(), sheet)));
        var save = new Save(typedOn, mode, onlyLayout ? OptionalLong.empty() : OptionalLong.of(typedAt));
        texts.beginSave(ids);
        // Saving may split the fragment under the caret, so further typing waits for the result.
        if (mode != Mode.LEFT) {
            backend.typeAhead().hold();
        }
        Function<Project, Map<FragmentId, Refusal>> write = project -> apply(project, drafts, save);
        backend.write(
                write,
                refusals -> backend.readEach(ids, FragmentViewModel::of, fragments -> {
                    texts.endSave(ids);
                    fragments.forEach(texts::offer);
                    settle(drafts, refusals, mode, !refusals.keySet().containsAll(behind));
                    if (onlyLayout) {
                        backend.say(
                                "The blank lines around a fragment belong to its file. File › Edit as Text changes them.");
                    }
                }));
    }

    private void settle(List<Draft> drafts, Map<FragmentId, Refusal> refusals, Mode mode, boolean merged) {
        List<OpenFragment> refused = new ArrayList<>();
        List<OpenFragment> carriedOver = new ArrayList<>();
        for (Draft sent : drafts) {
            Refusal refusal = refusals.get(sent.fragment());
            texts.find(sent.fragment()).filter(OpenFragment::hasDraft).ifPresent(text -> {
                text.refused(refusal);
                if (refusal == null) {
                    if (text.fragment().text().equals(sent.text())) {
                        text.rebase(); // The user typed in it while it was being saved.
                    }
                } else if (text.problem().isEmpty() && !text.draft().equals(Optional.of(sent))) {
                    carriedOver.add(text); // A container that was stale only because its members had changed.
                } else {
                    refused.add(text);
                }
            });
        }
        texts.fireStructureChanged();
        int done = drafts.size() - refusals.size();
        if (done > 0) {
            latest = drafts.stream()
                    .map(Draft::fragment)
                    .filter(id -> !refusals.containsKey(id))
                    .collect(Collectors.toSet());
        }
        String saved = done == 0
                ? ""
                : "Saved " + count(done, "draft") + (merged ? ", merged with changes made elsewhere. " : ". ");
        String outcome = saved + (refused.isEmpty() ? "" : count(refused.size(), "draft") + " could not be saved.");
        backend.say(outcome.strip() + aboutParked());
        if (!refused.isEmpty() && mode != Mode.LEFT) {
            showRefused.accept(refused);
        }
        if (!carriedOver.isEmpty()) {
            waiting.addFirst(() -> saveNow(carriedOver, mode));
        }
        next();
    }

    private String aboutParked() {
        int parked = texts.parkedCount();
        return parked == 0 ? "" : " Skipped " + count(parked, "parked draft") + ".";
    }

    private Map<FragmentId, Refusal> apply(Project project, List<Draft> drafts, Save save) {
        Map<FragmentId, Refusal> refusals = new HashMap<>();
        if (drafts.size() == 1 || attempt(project, drafts, save).isPresent()) {
            for (Draft draft : drafts) {
                attempt(project, List.of(draft), save).ifPresent(refusal -> refusals.put(draft.fragment(), refusal));
            }
        }
        return refusals;
    }

    private Optional<Refusal> attempt(Project project, List<Draft> drafts, Save save) {
        try {
            Transaction transaction;
            try (Snapshot snapshot = project.snapshot()) {
                transaction = FragmentEditCommands.save(snapshot, drafts, save.mode() == Mode.FORCED, save.typedOn())
                        .ready("")
                        .transaction();
            }
            if (save.mode() == Mode.MACRO) {
                backend.steps().apply(project, transaction);
            } else {
                backend.steps().applyTyping(project, transaction, save.typedAt());
            }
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
