package sheets.ui.editor.assist;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.editing.merge.ThreeWayMerge;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.service.ProjectService;
import sheets.service.documents.Document;
import sheets.service.documents.DocumentEdit;
import sheets.service.documents.DocumentRange;
import sheets.service.documents.DocumentRefactorings;
import sheets.service.documents.OpenDocumentRegistry;
import sheets.service.documents.ProjectWithOpenDocuments;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.AnchoredCaret;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentRange;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.TextCaret;
import sheets.ui.editor.buffer.TypingHistory;
import sheets.ui.editor.typing.CaretTextEditor;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.EditorEventPublisher;

/**
 * Renames a local name and extracts a variable in the editor itself, with no dialog and no save. The user types the name
 * at all its uses at once. Afterwards the expert's own Rename checks it, and a conflict brings the old name back.
 */
public final class InPlaceRefactorings {
    private static final String RENAME = "rename";
    private static final String EXTRACT_VARIABLE = "extract-variable";

    /**
     * A name that is being typed.
     *
     * @param request as it was before the typing
     * @param name from the character before the name to its end
     * @param earlier the steps of typing before it began
     */
    private record Session(
            CodeAssistRequest request, String oldName, TextCaret name, Set<TypingHistory.Step> earlier) {}

    private final ProjectService service;
    private final AsyncProjectAccess backend;
    private final OpenFragments texts;
    private final CodeAssistRequestFactory requests;
    private @Nullable Session session;

    public InPlaceRefactorings(
            ProjectService service,
            AsyncProjectAccess backend,
            OpenFragments texts,
            CodeAssistRequestFactory requests) {
        this.service = service;
        this.backend = backend;
        this.texts = texts;
        this.requests = requests;
    }

    /** Call it after the refactorings have their usual handlers. */
    public void install(ActionRegistry actions, EditorEventPublisher editorEvents) {
        actions.intercept(RENAME, usual -> inText().ifPresentOrElse(asked -> rename(asked, usual), usual));
        actions.intercept(EXTRACT_VARIABLE, usual -> inText().ifPresentOrElse(this::extract, usual));
        actions.intercept("new-line", usual -> whileNaming(() -> finish(true), usual));
        actions.intercept("indent", usual -> whileNaming(() -> finish(true), usual));
        actions.intercept("cancel", usual -> whileNaming(() -> finish(false), usual));
        editorEvents.onCaretMoved(() -> {
            Session naming = session;
            if (naming != null && !isInName(naming)) {
                finish(true);
            }
        });
    }

    boolean isActive() {
        return session != null;
    }

    private Optional<CodeAssistRequest> inText() {
        return requests.atCaret()
                .filter(asked -> asked.now()
                        .filter(it -> it.view().fragmentSelection().isEmpty())
                        .isPresent());
    }

    private void whileNaming(Runnable action, Runnable otherwise) {
        (session == null ? otherwise : action).run();
    }

    private void rename(CodeAssistRequest asked, Runnable usual) {
        asked.ask(() -> true, true, InPlaceRefactorings::usesOfLocal, uses -> {
            if (uses.isEmpty()) {
                usual.run();
            } else if (asked.isStillCurrent()) {
                asked.now().ifPresent(caret -> begin(asked, caret, uses));
            }
        });
    }

    /** The uses of the name at the caret, that one first. Empty unless it is a local variable or a parameter. */
    private static List<Assistant.Name> usesOfLocal(
            Assistant assistant, Assistant.Editing editing, Assistant.Caret caret) {
        List<Assistant.Name> names = Optional.ofNullable(assistant
                        .explanations(editing, List.of(caret.fragment()))
                        .get(caret.fragment()))
                .map(Assistant.Explanation::names)
                .orElse(List.of());
        return names.stream()
                .filter(it -> it.start() <= caret.offset() && caret.offset() <= it.end())
                .filter(it -> it.kind() == Assistant.NameKind.VARIABLE || it.kind() == Assistant.NameKind.PARAMETER)
                .limit(1)
                .flatMap(own -> Stream.concat(
                        Stream.of(own), names.stream().filter(it -> it.symbol().equals(own.symbol()))))
                .distinct()
                .toList();
    }

