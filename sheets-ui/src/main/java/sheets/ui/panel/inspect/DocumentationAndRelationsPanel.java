package sheets.ui.panel.inspect;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.GridBagLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.Timer;
import javax.swing.border.CompoundBorder;
import sheets.core.change.Event;
import sheets.core.document.DocumentFinder;
import sheets.core.expert.Assistant;
import sheets.core.model.AttributeType;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;
import sheets.core.tool.TestStatus;
import sheets.service.testing.TestService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.look.PathShortener;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.dock.DockableTab;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;

/** Shows the signature and documentation of the name at the caret, and the relations of the fragment there. */
public final class DocumentationAndRelationsPanel {
    private static final int PAUSE_MILLIS = 600;
    private static final int LONGEST_TEXT = 420;
    private static final int MOST_TESTS = 5;

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final FragmentNavigator navigator;
    private final OpenFragments texts;
    private final JPanel panel = new JPanel(new BorderLayout());
    private final JPanel meaning = new JPanel(new GridBagLayout());
    private final JTextArea owner = Widgets.paragraph("", ThemeColor.MUTED);
    private final JTextArea signature = Widgets.paragraph("", ThemeColor.TEXT);
    private final JTextArea documentation = Widgets.paragraph("", ThemeColor.TEXT);
    private final CurrentFragmentInfoPanel relations;
    private final Timer pause = Widgets.delayed(PAUSE_MILLIS, this::ask);
    private final Map<String, String> counts = new ConcurrentHashMap<>();
    private final Map<FragmentId, List<RelatedCodeCount>> overriding = new ConcurrentHashMap<>();
    private volatile Optional<Assistant.Caret> caret = Optional.empty();
    private final AtomicInteger commits = new AtomicInteger();

    public DocumentationAndRelationsPanel(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            FragmentNavigator navigator,
            OpenFragments texts,
            EditorSettings state,
            EditorEventPublisher editorEvents,
            SidePanelListFactory sidePanels) {
        this.backend = backend;
        this.actions = actions;
        this.tabs = tabs;
        this.navigator = navigator;
        this.texts = texts;

        relations = sidePanels.followingCaret(
                "Context",
                "Put the caret in a name to see its signature and documentation here.",
                subject -> snapshot -> subject.fragment()
                        .flatMap(snapshot::find)
                        .map(it -> linesOf(snapshot, it))
                        .orElse(List.of()));
        owner.setFont(state.fonts().strongLabel());
        signature.setFont(state.fonts().lineNumber());
        var cell = Widgets.stacked(0, 7);
        List.of(owner, signature, documentation).forEach(text -> meaning.add(text, cell));
        meaning.setBorder(new CompoundBorder(Widgets.padding(14, 14, 0, 14), Widgets.ruleBelow(0, 0, 6, 0)));
        meaning.setVisible(false);
        panel.add(meaning, BorderLayout.NORTH);
        panel.add(relations.content().component(), BorderLayout.CENTER);
        editorEvents.onCaretMoved(this::follow);
        backend.addListener(events -> {
            if (events.stream().anyMatch(Event.Modified.class::isInstance)) {
                commits.incrementAndGet();
                counts.clear();
                overriding.clear();
                pause.restart();
            }
        });
        follow();
    }

    public DockableTab.Content content() {
        return new DockableTab.Content(panel, relations.content().focus());
    }

    private Optional<SheetCaret> cursor() {
        return tabs.caret().filter(it -> it.fragment().line() > 0);
    }

    private void follow() {
        Optional<Assistant.Caret> now = cursor().filter(any -> panel.isShowing())
                .map(it -> new Assistant.Caret(it.fragment().id(), it.isInCode() ? it.offset() : 0));
        if (!now.equals(caret)) {
            caret = now;
            pause.restart();
        }
    }

    /** Asks the compiler once the caret has stopped moving. The request is cancelled if the caret moves again. */
    private void ask() {
        Optional<Assistant.Caret> asked = caret;
        if (asked.isEmpty() || cursor().isEmpty()) {
            show(Optional.empty());
            return;
        }
        SheetCaret cursor = cursor().orElseThrow();
        if (!cursor.isInCode()) {
            // A folded entry or a diff has no name at the caret, but its callers can still be counted.
            show(Optional.empty());
            countFor(cursor.fragment().id());
            return;
        }
        FragmentDisplayName code = cursor.text().fragment().caption();
        var place = new Assistant.Caret(code.id(), cursor.offset());
        Map<FragmentId, String> drafts = texts.draftTexts();
        Assistant assistant = backend.experts().assistantFor(code.file());
        askQuietly(
                () -> asked.equals(caret),
                snapshot -> assistant.meaning(new Assistant.Editing(snapshot, drafts), place),
                this::show);
        countFor(code.id());
    }

    private void countFor(FragmentId id) {
        int version = commits.get();
        BooleanSupplier wanted = () -> version == commits.get()
                && caret.filter(it -> it.fragment().equals(id)).isPresent();
        askQuietly(
                wanted,
                snapshot -> snapshot.find(id)
                        .flatMap(this::mainListOf)
                        .filter(type -> !counts.containsKey(type.key() + id))
                        .flatMap(type ->
                                countOf(snapshot, id, type.key()).map(count -> Map.entry(type.key() + id, count))),
                found -> found.ifPresent(count -> {
                    counts.put(count.getKey(), count.getValue());
                    relations.readAgain();
                }));
        askQuietly(
                wanted,
                snapshot -> snapshot.find(id)
                        .filter(any -> !overriding.containsKey(id))
                        .map(it -> RelatedCodeCount.ofOverriding(snapshot, it, backend.experts())),
                found -> found.ifPresent(counted -> {
                    overriding.put(id, counted);
                    relations.readAgain();
                }));
    }

