package sheets.ui.editor.assist;

import static sheets.ui.look.Widgets.px;

import java.awt.event.KeyEvent;
import java.util.Map;
import java.util.Optional;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.view.HoveredText;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.EditorPopup;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.MainFrame;

/** Shows the problems, the signature and the documentation of the word that the mouse rests on. */
public final class HoverPopup {
    private static final int REST_MILLIS = 500;

    private final AsyncProjectAccess backend;
    private final OpenFragments texts;
    private final EditorSettings state;
    private final EditorPopup popup = new EditorPopup(false);
    private final Timer rest = Widgets.delayed(REST_MILLIS, this::explain);
    private volatile @Nullable HoveredText hovered;

    public HoverPopup(AsyncProjectAccess backend, OpenFragments texts, EditorSettings state) {
        this.backend = backend;
        this.texts = texts;
        this.state = state;
    }

    public void install(ActionRegistry actions, EditorTabManager tabs, MainFrame mainFrame) {
        tabs.onOpened(view -> view.onHover(this::follow));
        mainFrame.dispatchKeysTo(key -> {
            if (key.getID() == KeyEvent.KEY_PRESSED) {
                follow(Optional.empty());
            }
            return false;
        });
        var word = new CommandPrecondition<>(
                () -> tabs.current().flatMap(SheetView::textAtCaret), "Put the caret in some code first.");
        actions.add("show-hover", "Explain Problem or Name", word, text -> {
            hovered = text;
            explain();
        });
    }

    private void follow(Optional<HoveredText> text) {
        if (!text.equals(Optional.ofNullable(hovered))) {
            hovered = text.orElse(null);
            popup.hide();
            rest.stop();
            text.ifPresent(any -> rest.start());
        }
    }

    private void explain() {
        HoveredText text = hovered;
        if (text == null || text.fragment().line() == 0) {
            return;
        }
        show(text, Optional.empty());
        Map<FragmentId, String> drafts = texts.draftTexts();
        backend.lookUp(
                this,
                () -> text.equals(hovered),
                false,
                snapshot -> backend.experts()
                        .assistantFor(text.fragment().file())
                        .meaning(new Assistant.Editing(snapshot, drafts), text.place()),
                meaning -> show(text, meaning));
    }

    private void show(HoveredText text, Optional<Assistant.Meaning> meaning) {
        if (!text.findings().isEmpty() || meaning.isPresent()) {
            popup.show(
                    DocumentationPanel.of(text.findings(), meaning, state.fonts()),
                    text.editor(),
                    text.offset(),
                    px(13));
        }
    }
}
