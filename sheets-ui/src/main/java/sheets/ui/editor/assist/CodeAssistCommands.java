package sheets.ui.editor.assist;

import static sheets.ui.look.Widgets.px;

import java.awt.Dimension;
import java.awt.Font;
import java.awt.KeyEventDispatcher;
import java.awt.Point;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.swing.Icon;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.look.EditorPopup;
import sheets.ui.look.PickListItem;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.SuggestionPopup;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.MainFrame;

/** The code assistance commands, such as Complete and Go to Definition, and the keys for their popups. */
public final class CodeAssistCommands implements KeyEventDispatcher {
    private static final int HELP_WIDTH = 620;
    private static final int HELP_HEIGHT = 340;

    private record Destination(CaretDestination spot, FragmentId file) {}

    private record QuickFix(String title, List<FragmentTextBeforeAndAfter> rewrites, Destination last, Icon icon) {}

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final FragmentNavigator navigator;
    private final OpenFragments texts;
    private final EditorSettings state;
    private final CodeAssistRequestFactory requests;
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
            CodeAssistRequestFactory requests) {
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

        var code = new CommandPrecondition<>(
                requests::atCaret,
                "Put the caret in the project's own code, shown in full. Library code is read-only.");
        CommandPrecondition<CodeAssistRequest> byHand = code.where(
                any -> !actions.isMacroActive(), "Put the caret in code that is shown in full, outside a macro.");
        actions.add("complete", "Complete", byHand, asked -> completion.start(asked, true));
        actions.add("show-parameters", "Parameters", code, asked -> hint.start(asked, true));
        actions.add("context-help", "Signature and Documentation", code, asked -> withMeaning(asked, this::showHelp));
        actions.add(WindowCommandIds.GO_TO_DEFINITION, "Go to Definition", code, it -> withMeaning(it, this::goTo));
        actions.add("find-references", "Find References", code, asked -> withMeaning(asked, this::findReferences));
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
        } else if (key.getID() == KeyEvent.KEY_TYPED && ".:(,".indexOf(key.getKeyChar()) >= 0 && !key.isControlDown()) {
            SwingUtilities.invokeLater(this::startAutomatically);
        }
        return key.isConsumed();
    }

    /** Opens completion or a signature hint for the current text, which may have grown since the trigger key. */
    private void startAutomatically() {
        requests.atCaret().filter(any -> !actions.isMacroActive()).ifPresent(asked -> {
            String before = asked.editor().getText().substring(0, asked.wordStart(asked.position()));
            if ((before.endsWith(".") && !before.endsWith("..")) || before.endsWith("::")) {
                completion.start(asked, false);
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

    private <T> void ask(CodeAssistRequest asked, CodeAssistRequest.Job<T> job, Consumer<T> then) {
        dismiss();
        completion.end();
        question = asked;
        asked.ask(() -> asked.equals(question), true, job, then);
    }

    private void withMeaning(CodeAssistRequest asked, BiConsumer<CodeAssistRequest, Assistant.Meaning> then) {
        Runnable unresolved = () -> backend.say("The compiler cannot resolve a name at the caret.");
        ask(asked, Assistant::meaning, found -> found.ifPresentOrElse(it -> then.accept(asked, it), unresolved));
    }

    private void goTo(CodeAssistRequest asked, Assistant.Meaning meaning) {
        if (meaning.definition() instanceof Assistant.InLibrary library) {
            tabs.openLibrary(library);
        } else if (meaning.definition() instanceof Assistant.InFragment own) {
            backend.read(
                    snapshot -> destinationOf(new Assistant.Editing(snapshot, asked.drafts()), own.caret()),
                    this::goTo);
        }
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
                CaretDestination.fileOf(fragment).orElseThrow().id());
    }

    private void findReferences(CodeAssistRequest asked, Assistant.Meaning meaning) {
        if (meaning.referencesQuery().isEmpty()) {
            backend.say("Only this fragment can refer to that.");
        } else {
            tabs.runQuery(meaning.referencesQuery());
        }
    }

    private void showHelp(CodeAssistRequest asked, Assistant.Meaning meaning) {
        SheetFonts fonts = state.fonts();
        JPanel page = Widgets.panel(null, ThemeColor.PANEL);
        int y = px(10);
        int width = px(HELP_WIDTH);
        if (meaning.documentation().isEmpty()) {
            int signature = page.getFontMetrics(fonts.code()).stringWidth(meaning.signature());
            int owner = page.getFontMetrics(fonts.label()).stringWidth(meaning.owner());
            width = Math.min(width, px(8) + Math.max(signature, owner));
        }
        List<String> texts = List.of(meaning.owner(), meaning.signature(), meaning.documentation());
        List<Font> faces = List.of(fonts.label(), fonts.code(), fonts.prose());
        for (int index = 0; index < texts.size(); index++) {
            if (!texts.get(index).isEmpty()) {
                JTextArea paragraph =
                        Widgets.paragraph(texts.get(index), index == 0 ? ThemeColor.MUTED : ThemeColor.TEXT);
                paragraph.setFont(faces.get(index));
                paragraph.setSize(width, Short.MAX_VALUE);
                paragraph.setBounds(px(12), y, width, paragraph.getPreferredSize().height);
                page.add(paragraph);
                y += paragraph.getHeight() + px(index == 0 ? 4 : 10);
            }
        }
        page.setPreferredSize(new Dimension(width + px(24), y));
        JScrollPane scroller = Widgets.scrolling(page);
        scroller.setHorizontalScrollBarPolicy(JScrollPane.HORIZONTAL_SCROLLBAR_NEVER);
        scroller.getVerticalScrollBar().setUnitIncrement(fonts.lineHeight());
        scroller.setPreferredSize(
                new Dimension(width + px(y > px(HELP_HEIGHT) ? 36 : 24), Math.min(y, px(HELP_HEIGHT))));
        help.show(scroller, asked.editor(), asked.wordStart(asked.position()), px(13));
        SwingUtilities.invokeLater(() -> scroller.getViewport().setViewPosition(new Point()));
    }

    private void offerFixes(CodeAssistRequest asked) {
        ask(asked, CodeAssistCommands::quickFixes, found -> {
            List<PickListItem> choices = found.stream()
                    .map(it -> new PickListItem(it.icon(), it.title(), "", () -> applyFix(asked, it)))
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
            FragmentTextBeforeAndAfter last = rewrites.get(rewrites.size() - 1);
            Fragment changed = editing.snapshot().get(last.fragment().id());
            Destination destination = destinationOf(changed, last.after(), last.lastInsertion());
            fixes.add(new QuickFix(
                    fix.title(),
                    rewrites,
                    destination,
                    last.fragment().caption().icon()));
        }
        return fixes;
    }

    /** Applies a fix, and goes to new code but not to an import. Undo in the last fragment reverts all of it. */
    private void applyFix(CodeAssistRequest asked, QuickFix fix) {
        List<FragmentTextBeforeAndAfter> others = new ArrayList<>(fix.rewrites());
        FragmentTextBeforeAndAfter main = others.remove(others.size() - 1);
        if (!asked.isStillCurrent() || !main.apply(texts)) {
            backend.say("The code has changed since that fix was offered. Run Fix again.");
            return;
        }
        texts.find(main.fragment().id())
                .ifPresent(text ->
                        FragmentTextBeforeAndAfter.applyWith(text.buffers().get(0), others, texts));
        boolean isCode = main.fragment().kind().role() != Kind.Role.OTHER
                && FragmentViewModel.lineEnds(main.after()) - FragmentViewModel.lineEnds(main.before()) > 1;
        if (isCode) {
            goTo(fix.last());
        }
        backend.say("Applied the fix to " + main.fragment().caption().fileName() + ". It is not saved yet.");
    }
}
