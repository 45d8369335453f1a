package sheets.ui.panel.query;

import java.awt.event.KeyEvent;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.swing.Icon;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;
import sheets.core.query.QueryTextEditor;
import sheets.core.term.TermDeclaration;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.WindowStateStore;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.look.PickListItem;
import sheets.ui.look.SuggestionPopup;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.KeyStrokeConverter;
import sheets.ui.workbench.names.NameSearchIndex;

/** Suggests keys, addresses and other values as a query is typed. The Up key recalls earlier queries. */
final class QueryCompletionPopup {
    static final String HISTORY = "queries";

    private static final Pattern LAST_TERM = Pattern.compile("(?:^|[\\s(])(?:([^\\s():\"]+):)?([^\\s():\"]*)$");

    private final JTextField field;
    private final AsyncProjectAccess backend;
    private final WindowStateStore windowState;
    private final NameSearchIndex nameIndex;
    private final Optional<TermDeclaration> only;
    private final SuggestionPopup choices;
    private int question;
    private int recalled = -1;
    private boolean steered;

    QueryCompletionPopup(
            JTextField field,
            AsyncProjectAccess backend,
            EditorSettings state,
            WindowStateStore windowState,
            NameSearchIndex nameIndex,
            Optional<TermDeclaration> only) {
        this.field = field;
        this.backend = backend;
        this.windowState = windowState;
        this.nameIndex = nameIndex;
        this.only = only;
        choices = new SuggestionPopup(state.fonts());
        Widgets.onKeys(field, this::pressed, this::typed);
        Widgets.onFocusGained(field, () -> {
            if (only.isPresent() && field.getText().isEmpty()) {
                offer(++question);
            }
        });
        Widgets.onFocusLost(field, event -> hide());
    }

    private void pressed(KeyEvent key) {
        if (press(key)) {
            key.consume();
        }
        field.setFocusTraversalKeysEnabled(!choices.isShown());
    }

    private void typed(KeyEvent key) {
        if (KeyStrokeConverter.isCharacter(key) || key.getKeyChar() == '\b') {
            int asked = ++question;
            SwingUtilities.invokeLater(() -> offer(asked));
        }
    }

    /** Enter accepts a suggestion only if it was chosen with the arrow keys. Otherwise Enter runs the query. */
    private boolean press(KeyEvent key) {
        int code = key.getKeyCode();
        if (!choices.isShown() && code == KeyEvent.VK_UP && only.isEmpty()) {
            List<String> earlier = windowState.recent(HISTORY).stream()
                    .filter(query -> recalled >= 0 || !query.equals(field.getText()))
                    .toList();
            if (!earlier.isEmpty()) {
                field.setText(earlier.get((recalled + 1) % earlier.size()));
                recalled = windowState.recent(HISTORY).indexOf(field.getText());
            }
            return true;
        }
        recalled = -1;
        boolean wasShown = choices.isShown();
        if ((code != KeyEvent.VK_ENTER || steered) && choices.press(key)) {
            steered = choices.isShown();
            return true;
        }
        if (key.isActionKey() || code == KeyEvent.VK_ENTER || code == KeyEvent.VK_ESCAPE) {
            hide();
        }
        return wasShown && code == KeyEvent.VK_ESCAPE;
    }

    void hide() {
        question++;
        steered = false;
        choices.hide();
        field.setFocusTraversalKeysEnabled(true);
    }

    private void offer(int asked) {
        String before = field.getText().substring(0, field.getCaretPosition());
        Matcher last = LAST_TERM.matcher(before);
        List<TermDeclaration> terms = Query.terms(backend.experts());
        if (only.isPresent() && !before.startsWith("(")) {
            offerValues(asked, only.get(), before, UnaryOperator.identity());
        } else if (!last.find() || before.chars().filter(c -> c == '"').count() % 2 == 1) {
            show(asked, "", Stream.empty());
        } else if (last.group(1) == null) {
            String typed = last.group(2);
            Stream<TermDeclaration> matching =
                    terms.stream().filter(it -> !typed.isEmpty() && it.key().startsWith(typed));
            show(
                    asked,
                    typed,
                    matching.map(term -> new PickListItem(null, term.key() + ":", term.parameter(), () -> {
                        put(typed, term.key() + ":");
                        offer(++question);
                    })));
        } else {
            terms.stream()
                    .filter(term -> term.key().equals(last.group(1)))
                    .findFirst()
                    .ifPresentOrElse(
                            term -> offerValues(asked, term, last.group(2), QueryTextEditor::quoted),
                            () -> show(asked, "", Stream.empty()));
        }
    }

    private void offerValues(int asked, TermDeclaration term, String typed, UnaryOperator<String> written) {
        BiFunction<@Nullable Icon, String, PickListItem> choice =
                (icon, value) -> new PickListItem(icon, value, "", () -> put(typed, written.apply(value)));
        Predicate<String> fits = word -> word.regionMatches(true, 0, typed, 0, typed.length()) && !word.equals(typed);
        Consumer<List<String>> words =
                all -> show(asked, typed, all.stream().filter(fits).map(word -> choice.apply(null, word)));

        if (term.parameter().equals(TermDeclaration.TARGET) || term.parameter().equals(TermDeclaration.ADDRESS)) {
            nameIndex.find(typed, found -> {
                Function<Snapshot, List<PickListItem>> addresses = snapshot -> found.stream()
                        .filter(it -> !typed.isEmpty() && !it.kind().is(Kind.SHEET))
                        .flatMap(it ->
                                snapshot.find(it.id()).stream().map(code -> choice.apply(it.icon(), code.address())))
                        .toList();
                backend.lookUp(this, addresses, offered -> show(asked, typed, offered.stream()));
            });
        } else if (term.parameter().equals(TermDeclaration.SHEET)) {
            backend.lookUp(
                    this,
                    snapshot -> snapshot.sheets().stream().map(Fragment::name).toList(),
                    words);
        } else if (term.parameter().equals("KIND")) {
            words.accept(backend.experts().all().stream()
                    .flatMap(expert -> expert.kinds().stream())
                    .map(Kind::name)
                    .distinct()
                    .toList());
        } else {
            words.accept(
                    term.parameter().contains("|") ? List.of(term.parameter().split("\\|", -1)) : List.of());
        }
    }

    private void show(int asked, String typed, Stream<PickListItem> offered) {
        if (asked == question && field.isFocusOwner()) {
            steered = false;
            choices.show(offered.toList(), true, field, Math.max(0, field.getCaretPosition() - typed.length()));
            field.setFocusTraversalKeysEnabled(!choices.isShown());
        }
    }

    private void put(String typed, String text) {
        field.select(Math.max(0, field.getCaretPosition() - typed.length()), field.getCaretPosition());
        field.replaceSelection(text);
    }
}
