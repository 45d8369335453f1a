package sheets.ui.find;

import static sheets.core.text.English.count;
import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.border.CompoundBorder;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Match;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;
import sheets.core.query.QuerySyntaxException;
import sheets.core.query.Search;
import sheets.core.term.TermDeclaration;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.SheetHost;
import sheets.ui.column.SheetView;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Listing;
import sheets.ui.work.Backend;

/** The query box, above its result. Until there is one, it lists the terms. */
public final class QueryPanel extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final String HINT =
            "Terms side by side must all hold; or, not and brackets work as usual. Enter runs it.";

    /** Either a result with its description, or a mistake with its column. */
    private record Answer(@Nullable Listing listing, String message, int column) {}

    private final transient Backend backend;
    private final transient AtomicInteger lastQuestion = new AtomicInteger();
    private final SheetView results;
    private final transient QueryBox box;
    private final JTextField field;
    private final JButton keep;
    private final JPanel below = new JPanel(new CardLayout());
    private String answered = "";

    public QueryPanel(SheetView results, SheetHost host) {
        super(new BorderLayout());
        this.results = results;
        backend = host.backend();
        box = new QueryBox(host.fonts());
        box.say(HINT, 0);
        field = box.field();
        field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "text:TODO not file:**/test/**");

        field.addActionListener(event -> ask(true));
        field.getDocument().addDocumentListener(Widgets.onEdit(() -> ask(false)));
        Widgets.onKey(field, "DOWN", this::enterResults);
        Widgets.onKey(field, "ESCAPE", this::enterResults);
        keep = Widgets.button("Keep as Sheet…", () -> host.actions().run(WindowCommands.KEEP_AS_SHEET));
        keep.setEnabled(false);

        JPanel bar = Widgets.panel(new BorderLayout(px(8), px(7)), Ink.PAPER);
        bar.setBorder(new CompoundBorder(Widgets.rule(0, 0, 1, 0), Widgets.padding(12, 15, 9, 15)));
        bar.add(field, BorderLayout.CENTER);
        bar.add(keep, BorderLayout.EAST);
        bar.add(box.message(), BorderLayout.SOUTH);
        below.add(Widgets.scrolling(termTable(host)), "terms");
        below.add(results, "results");
        add(bar, BorderLayout.NORTH);
        add(below, BorderLayout.CENTER);
    }

    public void focusBox() {
        box.focus();
    }

    /** Runs a query as if it had been typed. */
    public void run(String query) {
        field.setText(query);
        ask(true);
        focusBox();
    }

    /** The query whose result is shown. */
    public String answered() {
        return answered;
    }

    private void enterResults() {
        if (results.isShowing()) {
            results.takeFocus();
        }
    }

    /** @param run false to check the text only, as it is typed */
    private void ask(boolean run) {
        int question = lastQuestion.incrementAndGet();
        String text = field.getText();
        box.say(run && !text.isBlank() ? "Searching…" : HINT, 0);
        if (text.isBlank()) {
            ((CardLayout) below.getLayout()).show(below, "terms");
            return;
        }
        Function<Snapshot, Optional<Answer>> job =
                snapshot -> question == lastQuestion.get() ? answer(snapshot, text, run) : Optional.empty();
        backend.query(
                () -> question == lastQuestion.get(),
                job,
                answer -> answer.filter(any -> question == lastQuestion.get()).ifPresent(found -> {
                    // A query that is still being typed is always wrong at its end.
                    if (run || found.column() <= text.lastIndexOf(' ')) {
                        show(found, text);
                    }
                }));
    }

    private Optional<Answer> answer(Snapshot snapshot, String text, boolean run) {
        try {
            Query query = Query.parse(text, backend.experts());
            if (!run) {
                return Optional.empty();
            }
            Search search = query.on(snapshot);
            List<Fragment> fragments =
                    search.results().stream().sorted(search.order()).toList();
            List<FragmentId> byName = fragments.stream()
                    .filter(each -> search.matchOf(each).equals(Optional.of(Match.NAME)))
                    .map(Fragment::id)
                    .toList();
            String found = count(fragments.size(), "result")
                    + (byName.isEmpty() ? "" : ", " + byName.size() + " by name only") + "  ·  " + search.description();
            return Optional.of(
                    new Answer(Listing.of("", fragments, search.highlights()).withNameMatches(byName), found, 0));
        } catch (QuerySyntaxException mistake) {
            return Optional.of(new Answer(null, mistake.getMessage(), mistake.column()));
        } catch (Refusal refusal) {
            return Optional.of(new Answer(null, refusal.getMessage(), 1));
        }
    }

    private void show(Answer answer, String text) {
        box.say(answer.message(), answer.column());
        Listing listing = answer.listing();
        if (listing != null) {
            answered = text;
            keep.setEnabled(true);
            ((CardLayout) below.getLayout()).show(below, "results");
            results.gather(listing);
        }
    }

    private static JPanel termTable(SheetHost host) {
        JPanel table = Widgets.panel(new GridBagLayout(), Ink.PAPER);
        var cell = new GridBagConstraints();
        cell.anchor = GridBagConstraints.BASELINE_LEADING;
        cell.insets = new Insets(px(3), px(8), px(3), px(16));
        for (TermDeclaration term : Query.terms(host.backend().experts())) {
            JLabel key = Widgets.label(term.key() + ":" + term.parameter(), Ink.KEYWORD);
            key.setFont(host.fonts().code());
            cell.gridx = 0;
            table.add(key, cell);
            cell.gridx = 1;
            table.add(Widgets.label(term.help(), Ink.MUTED), cell);
        }
        JPanel page = Widgets.panel(new FlowLayout(FlowLayout.LEFT, px(15), px(12)), Ink.PAPER);
        page.add(table);
        return page;
    }
}
