package sheets.ui.panel.inspect;

import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;
import sheets.core.query.QueryResult;
import sheets.service.DiagnosticsCollector;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.look.CliMessageGuiAdapter;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.dock.DockableTab;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;

/** Lists the errors in the whole project, including its drafts. It checks only while it is visible. */
public final class ProblemsPanel {
    private static final int PAUSE_MILLIS = 700;
    private static final int MOST_FRAGMENTS = 200;
    private static final String QUERY = "problem:error";

    private record Found(List<SidePanelRow> lines, int problems) {}

    private final AsyncProjectAccess backend;
    private final EditorTabManager tabs;
    private final FragmentNavigator navigator;
    private final OpenFragments texts;
    private final IntConsumer counted;
    private final SidePanelList lines;
    private final Timer pause = Widgets.delayed(PAUSE_MILLIS, this::check);
    private boolean outOfDate = true;
    private boolean checking;
    private boolean cancelled;

    public ProblemsPanel(
            AsyncProjectAccess backend,
            EditorTabManager tabs,
            FragmentNavigator navigator,
            OpenFragments texts,
            SidePanelListFactory sidePanels,
            IntConsumer counted) {
        this.backend = backend;
        this.tabs = tabs;
        this.navigator = navigator;
        this.texts = texts;
        this.counted = counted;

        lines = sidePanels.list(
                "Problems", "No errors. The compiler's errors, in the project and in your drafts, are listed here.");
        lines.show(List.of(SidePanelRow.faint("Checking the project…")), false);
        Runnable outdate = () -> {
            outOfDate = true;
            pause.restart();
        };
        backend.addListener(events -> outdate.run());
        texts.addListener(outdate);
        lines.component().addHierarchyListener(event -> SwingUtilities.invokeLater(this::check));
    }

    public DockableTab.Content content() {
        return lines.content();
    }

    private void check() {
        if (checking || cancelled || !outOfDate || !lines.component().isShowing()) {
            return;
        }
        checking = true;
        outOfDate = false;
        Map<FragmentId, String> drafts = texts.draftTexts();
        Function<Snapshot, Found> search = snapshot -> find(new Assistant.Editing(snapshot, drafts));
        backend.query(this, "Checking the project", () -> true, search, this::show, this::stop);
    }

    private void show(Found found) {
        checking = false;
        lines.show(found.lines(), true);
        counted.accept(found.problems());
        pause.restart();
    }

    private void stop() {
        checking = false;
        cancelled = true;
        counted.accept(0);
        SidePanelRow retry = SidePanelRow.faint("The check was cancelled.").withAction("Check Again", () -> {
            cancelled = false;
            outOfDate = true;
            check();
        });
        lines.show(List.of(retry), false);
    }

    private Found find(Assistant.Editing editing) {
        try {
            QueryResult result = Query.parse(QUERY, backend.experts()).run(editing.snapshot());
            List<Fragment> broken = result.fragments();
            Map<FragmentId, Fragment> chosen = new LinkedHashMap<>();
            Stream.concat(
                            editing.snapshot().findAll(editing.drafts().keySet()),
                            broken.stream().limit(MOST_FRAGMENTS))
                    .filter(it -> it.place().isPresent())
                    .forEach(it -> chosen.put(it.id(), it));
            Map<FragmentId, List<Assistant.Finding>> findings =
                    DiagnosticsCollector.of(chosen.keySet(), editing, backend.experts());
            List<SidePanelRow> all = new ArrayList<>();
            result.caveats().forEach(caveat -> all.add(remark(caveat)));
            int problems = 0;
            for (Fragment fragment : chosen.values()) {
                List<Assistant.Finding> errors = findings.getOrDefault(fragment.id(), List.of()).stream()
                        .filter(Assistant.Finding::isError)
                        .toList();
                if (!errors.isEmpty()) {
                    all.add(SidePanelRow.heading(FragmentDisplayName.of(fragment)));
                }
                errors.forEach(error -> all.add(lineOf(fragment, editing.textOf(fragment.id()), error)));
                problems += errors.size();
            }
            if (broken.size() > MOST_FRAGMENTS) {
                all.add(SidePanelRow.faint("And " + count(broken.size() - MOST_FRAGMENTS, "more fragment"))
                        .withAction("Open All", () -> tabs.runQuery(QUERY)));
            }
            return new Found(all, problems);
        } catch (Refusal refusal) {
            return new Found(List.of(remark(refusal.getMessage())), 0);
        }
    }

    private static SidePanelRow remark(String message) {
        String text = CliMessageGuiAdapter.of(message);
        return SidePanelRow.faint(text).withTooltip(text);
    }

    private SidePanelRow lineOf(Fragment fragment, String text, Assistant.Finding error) {
        int line = fragment.place().orElseThrow().line()
                + FragmentViewModel.lineEnds(text.substring(0, Math.min(error.start(), text.length())));
        CaretDestination spot = CaretDestination.of(fragment).at(line, CaretDestination.AFTER_INDENT);
        FragmentId file = FragmentViewModel.fileOf(fragment).orElseThrow().id();
        return SidePanelRow.of(SidePanelRow.Style.NESTED, error.message().replaceAll("\\s+", " "), String.valueOf(line))
                .withTooltip(error.message())
                .withAction("Go To", () -> navigator.goTo(spot, file));
    }
}
