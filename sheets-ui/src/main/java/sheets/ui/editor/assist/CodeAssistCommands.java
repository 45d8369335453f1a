package sheets.ui.editor.assist;

import static sheets.ui.look.Widgets.px;

import java.awt.KeyEventDispatcher;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.expert.Source;
import sheets.core.expert.StyledToken;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.service.command.FragmentEditCommands;
import sheets.service.documents.DefinitionLocator;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.typing.CaretTextEditor;
import sheets.ui.look.EditorPopup;
import sheets.ui.look.PickListItem;
import sheets.ui.look.SuggestionPopup;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.MainFrame;

/** The code assistance commands, such as Complete and Go to Definition, and the keys for their popups. */
public final class CodeAssistCommands implements KeyEventDispatcher {

    private record Destination(CaretDestination spot, FragmentId file) {}

    private record QuickFix(
            String title,
            List<FragmentTextBeforeAndAfter> rewrites,
            Optional<Destination> last,
            List<Source> newFiles) {}

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final FragmentNavigator navigator;
    private final OpenFragments texts;
    private final EditorSettings state;
    private final CodeAssistRequestFactory requests;
    private final InPlaceRefactorings renamer;
    private final CompletionPopup completion;
    private final SignatureHintPopup hint;
    private final SuggestionPopup fixes;
    private final EditorPopup help = new EditorPopup(false);
    private volatile @Nullable CodeAssistRequest question;
    private boolean swallowTyped;

    public CodeAssistCommands(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            FragmentNavigator navigator,
            OpenFragments texts,
            EditorSettings state,
            CodeAssistRequestFactory requests,
            InPlaceRefactorings renamer) {
        this.renamer = renamer;
        this.backend = backend;
        this.actions = actions;
        this.tabs = tabs;
        this.navigator = navigator;
        this.texts = texts;
        this.state = state;
        this.requests = requests;
        hint = new SignatureHintPopup(backend.notices(), state, requests);
        Runnable showHint = () -> requests.atCaret().ifPresent(asked -> hint.start(asked, false));
        completion = new CompletionPopup(backend.notices(), texts, state, requests, showHint);
        fixes = new SuggestionPopup(state.fonts());
    }

    public void install(EditorEventPublisher editorEvents, MainFrame mainFrame) {
        mainFrame.dispatchKeysTo(this);
        editorEvents.onCaretMoved(this::follow);
        tabs.onOpened(view -> view.onInheritanceMark(this::follow));

        var code = new CommandPrecondition<>(
                requests::atCaret,
                "Put the caret in the project's own code, shown in full. Library code is read-only.");
        var name = new CommandPrecondition<>(
                requests::atCaretOrInDiff, "Put the caret in code that is shown in full, or in a diff.");
        CommandPrecondition<CodeAssistRequest> byHand = code.where(
                any -> !actions.isMacroActive(), "Put the caret in code that is shown in full, outside a macro.");
        actions.add("complete", "Complete", byHand, asked -> completion.start(asked, true));
        actions.add("show-parameters", "Parameters", code, asked -> hint.start(asked, true));
        actions.add(
                "context-help",
                "Signature and Documentation",
                name,
                asked -> withMeaning(asked, false, this::showHelp));
        actions.add(
                WindowCommandIds.GO_TO_DEFINITION, "Go to Definition", name, it -> withMeaning(it, true, this::goTo));
        actions.add("find-references", "Find Usages", name, asked -> withMeaning(asked, true, this::findReferences));
        actions.add("fix", "Fix…", byHand, this::offerFixes);

        actions.add("show-errors", "Find All Errors", () -> tabs.runQuery("problem:error"));
    }

