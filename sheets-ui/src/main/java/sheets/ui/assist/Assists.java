package sheets.ui.assist;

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
import java.util.function.Consumer;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Choice;
import sheets.ui.look.ChoiceList;
import sheets.ui.look.Flyout;
import sheets.ui.look.Ink;
import sheets.ui.look.Typefaces;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Spot;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenTexts;

/**
 * The code assistance commands, such as Complete and Go to Definition, and the keys that open and control their popups.
 */
public final class Assists implements KeyEventDispatcher {
    private static final int HELP_WIDTH = 620;
    private static final int HELP_HEIGHT = 340;

    private record Destination(Spot spot, FragmentId file) {}

    private record Mending(String title, List<Rewrite> rewrites, Destination last) {}

    private final Workspace workspace;
    private final Completion completion;
    private final SignatureHint hint;
    private final ChoiceList fixes;
    private final Flyout help = new Flyout(false);
    private volatile @Nullable Question question;
    private boolean swallowTyped;

    private Assists(Workspace workspace) {
        this.workspace = workspace;
        hint = new SignatureHint(workspace);
        completion = new Completion(
                workspace, () -> Question.atCaret(workspace).ifPresent(asked -> hint.start(asked, false)));
        fixes = new ChoiceList(workspace.host().fonts());
    }