    private void begin(CodeAssistRequest asked, CaretTextEditor caret, List<Assistant.Name> uses) {
        SheetCaret cursor = caret.cursor();
        EditorBuffer buffer = cursor.buffer();
        FragmentRange range = cursor.document()
                .orElseThrow()
                .text()
                .rangeOf(cursor.fragment().id())
                .orElseThrow();
        IntUnaryOperator shown = offset -> buffer.toShown(range.toText(offset));
        int start = shown.applyAsInt(uses.get(0).start());
        int end = shown.applyAsInt(uses.get(0).end());
        caret.moves().select(start, end);
        int origin = cursor.editor().rowStart();
        for (Assistant.Name use : uses.subList(1, uses.size())) {
            caret.view()
                    .extraCarets()
                    .add(
                            cursor.entry(),
                            cursor.row(),
                            shown.applyAsInt(use.start()) - origin,
                            shown.applyAsInt(use.end()) - origin);
        }
        texts.editor().history().group(true);
        // The characters around the name stay, whatever is typed over it.
        session = new Session(
                asked,
                buffer.shown().substring(start, end),
                new AnchoredCaret(buffer, Math.max(0, start - 1), end),
                Set.copyOf(texts.editor().history().steps()));
        backend.say("Type the new name, and press Enter. Escape keeps " + session.oldName() + ".");
    }

    private static boolean isInName(Session naming) {
        int dot = naming.request().editor().getCaretPosition();
        return naming.request().now().isPresent()
                && dot > naming.name().mark()
                && dot <= naming.name().dot();
    }

    private void finish(boolean keeps) {
        Session naming = requireNonNull(session);
        session = null;
        CodeAssistRequest before = naming.request();
        String name = before.buffer()
                .shown()
                .substring(
                        Math.min(naming.name().mark() + 1, naming.name().dot()),
                        naming.name().dot());
        if (isInName(naming)) {
            before.now().ifPresent(caret -> caret.moves().to(naming.name().dot(), false));
        }
        texts.editor().history().group(false);
        backend.say("");
        List<TypingHistory.Step> steps = texts.editor().history().steps().stream()
                .filter(step -> !naming.earlier().contains(step))
                .toList();
        if (!keeps) {
            steps.forEach(texts.editor()::undo);
        } else if (!name.equals(naming.oldName())) {
            FragmentViewModel document =
                    before.cursor().document().orElseThrow().fragment();
            String typed = texts.textOf(document).text();
            withoutSteps(document.id(), typed, steps).ifPresent(old -> verify(naming, name, old, typed));
        }
    }

    /** A document's text without some typing, but with what has changed elsewhere meanwhile. Empty on a conflict. */
    private static Optional<String> withoutSteps(FragmentId document, String text, List<TypingHistory.Step> steps) {
        Optional<String> result = Optional.of(text);
        for (TypingHistory.Step step : steps) {
            for (int index = step.changes().size() - 1; index >= 0; index--) {
                TypingHistory.Change change = step.changes().get(index);
                if (change.document().id().equals(document)) {
                    result = result.flatMap(now -> ThreeWayMerge.of(change.after(), now, change.before())
                            .cleanResult());
                }
            }
        }
        return result;
    }