    /** Counts a list attribute. If it is also a query term, matches by name only are counted separately. */
    private Optional<String> countOf(Snapshot snapshot, FragmentId id, String key) {
        if (Query.terms(backend.experts()).stream().noneMatch(term -> term.key().equals(key))) {
            return snapshot.attribute(id, key, snapshot::isAbandoned)
                    .map(list -> String.valueOf(list.value().fragments().size()));
        }
        return Optional.of(RelatedCodeCount.of(key, key + ":@" + id, snapshot, backend.experts())
                .count());
    }

    /** Ignores a refusal, because the user did not ask for this information. */
    private <T> void askQuietly(
            BooleanSupplier wanted, Function<Snapshot, Optional<T>> job, Consumer<Optional<T>> then) {
        Function<Snapshot, Optional<T>> quiet = snapshot -> {
            try {
                return job.apply(snapshot);
            } catch (Refusal noAnswer) {
                return Optional.empty();
            }
        };
        backend.query(this, "", wanted, quiet, then);
    }

    private void show(Optional<Assistant.Meaning> found) {
        meaning.setVisible(found.isPresent());
        found.ifPresent(it -> {
            String text = it.documentation().split("\n\n", 2)[0].replace('\n', ' ');
            int room = meaning.getParent().getWidth() - px(40);
            owner.setText(PathShortener.fitting(it.owner(), '.', owner.getFontMetrics(owner.getFont()), room));
            signature.setText(it.signature());
            documentation.setText(Widgets.shortened(text, LONGEST_TEXT));
            List.of(owner, signature, documentation)
                    .forEach(part -> part.setVisible(!part.getText().isEmpty()));
        });
    }

    private Optional<AttributeType> mainListOf(Fragment fragment) {
        return backend.experts().attributes().stream()
                .filter(type -> fragment.kind().role() != Kind.Role.DATA
                        && type.isSlow()
                        && type.shape() != AttributeType.Shape.SCALAR
                        && type.appliesTo().test(fragment))
                .findFirst();
    }

    private List<SidePanelRow> linesOf(Snapshot snapshot, Fragment fragment) {
        FragmentDisplayName caption = FragmentDisplayName.of(fragment);
        List<SidePanelRow> lines = new ArrayList<>(List.of(SidePanelRow.heading(caption)));
        mainListOf(fragment).ifPresent(type -> {
            String key = type.key();
            String title = key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1);
            lines.add(SidePanelRow.plain(title, counts.getOrDefault(key + fragment.id(), "…"))
                    .withTooltip(type.help())
                    .withAction("Open Inline", () -> navigator.openInline(caption, key)));
        });
        overriding
                .getOrDefault(fragment.id(), List.of())
                .forEach(related -> lines.add(SidePanelRow.plain(related.label(), related.count())
                        .withAction("Open as a Sheet", () -> tabs.runQuery(related.query()))));
        TestStatus status = TestService.statusOf(snapshot, backend.experts(), List.of(fragment.id()))
                .get(fragment.id());
        if (status != null && !status.canBeRun()) {
            String query = "tests:@" + fragment.id();
            List<Fragment> tests = snapshot.query(query);
            lines.add(SidePanelRow.plain("Tests", tests.isEmpty() ? "none" : String.valueOf(tests.size()))
                    .withAction("Run", () -> actions.run("test-this-code")));
            tests.stream()
                    .limit(MOST_TESTS)
                    .forEach(test -> lines.add(SidePanelRow.nested(FragmentDisplayName.of(test))
                            .withAction("Open", () -> navigator.open(test.id(), 0))));
            if (tests.size() > MOST_TESTS) {
                lines.add(SidePanelRow.of(SidePanelRow.Style.NESTED, "All of them", "")
                        .withAction("Open as a Sheet", () -> tabs.runQuery(query)));
            }
        }
        int editions = snapshot.editions(fragment.id()).size();
        lines.add(SidePanelRow.plain("Editions", String.valueOf(editions))
                .withAction("Compare…", () -> actions.run("show-editions")));
        List<FragmentId> sheets = snapshot.sheetsShowing(fragment.id());
        lines.add(SidePanelRow.plain("Sheets", sheets.isEmpty() ? "none" : String.valueOf(sheets.size())));
        sheets.forEach(sheet -> lines.add(SidePanelRow.nested(FragmentDisplayName.of(snapshot.get(sheet)))
                .withAction("Open", () -> navigator.open(sheet, 0))));
        List<Fragment> links = DocumentFinder.linkingTo(snapshot, fragment);
        if (!links.isEmpty()) {
            long documents = links.stream().map(Fragment::lastFile).distinct().count();
            lines.add(SidePanelRow.plain("Documents", String.valueOf(documents)));
        }
        for (Fragment link : links) {
            String line = "line " + link.place().orElseThrow().line();
            lines.add(SidePanelRow.of(SidePanelRow.Style.NESTED, link.lastFile().orElse(""), line)
                    .withAction("Open", () -> navigator.open(link.id(), 0)));
        }
        return lines;
    }
}