    public static void install(Workspace workspace) {
        var assists = new Assists(workspace);
        workspace.dispatchKeysTo(assists);
        workspace.onCaretMoved(assists::follow);
        Actions actions = workspace.host().actions();
        var code = new Need<>(
                () -> Question.atCaret(workspace),
                "Put the caret in the project's own code, shown in full. Library code is read-only.");
        Need<Question> byHand = code.where(
                any -> !actions.isScripted(), "Put the caret in code that is shown in full, outside a macro.");
        actions.add(WindowCommands.COMPLETE, "Complete", byHand, asked -> assists.completion.start(asked, true));
        actions.add(WindowCommands.SHOW_PARAMETERS, "Parameters", code, asked -> assists.hint.start(asked, true));
        actions.add(
                WindowCommands.CONTEXT_HELP,
                "Signature and Documentation",
                code,
                asked -> assists.withMeaning(asked, meaning -> assists.showHelp(asked, meaning)));
        actions.add(
                WindowCommands.GO_TO_DEFINITION,
                "Go to Definition",
                code,
                asked -> assists.withMeaning(asked, meaning -> assists.goTo(asked, meaning)));
        actions.add(
                WindowCommands.FIND_REFERENCES,
                "Find References",
                code,
                asked -> assists.withMeaning(asked, assists::findReferences));
        actions.add(WindowCommands.FIX, "Fix…", byHand, assists::offerFixes);
        ProblemSteps.install(workspace);
        actions.add(
                WindowCommands.SHOW_ERRORS,
                "Find All Errors",
                () -> workspace.tabs().runQuery("problem:error"));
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
            SwingUtilities.invokeLater(this::startUnasked);
        }
        return key.isConsumed();
    }

    /** Opens completion or a signature hint for the current text, which may have grown since the trigger key. */
    private void startUnasked() {
        Question.atCaret(workspace)
                .filter(any -> !workspace.host().actions().isScripted())
                .ifPresent(asked -> {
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
        Question asked = question;
        if (asked != null && !asked.stillStands()) {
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

    private <T> void ask(Question asked, Question.Job<T> job, Consumer<T> then) {
        dismiss();
        completion.end();
        question = asked;
        asked.ask(() -> asked.equals(question), true, job, then);
    }

    private void withMeaning(Question asked, Consumer<Assistant.Meaning> then) {
        ask(
                asked,
                Assistant::meaning,
                found -> found.ifPresentOrElse(then, () -> say("The compiler cannot resolve a name at the caret.")));
    }

    private void goTo(Question asked, Assistant.Meaning meaning) {
        if (meaning.definition() instanceof Assistant.InLibrary library) {
            workspace.tabs().openLibrary(library);
        } else if (meaning.definition() instanceof Assistant.InFragment own) {
            workspace
                    .backend()
                    .read(
                            snapshot -> {
                                var editing = new Assistant.Editing(snapshot, asked.drafts());
                                return destinationOf(
                                        snapshot.get(own.caret().fragment()),
                                        editing.textOf(own.caret().fragment()),
                                        own.caret().offset());
                            },
                            this::goTo);
        }
    }

    private void goTo(Destination destination) {
        workspace.navigator().goTo(destination.spot(), destination.file());
    }

    private static Destination destinationOf(Fragment fragment, String text, int offset) {
        return new Destination(
                Spot.of(fragment, text, offset),
                Spot.fileOf(fragment).orElseThrow().id());
    }

    private void findReferences(Assistant.Meaning meaning) {
        if (meaning.referencesQuery().isEmpty()) {
            say("Only this fragment can refer to that.");
        } else {
            workspace.tabs().runQuery(meaning.referencesQuery());
        }
    }

    private void showHelp(Question asked, Assistant.Meaning meaning) {
        Typefaces fonts = workspace.host().fonts();
        JPanel page = Widgets.panel(null, Ink.PANEL);
        int y = px(10);
        int width = px(HELP_WIDTH);
        if (meaning.documentation().isEmpty()) {
            width = Math.min(
                    width,
                    px(8)
                            + Math.max(
                                    page.getFontMetrics(fonts.code()).stringWidth(meaning.signature()),
                                    page.getFontMetrics(fonts.label()).stringWidth(meaning.owner())));
        }
        List<String> texts = List.of(meaning.owner(), meaning.signature(), meaning.documentation());
        List<Font> faces = List.of(fonts.label(), fonts.code(), fonts.prose());
        for (int index = 0; index < texts.size(); index++) {
            if (!texts.get(index).isEmpty()) {
                JTextArea paragraph = Widgets.paragraph(texts.get(index), index == 0 ? Ink.MUTED : Ink.TEXT);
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

    private void offerFixes(Question asked) {
        ask(asked, Assists::mendings, found -> {
            List<Choice> choices = found.stream()
                    .map(it -> new Choice(
                            it.rewrites()
                                    .get(it.rewrites().size() - 1)
                                    .fragment()
                                    .caption()
                                    .icon(),
                            it.title(),
                            "",
                            () -> mend(asked, it)))
                    .toList();
            fixes.show(choices, false, asked.editor(), asked.wordStart(asked.position()));
            if (found.isEmpty()) {
                say("No fix is available on this line.");
            }
        });
    }

    private static List<Mending> mendings(Assistant assistant, Assistant.Editing editing, Assistant.Caret caret) {
        Map<FragmentId, Loaded> loaded = new HashMap<>();
        return assistant.fixes(editing, caret).stream()
                .map(fix -> {
                    List<Rewrite> rewrites = Rewrite.of(fix.edits(), editing, loaded);
                    Rewrite last = rewrites.get(rewrites.size() - 1);
                    return new Mending(
                            fix.title(),
                            rewrites,
                            destinationOf(
                                    editing.snapshot().get(last.fragment().id()), last.after(), last.lastInsertion()));
                })
                .toList();
    }

    /** Applies a fix, and goes to new code but not to an import. Undo in the last fragment reverts all of it. */
    private void mend(Question asked, Mending mending) {
        OpenTexts texts = workspace.host().texts();
        List<Rewrite> others = new ArrayList<>(mending.rewrites());
        Rewrite main = others.remove(others.size() - 1);
        if (!asked.stillStands() || !main.apply(texts)) {
            say("The code has changed since that fix was offered. Run Fix again.");
            return;
        }
        texts.find(main.fragment().id())
                .ifPresent(text -> Rewrite.applyWith(text.buffers().get(0), others, texts));
        boolean isCode = main.fragment().caption().kind().role() != Kind.Role.OTHER
                && Loaded.lineEnds(main.after()) - Loaded.lineEnds(main.before()) > 1;
        if (isCode) {
            goTo(mending.last());
        }
        say("Applied the fix to " + main.fragment().caption().fileName() + ". It is not saved yet.");
    }

    private void say(String message) {
        workspace.backend().notices().say(message);
    }
}
