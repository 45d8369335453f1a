package sheets.ui.editor.buffer;

import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheets.core.model.Draft;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.service.format.FormattingService;
import sheets.ui.background.AsyncProjectAccess;

/** Saves drafts to their files: all in one transaction if possible, and otherwise each on its own. */
public final class WindowDraftSaver {
    private static final Pattern ONLY_INDENTED = Pattern.compile("(?m)^[ \\t]+$");

    private final AsyncProjectAccess backend;
    private final OpenFragments texts;
    private final Consumer<List<OpenFragment>> showRefused;
    private final BooleanSupplier formatsOnSave;
    private final Deque<Runnable> waiting = new ArrayDeque<>();
    private final List<Runnable> beforeResult = new ArrayList<>();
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

    public WindowDraftSaver(
            AsyncProjectAccess backend,
            OpenFragments texts,
            BooleanSupplier formatsOnSave,
            Consumer<List<OpenFragment>> showRefused) {
        this.formatsOnSave = formatsOnSave;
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

    /** Runs an action just before the documents show the result of the save in progress, or now if there is none. */
    public void beforeShowingResult(Runnable action) {
        if (busy) {
            beforeResult.add(action);
        } else {
            action.run();
        }
    }

    public boolean isBusy() {
        return busy;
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
        backend.read(snapshot -> RebasedDraft.of(snapshot, draft, present), carried -> {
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
        } else {
            runBeforeResult();
        }
    }

    private void runBeforeResult() {
        List<Runnable> actions = List.copyOf(beforeResult);
        beforeResult.clear();
        actions.forEach(Runnable::run);
    }

    private void saveNow(List<OpenFragment> chosen, Mode mode) {
        List<Draft> typed = chosen.stream()
                .filter(text -> !text.wasLastChangedByUndo() && text.merge().isEmpty())
                .flatMap(text -> text.draft().stream())
                .toList();
        if (!formatsOnSave.getAsBoolean() || typed.isEmpty()) {
            send(chosen, mode);
            return;
        }
        backend.writeWhileTyping(
                project -> {
                    try (Snapshot snapshot = project.snapshot()) {
                        return new FormattingService(backend.experts()).formatDrafts(snapshot, typed);
                    }
                },
                formatted -> texts.editor().asPartOfLatestStep(() -> {
                    for (int index = 0; index < typed.size(); index++) {
                        FragmentViewModel fragment = texts.find(typed.get(index).fragment())
                                .orElseThrow()
                                .fragment();
                        texts.editor()
                                .replaceOwnText(
                                        fragment,
                                        typed.get(index).text(),
                                        formatted.get(index).text());
                    }
                }));
        backend.afterWrites(() -> send(chosen, mode));
    }

    private void send(List<OpenFragment> chosen, Mode mode) {
        chosen.forEach(this::trimNewBlankLines);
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
        Set<FragmentId> documents = texts.editor().history().steps().stream()
                .filter(step -> mode != Mode.MACRO && step.edited().stream().anyMatch(it -> ids.contains(it.id())))
                .flatMap(step -> step.changes().stream())
                .map(change -> change.document().id())
                .collect(Collectors.toSet());
        if (mode == Mode.MACRO) {
            texts.editor().history().forget(step -> step.edited().stream().anyMatch(it -> ids.contains(it.id())));
        }
        boolean isUndone = chosen.stream().allMatch(OpenFragment::wasLastChangedByUndo);
        var writer = new DraftWriter(
                backend.steps(),
                typedOn,
                mode == Mode.FORCED,
                documents,
                isUndone || !documents.isEmpty(),
                !onlyLayout);
        var progress = new SaveInProgress(texts, chosen, drafts);
        backend.writeWhileTyping(project -> writer.write(project, drafts), written -> {
            List<FragmentId> files =
                    written.filesBefore().stream().map(FragmentViewModel::id).toList();
            backend.readEach(files, FragmentViewModel::of, filesNow -> {
                runBeforeResult();
                // The text of such a step is now spread over several entries, so Undo takes back the save instead.
                texts.editor()
                        .history()
                        .forget(step -> step.changes().stream()
                                .anyMatch(change -> written.split()
                                        .contains(change.document().id())));
                progress.end(written.filesBefore(), filesNow, written.refusals().keySet(), written.split());
                settle(
                        drafts,
                        written.refusals(),
                        mode,
                        !written.refusals().keySet().containsAll(behind));
                if (onlyLayout && mode != Mode.LEFT) {
                    backend.say("The blank lines around a fragment belong to its file. Open the file to change them.");
                }
            });
        });
    }

    /** Removes the automatic indentation from lines left empty, unless the saved code has such lines. */
    private void trimNewBlankLines(OpenFragment text) {
        FragmentViewModel fragment = text.fragment();
        String draft = text.text();
        if (fragment.file().isEmpty()
                || !ONLY_INDENTED.matcher(draft).find()
                || ONLY_INDENTED.matcher(fragment.text()).find()
                || !backend.experts()
                        .forPath(fragment.file())
                        .textRules(fragment.file())
                        .nestsByBrackets()) {
            return;
        }
        var tokens = TokenizedText.of(draft, code -> backend.experts().highlight(fragment.file(), code));
        String trimmed = ONLY_INDENTED.matcher(draft).replaceAll(line -> tokens.indexAt(line.start()) < 0 ? "" : "$0");
        texts.editor().asPartOfLatestStep(() -> texts.editor().replaceOwnText(fragment, draft, trimmed));
    }

    private void settle(List<Draft> drafts, Map<FragmentId, Refusal> refusals, Mode mode, boolean merged) {
        List<OpenFragment> refused = new ArrayList<>();
        List<OpenFragment> carriedOver = new ArrayList<>();
        for (Draft sent : drafts) {
            Refusal refusal = refusals.get(sent.fragment());
            if (refusal == null) {
                texts.editor().history().saved(sent.fragment());
            }

            texts.find(sent.fragment()).filter(OpenFragment::hasDraft).ifPresent(text -> {
                text.refused(refusal);
                if (refusal == null) {
                    return;
                }
                if (text.problem().isEmpty() && !text.draft().equals(Optional.of(sent))) {
                    carriedOver.add(text); // A container that was stale only because its members had changed.
                } else {
                    refused.add(text);
                }
            });
        }
        texts.fireStructureChanged();
        int done = drafts.size() - refusals.size();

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
}
