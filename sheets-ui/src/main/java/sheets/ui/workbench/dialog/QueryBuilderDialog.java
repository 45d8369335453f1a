package sheets.ui.workbench.dialog;

import static java.util.Objects.requireNonNull;
import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;
import sheets.core.query.QueryTextEditor;
import sheets.core.term.TermDeclaration;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.look.ListCellRenderers;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.panel.query.QueryCompletionInstaller;
import sheets.ui.panel.query.QueryInputField;
import sheets.ui.panel.query.QueryResultOrError;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.PromptDialogs;

/** Builds a query with one form for each declared term. The query text is the model, and the forms follow it. */
public final class QueryBuilderDialog {
    private static final int PAUSE_MILLIS = 200;

    /** Where the results go: a sheet, or the query tab if that is empty. */
    private record Target(String title, Optional<FragmentId> sheet) {
        @Override
        public String toString() {
            return Widgets.plain(title);
        }
    }

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final PromptDialogs prompts;
    private final EditorSettings state;
    private final QueryCompletionInstaller completer;
    private final QueryInputField box;
    private final JList<TermDeclaration> terms;
    private final JPanel termPlace = new JPanel(new BorderLayout());
    private final JLabel count = Widgets.label("", ThemeColor.TEXT);
    private final JComboBox<Target> target = new JComboBox<>();
    private final Timer pause = Widgets.delayed(PAUSE_MILLIS, this::ask);
    private final AtomicInteger latest = new AtomicInteger();
    private @Nullable QueryTermPanel panel;

    public QueryBuilderDialog(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            PromptDialogs prompts,
            EditorSettings state,
            QueryCompletionInstaller completer) {
        this.backend = backend;
        this.actions = actions;
        this.tabs = tabs;
        this.prompts = prompts;
        this.state = state;
        this.completer = completer;

        box = new QueryInputField(state.fonts());
        terms = new JList<>(Query.terms(backend.experts()).toArray(TermDeclaration[]::new));
    }

    /** Opens the dialog with the query of the current tab. */
    public void open() {
        backend.readAndOpen(QueryBuilderDialog::targetsIn, targets -> show(tabs.answeredQuery(), targets));
    }

    private static List<Target> targetsIn(Snapshot snapshot) {
        return Stream.concat(
                        Stream.of(new Target("The query tab", Optional.empty())),
                        snapshot.sheets().stream()
                                .filter(sheet -> snapshot.stateOf(sheet.id())
                                        .filter(state -> !state.frozen())
                                        .isPresent())
                                .map(sheet -> new Target(sheet.name(), Optional.of(sheet.id()))))
                .toList();
    }

    private void show(String query, List<Target> targets) {
        JTextField field = box.field();
        completer.install(field, Optional.empty());
        field.addActionListener(event -> prompts.closeThen(this::run));
        field.getDocument().addDocumentListener(Widgets.onEdit(this::followText));
        box.message().setPreferredSize(new Dimension(0, px(36)));
        targets.forEach(target::addItem);
        target.getAccessibleContext().setAccessibleName("Results go to");

        Widgets.setUpList(terms, "Terms", 250, 25);
        terms.setCellRenderer((list, term, index, selected, focused) -> {
            Optional<QueryTextEditor.Clause> clause = new QueryTextEditor(field.getText()).find(term.key());
            String value =
                    clause.map(it -> (it.negated() ? "not " : "") + it.value()).orElse("");
            return ListCellRenderers.of(list, selected, term.key(), value, ThemeColor.ACCENT);
        });

        terms.addListSelectionListener(event -> showPanel());
        Widgets.onKey(terms, "ENTER", () -> requireNonNull(panel).focus());
        DialogListHelpers.findByLetters(terms, TermDeclaration::key);
        terms.setSelectedIndex(0);

        var top = new JPanel(new BorderLayout(0, px(6)));
        top.add(field, BorderLayout.NORTH);
        top.add(box.message(), BorderLayout.CENTER);
        var bottom = new JPanel(new BorderLayout(px(8), 0));
        var where = new JPanel(new BorderLayout(px(8), 0));
        where.add(Widgets.label("Results go to", ThemeColor.MUTED), BorderLayout.WEST);
        where.add(target, BorderLayout.CENTER);
        bottom.add(count, BorderLayout.CENTER);
        bottom.add(where, BorderLayout.EAST);
        var content = new JPanel(new BorderLayout(px(18), px(8)));
        content.add(top, BorderLayout.NORTH);
        content.add(Widgets.framed(terms), BorderLayout.WEST);
        content.add(termPlace, BorderLayout.CENTER);
        content.add(bottom, BorderLayout.SOUTH);
        content.addHierarchyListener(event -> latest.addAndGet(content.isShowing() ? 0 : 1));
        var buttons =
                List.of(new LabeledAction("Run", this::run), new LabeledAction("Keep as Live Sheet…", this::keep));
        prompts.dialog("Query", content, new Dimension(860, 480), buttons, field);
        field.setText(query);
        followText();
    }

    private void showPanel() {
        TermDeclaration term = terms.getSelectedValue();
        if (term != null) {
            panel = new QueryTermPanel(term, state, completer, box.field(), () -> prompts.closeThen(this::run));
            termPlace.removeAll();
            termPlace.add(panel.component(), BorderLayout.NORTH);
            termPlace.revalidate();
            termPlace.repaint();
        }
    }

    private void followText() {
        latest.incrementAndGet();
        requireNonNull(panel).followQuery();
        terms.repaint();
        pause.restart();
    }

    private void ask() {
        String text = box.field().getText();
        int question = latest.get();
        count.setText(text.isBlank() ? "" : "Counting…");
        if (text.isBlank() || !box.field().isShowing()) {
            box.say("Choose a term below and give it a value, or type the query here.", 0);
            return;
        }
        Function<Snapshot, QueryResultOrError> search =
                snapshot -> QueryResultOrError.of(snapshot, text, backend.experts());
        Consumer<QueryResultOrError> show = answer -> {
            count.setText(answer.count());
            box.say(answer.message(), answer.column());
        };
        backend.query(this, "Counting " + text, () -> question == latest.get(), search, show, () -> count.setText(""));
    }

    private void run() {
        String text = box.field().getText();
        Optional<FragmentId> sheet = target.getItemAt(target.getSelectedIndex()).sheet();
        if (sheet.isEmpty() || text.isBlank()) {
            tabs.runQuery(text);
            return;
        }
        backend.query(
                this,
                "Query " + text,
                () -> true,
                snapshot -> QueryResultOrError.of(snapshot, text, backend.experts()),
                answer -> {
                    SheetEntryList found = answer.listing();
                    if (found == null || found.size() == 0) {
                        tabs.runQuery(text);
                    } else {
                        completer.remember(text);
                        Request request = Request.on(found.ids()).onSheet(sheet.get());
                        backend.runAndOpen(CoreCommands.ADD_TO_SHEET, request, commit -> tabs.openSheet(sheet.get()));
                    }
                });
    }

    /** Creates a live sheet. A query that is refused opens in the query tab, so that it is not lost. */
    private void keep() {
        String text = box.field().getText();
        if (text.isBlank()) {
            actions.fail("A live sheet needs a query.");
            return;
        }
        completer.remember(text);
        prompts.ask("Name of the live sheet", text, name -> {
            Request request = Request.on().withQuery(text).withText(name);
            backend.typeAhead().holdWhileOpening();
            backend.run(CoreCommands.NEW_SHEET, request, tabs::openNewSheet, refusal -> {
                backend.notices().show(refusal);
                tabs.runQuery(text);
            });
        });
    }
}