    @Override
    public boolean dispatchKeyEvent(KeyEvent key) {
        if (key.getID() == KeyEvent.KEY_PRESSED) {
            boolean escapes = key.getKeyCode() == KeyEvent.VK_ESCAPE && (completion.end() || dismiss() || hint.end());
            swallowTyped = escapes || completion.press(key) || fixes.press(key);
            if (swallowTyped) {
                key.consume();
            }
        } else if (key.getID() == KeyEvent.KEY_RELEASED) {
            swallowTyped = false;
        } else if (key.getID() == KeyEvent.KEY_TYPED && swallowTyped) {
            key.consume();
        } else if (key.getID() == KeyEvent.KEY_TYPED
                && (".:(,@".indexOf(key.getKeyChar()) >= 0 || Character.isLetter(key.getKeyChar()))
                && !key.isControlDown()
                && !key.isAltDown()) {
            int typing = texts.editor().history().version();
            // Twice, so that the typed character is painted first.
            SwingUtilities.invokeLater(() -> SwingUtilities.invokeLater(() -> startAutomatically(typing)));
        }
        return key.isConsumed();
    }

    /** Opens completion or a signature hint for the current text, which may have grown since the trigger key. */
    private void startAutomatically(int typingBefore) {
        requests.atCaret()
                .filter(any -> !actions.isMacroActive()
                        && typingBefore != texts.editor().history().version()
                        && !renamer.isActive())
                .filter(asked ->
                        asked.now().filter(CaretTextEditor::hasSeveralCarets).isEmpty())
                .ifPresent(asked -> {
                    EditorBuffer buffer = asked.buffer();
                    int wordStart = asked.wordStart(asked.position());
                    String before = buffer.shown().substring(buffer.lineStart(buffer.lineOf(wordStart)), wordStart);
                    boolean isName = wordStart < asked.position()
                            && Character.isJavaIdentifierStart(buffer.shown().charAt(wordStart))
                            && buffer.rules().nestsByBrackets()
                            && !buffer.colouring().isComment(wordStart)
                            && !buffer.colouring().is(wordStart, StyledToken.Style.STRING);
                    if (isName || before.matches(".*((?<!\\.)\\.|::|@)")) {
                        if (!completion.isFor(asked)) {
                            completion.start(asked, false);
                        }
                    } else if (before.stripTrailing().endsWith("(")
                            || before.stripTrailing().endsWith(",")) {
                        hint.start(asked, false);
                    }
                });
    }

    private void follow() {
        completion.follow();
        hint.follow();
        CodeAssistRequest asked = question;
        if (asked != null && !asked.isStillCurrent()) {
            dismiss();
        }
    }

    private boolean dismiss() {
        boolean wasShown = help.isShown() || fixes.isShown();
        question = null;
        help.hide();
        fixes.hide();
        return wasShown;
    }

    private <T> void ask(CodeAssistRequest asked, boolean opens, CodeAssistRequest.Job<T> job, Consumer<T> then) {
        dismiss();
        completion.end();
        question = asked;
        asked.ask(() -> asked.equals(question), opens, job, then);
    }

    private void withMeaning(
            CodeAssistRequest asked, boolean opens, BiConsumer<CodeAssistRequest, Assistant.Meaning> then) {
        Runnable unresolved = () -> backend.say("The compiler cannot resolve a name at the caret.");
        ask(asked, opens, Assistant::meaning, found -> found.ifPresentOrElse(it -> then.accept(asked, it), unresolved));
    }

    private void goTo(CodeAssistRequest asked, Assistant.Meaning meaning) {
        backend.lookUp(
                this,
                () -> true,
                true,
                snapshot -> destinationOf(
                        new Assistant.Editing(snapshot, asked.drafts()),
                        DefinitionLocator.caretOf(snapshot, meaning.definition())),
                this::goTo);
    }

    private void goTo(Destination destination) {
        navigator.goTo(destination.spot(), destination.file());
    }

    private static Destination destinationOf(Assistant.Editing editing, Assistant.Caret caret) {
        return destinationOf(
                editing.snapshot().get(caret.fragment()), editing.textOf(caret.fragment()), caret.offset());
    }

