package sheets.ui.panel.query;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.event.ItemEvent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import sheets.core.query.Query;
import sheets.core.term.TermDeclaration;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.TextSearchToggles;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;

/** The query field, above its result. Until there is a result, the panel lists the query terms. */
public final class QueryPanel extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final String HINT =
            "Type any text, or a query of terms. Tab completes, Up shows history, Enter searches.";

    private final transient AsyncProjectAccess backend;
    private final transient EditorSettings state;
    private final transient QueryCompletionInstaller completer;
    private final transient AtomicInteger lastQuestion = new AtomicInteger();
    private final SheetView results;
    private final transient QueryInputField box;
    private final JTextField field;
    private final JButton keep;
    private final transient TextSearchToggles toggles;
    private final JComboBox<SearchRequest.Scope> scope = choice(SearchRequest.Scope.values(), "Sources");
    private final JComboBox<SearchRequest.Access> access = choice(SearchRequest.Access.values(), "Reads or writes");
    private final JComboBox<ResultGrouping> grouping = choice(ResultGrouping.values(), "Groups");
    private final CardLayout cards = new CardLayout();
    private final JPanel below = new JPanel(cards);
    private String answered;
    private String title;
    private boolean isResetting;
    private long answeredAt;
    private boolean waitsToRun;
    private boolean isRunning;

    /** @param first a query to run once the panel is visible, or empty */
    public QueryPanel(
            SheetView results,
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorSettings state,
            QueryCompletionInstaller completer,
            String first) {
        super(new BorderLayout());
        this.backend = backend;
        this.state = state;
        this.completer = completer;
        answered = first;
        title = first;
        waitsToRun = !first.isEmpty();
        this.results = results;

        box = new QueryInputField(state.fonts());
        box.say(HINT, 0);
        field = box.field();
        field.putClientProperty(
                FlatClientProperties.PLACEHOLDER_TEXT, "Any text, or a query such as usages:Cart#total");

        field.setText(first);
        completer.install(field, Optional.empty());
        toggles = new TextSearchToggles(List.of(field), () -> ask(true));
        field.addActionListener(event -> ask(true));
        field.getDocument().addDocumentListener(Widgets.onEdit(() -> ask(false)));
        Widgets.onKey(field, "DOWN", this::enterOnceAnswered);
        Widgets.onKey(field, "ESCAPE", this::enterResults);
        keep = Widgets.button("Keep as Sheet…", () -> actions.run(WindowCommandIds.KEEP_AS_SHEET));
        keep.setEnabled(false);

        JPanel bar = Widgets.panel(new BorderLayout(px(8), px(5)), ThemeColor.PAPER);
        bar.setBorder(Widgets.ruleBelow(10, 15, 5, 15));
        bar.add(field, BorderLayout.CENTER);
        JPanel buttons = Widgets.panel(new BorderLayout(px(6), 0), ThemeColor.PAPER);
        buttons.add(Widgets.button("Build…", () -> actions.run(WindowCommandIds.QUERY_DIALOG)), BorderLayout.WEST);
        buttons.add(keep, BorderLayout.EAST);
        bar.add(buttons, BorderLayout.EAST);
        bar.add(messageAndOptions(), BorderLayout.SOUTH);
        below.add(Widgets.scrolling(termTable()), "terms");
        below.add(results, "results");
        below.add(Widgets.panel(new BorderLayout(), ThemeColor.PAPER), "searching");
        add(bar, BorderLayout.NORTH);
        add(below, BorderLayout.CENTER);
        addHierarchyListener(event -> {
            if (waitsToRun && isShowing()) {
                ask(true);
            }
        });
    }

    public void focusBox() {
        box.focus();
    }

    /** Runs a query with no filter, so that an earlier choice cannot hide its results. */
    public void run(String query) {
        isResetting = true;
        scope.setSelectedIndex(0);
        access.setSelectedIndex(0);
        isResetting = false;
        field.setText(query);
        ask(true);
        focusBox();
    }

    public String answered() {
        return answered;
    }

    /** What was typed to get the present results. */
    public String title() {
        return title.isEmpty() ? "Query" : title;
    }

    /** Returns the {@link System#nanoTime} at which the result arrived. */
    public long answeredAt() {
        return answeredAt;
    }

    private void enterOnceAnswered() {
        if (!isRunning) {
            enterResults();
            return;
        }
        int question = lastQuestion.get();

        // It runs after this panel's query, and only while that is still the latest.
        backend.lookUp(this, () -> question == lastQuestion.get(), true, snapshot -> field, any -> {
            if (field.isFocusOwner()) {
                enterResults();
            }
        });
    }

    private void enterResults() {
        if (results.isShowing()) {
            results.takeFocus();
        }
    }

    /** @param run false to only check the syntax, while the query is being typed */
    private void ask(boolean run) {
        int question = lastQuestion.incrementAndGet();
        String text = field.getText();
        var request =
                new SearchRequest(toggles.patternFor(text), chosenIn(scope), chosenIn(access), chosenIn(grouping));
        List<TermDeclaration> terms = Query.terms(backend.experts());
        boolean isPlain = request.isPlainText(terms);
        String query = request.query(terms);
        toggles.setEnabled(isPlain);
        access.setVisible(!isPlain && request.usesOfField().isPresent());
        waitsToRun = false;
        isRunning = run && !text.isBlank();
        box.say(isRunning ? "Searching…" : HINT, 0);
        if (text.isBlank()) {
            cards.show(below, "terms");
            return;
        }
        if (run && !results.isVisible()) {
            cards.show(below, "searching");
        }
        BooleanSupplier wanted = () -> question == lastQuestion.get();
        backend.query(
                this,
                "Query " + text,
                wanted,
                snapshot -> run
                        ? Optional.of(QueryResultOrError.of(snapshot, query, request.grouping(), backend.experts()))
                        : QueryResultOrError.syntaxErrorIn(query, backend.experts()),
                // While the query is being typed, ignore errors in its last, unfinished word.
                answer -> answer.filter(found -> run || found.column() <= text.lastIndexOf(' '))
                        .ifPresent(found -> show(found, text, query)),
                () -> {
                    isRunning = false;
                    box.say("Cancelled. Enter runs it again.", 0);
                    stopWaiting();
                });
    }

    private void show(QueryResultOrError answer, String text, String query) {
        isRunning = false;
        SheetEntryList listing = answer.listing();
        box.say((listing == null ? "" : answer.count() + "  ·  ") + answer.message(), answer.column());
        if (listing != null) {
            answered = query;
            title = text;
            answeredAt = System.nanoTime();
            completer.remember(text);
            keep.setEnabled(true);
            cards.show(below, "results");
            results.showList(listing);
            results.model().showHits(query, answer.hits());
            results.model().showHeadings(answer.headings(), Map.of());
        } else {
            stopWaiting();
        }
    }

    private void stopWaiting() {
        if (!results.isVisible()) {
            cards.show(below, "terms");
        }
    }

    private JPanel messageAndOptions() {
        JPanel options = Widgets.panel(new FlowLayout(FlowLayout.RIGHT, px(4), 0), ThemeColor.PAPER);
        for (JComboBox<?> option : List.of(access, scope, grouping)) {
            options.add(option);
            option.addItemListener(event -> {
                if (event.getStateChange() == ItemEvent.SELECTED && !isResetting) {
                    ask(true);
                }
            });
        }
        access.setVisible(false);
        box.message().setBorder(Widgets.padding(3, 0, 0, 0));
        JPanel line = Widgets.panel(new BorderLayout(px(8), 0), ThemeColor.PAPER);
        line.add(box.message(), BorderLayout.CENTER);
        line.add(options, BorderLayout.EAST);
        return line;
    }

    private static <T> JComboBox<T> choice(T[] values, String name) {
        var choice = new JComboBox<>(values);
        choice.getAccessibleContext().setAccessibleName(name);
        return Widgets.styled(choice, "padding: 1,6,1,2; minimumWidth: 0");
    }

    private static <T> T chosenIn(JComboBox<T> choice) {
        return choice.getItemAt(choice.getSelectedIndex());
    }

    private JPanel termTable() {
        JPanel table = Widgets.panel(new GridBagLayout(), ThemeColor.PAPER);
        var cell = new GridBagConstraints();
        cell.anchor = GridBagConstraints.BASELINE_LEADING;
        cell.insets = Widgets.insets(3, 8, 3, 16);
        for (TermDeclaration term : Query.terms(backend.experts())) {
            JLabel key = Widgets.label(term.key() + ":" + term.parameter(), ThemeColor.KEYWORD);
            key.setFont(state.fonts().code());
            cell.gridx = 0;
            table.add(key, cell);
            cell.gridx = 1;
            table.add(Widgets.label(term.help(), ThemeColor.MUTED), cell);
        }
        JPanel page = Widgets.panel(new FlowLayout(FlowLayout.LEFT, px(15), px(12)), ThemeColor.PAPER);
        page.add(table);
        return page;
    }
}