    /** Plans the real Rename on the text without the typing. It may qualify other names too, or find a conflict. */
    private void verify(Session naming, String name, String old, String typed) {
        CodeAssistRequest before = naming.request();
        FragmentId document = before.cursor().document().orElseThrow().id();
        var request = new CodeAssistRequest(
                backend,
                texts,
                before.selection(),
                before.cursor(),
                before.position(),
                before.caret(),
                texts.draftTexts());
        int typing = texts.editor().history().version();
        request.ask(
                () -> true,
                false,
                (assistant, editing, caret) -> {
                    FileWithDrafts file = FileWithDrafts.around(document, editing);
                    String asTyped = file.text().text();
                    TextRange whole = file.inFile(document, new TextRange(0, typed.length()));
                    Optional<Integer> at = file.text().rangeOf(caret.fragment()).map(it -> it.toText(caret.offset()));
                    if (at.isEmpty() || !asTyped.startsWith(typed, whole.start())) {
                        return (Runnable) () ->
                                backend.notices().warn("The code changed meanwhile, so the new name was not checked.");
                    }
                    String original = Splice.applyAll(asTyped, List.of(new Splice(whole.start(), whole.end(), old)));
                    try {
                        String wanted =
                                plan(editing, file, original, (planner, text) -> planner.rename(text, at.get(), name));
                        return (Runnable) () -> texts.editor().change(file.file(), asTyped, wanted);
                    } catch (Refusal conflict) {
                        return (Runnable) () -> {
                            boolean isBack = texts.editor().change(file.file(), asTyped, original);
                            backend.notices()
                                    .refuse(
                                            isBack
                                                    ? conflict.getMessage()
                                                    : "Undo that renaming. " + conflict.getMessage());
                        };
                    }
                },
                result -> {
                    if (typing == texts.editor().history().version()) {
                        texts.editor().asPartOfLatestStep(result);
                    } else {
                        result.run();
                    }
                });
    }

    private void extract(CodeAssistRequest asked) {
        SheetCaret cursor = asked.cursor();
        FragmentId document = cursor.document().orElseThrow().id();
        var selected = new TextRange(
                asked.buffer().toFull(cursor.editor().getSelectionStart()),
                asked.buffer().toFull(cursor.editor().getSelectionEnd()));
        asked.ask(
                () -> true,
                true,
                (assistant, editing, caret) -> {
                    FileWithDrafts file = FileWithDrafts.around(document, editing);
                    TextRange range = file.inFile(document, selected);
                    var name = new StringBuilder();
                    String wanted = plan(editing, file, file.text().text(), (planner, text) -> {
                        var code = new DocumentRange(text, range.start(), range.end());
                        DocumentRefactorings.Offer offer = planner.offer(EXTRACT_VARIABLE, code)
                                .orElseThrow(() -> new Refusal("This language cannot extract a variable."));
                        name.append(offer.answers().getOrDefault("name", ""));
                        return planner.plan(offer, code);
                    });
                    return (Runnable) () -> showExtracted(asked, file, wanted, name.toString());
                },
                Runnable::run);
    }

    /** Puts the caret on the use of the new variable, and starts to rename it. */
    private void showExtracted(CodeAssistRequest asked, FileWithDrafts file, String wanted, String name) {
        String before = asked.buffer().shown();
        int fromEnd = before.length() - asked.editor().getSelectionEnd();
        if (asked.isStillCurrent() && file.changeTo(wanted, texts)) {
            String after = asked.buffer().shown();
            int use = after.lastIndexOf(name, Math.max(0, after.length() - fromEnd - 1));
            asked.now().filter(any -> use >= 0).ifPresent(caret -> {
                caret.moves().to(use, false);
                requests.atCaret().ifPresent(again -> rename(again, () -> {}));
            });
        }
    }

    /** Plans a refactoring on the files with their drafts, one of which has {@code fileText}. Returns its new text. */
    private String plan(
            Assistant.Editing editing,
            FileWithDrafts file,
            String fileText,
            BiFunction<DocumentRefactorings, Document, DocumentRefactorings.Result> refactoring) {
        var documents = new OpenDocumentRegistry(service);
        FileWithDrafts.all(editing)
                .forEach(
                        each -> documents.put(each.file().file(), 0, each.text().text()));
        documents.put(file.file().file(), 1, fileText);
        try (ProjectWithOpenDocuments view = documents.view(editing.snapshot()::isAbandoned, Progress.UNSEEN)) {
            Document text = view.document(file.file().file());
            List<DocumentEdit> edits =
                    refactoring.apply(new DocumentRefactorings(view), text).edits();
            if (edits.stream().anyMatch(edit -> !text.path().equals(edit.newPath()))) {
                throw new Refusal(
                        "That would also change other files, so nothing was changed. Use the command line's rename.");
            }
            return edits.isEmpty()
                    ? text.text()
                    : Splice.applyAll(text.text(), edits.get(0).splices());
        }
    }
}