    private static Destination destinationOf(Fragment fragment, String text, int offset) {
        return new Destination(
                CaretDestination.of(fragment, text, offset),
                FragmentViewModel.fileOf(fragment).orElseThrow().id());
    }

    private void findReferences(CodeAssistRequest asked, Assistant.Meaning meaning) {
        if (meaning.referencesQuery().isEmpty()) {
            backend.say("Only this fragment can refer to that.");
        } else {
            tabs.runQuery(meaning.referencesQuery());
        }
    }

    private void showHelp(CodeAssistRequest asked, Assistant.Meaning meaning) {
        help.show(
                DocumentationPanel.of(List.of(), Optional.of(meaning), state.fonts()),
                asked.editor(),
                asked.wordStart(asked.position()),
                px(13));
    }

    private void offerFixes(CodeAssistRequest asked) {
        ask(asked, true, CodeAssistCommands::quickFixes, found -> {
            List<PickListItem> choices = found.stream()
                    .map(it -> new PickListItem(null, it.title(), "", () -> applyFix(asked, it)))
                    .toList();
            fixes.show(choices, false, asked.editor(), asked.wordStart(asked.position()));
            if (found.isEmpty()) {
                backend.say("No fix is available on this line.");
            }
        });
    }

    private static List<QuickFix> quickFixes(Assistant assistant, Assistant.Editing editing, Assistant.Caret caret) {
        Map<FragmentId, FragmentViewModel> loaded = new HashMap<>();
        List<QuickFix> fixes = new ArrayList<>();
        for (var fix : assistant.fixes(editing, caret)) {
            List<FragmentTextBeforeAndAfter> rewrites = FragmentTextBeforeAndAfter.of(fix.edits(), editing, loaded);
            Optional<Destination> destination = rewrites.stream()
                    .reduce((earlier, later) -> later)
                    .map(last -> destinationOf(
                            editing.snapshot().get(last.fragment().id()), last.after(), last.lastInsertion()));
            fixes.add(new QuickFix(fix.title(), rewrites, destination, fix.newFiles()));
        }
        return fixes;
    }

    /** Applies a fix as one step to undo. It goes to new code, but not to an import. */
    private void applyFix(CodeAssistRequest asked, QuickFix fix) {
        if (!asked.isStillCurrent() || !fix.rewrites().stream().allMatch(it -> it.apply(texts))) {
            backend.say("The code has changed since that fix was offered. Run Fix again.");
        } else if (!fix.newFiles().isEmpty()) {
            backend.applyAndOpen(
                    snapshot -> FragmentEditCommands.newFiles(fix.title(), fix.newFiles()),
                    commit -> navigator.openAtLastFragment(commit.results().get(0)));
        } else if (!fix.rewrites().isEmpty()) {
            FragmentTextBeforeAndAfter main = fix.rewrites().get(fix.rewrites().size() - 1);
            if (main.fragment().kind().role() != Kind.Role.OTHER
                    && FragmentViewModel.lineEnds(main.after()) - FragmentViewModel.lineEnds(main.before()) > 1) {
                fix.last().ifPresent(this::goTo);
            }
            backend.say("Applied the fix to " + main.fragment().caption().fileName() + ". It is not saved yet.");
        }
    }

    /** Goes to what a mark in the gutter stands for: to the one declaration, or to a list of several. */
    private void follow(Assistant.InheritanceMark mark) {
        if (mark.query().isEmpty()) {
            backend.say(mark.description() + ".");
            return;
        }
        backend.lookUp(
                this,
                () -> true,
                true,
                snapshot ->
                        snapshot.query(mark.query()).stream().map(Fragment::id).toList(),
                found -> {
                    if (found.size() == 1) {
                        navigator.open(found.get(0), 0);
                    } else {
                        tabs.runQuery(mark.query());
                    }
                });
    }
}
