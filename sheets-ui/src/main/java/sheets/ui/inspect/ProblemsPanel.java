package sheets.ui.inspect;

import static sheets.core.text.English.count;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.query.Query;
import sheets.core.query.QueryResult;
import sheets.service.Diagnostics;
import sheets.ui.dock.Part;
import sheets.ui.frame.Workspace;
import sheets.ui.sheet.Spot;
import sheets.ui.text.Caption;
import sheets.ui.text.Loaded;
import sheets.ui.work.Backend;

/** Lists the errors in the whole project, including its drafts. It checks only while it is visible. */
final class ProblemsPanel {
    private static final int PAUSE_MILLIS = 700;
    private static final int MOST_FRAGMENTS = 200;
    private static final String QUERY = "problem:error";

    private record Found(List<Line> lines, int problems) {}

    private final Workspace workspace;
    private final Backend backend;
    private final IntConsumer counted;
    private final LineList lines;
    private final Timer pause = new Timer(PAUSE_MILLIS, event -> check());
    private boolean outOfDate = true;
    private boolean checking;
    private boolean cancelled;

    ProblemsPanel(Workspace workspace, IntConsumer counted) {
        this.workspace = workspace;
        this.counted = counted;
        backend = workspace.backend();
        lines = new LineList(
                "Problems",
                "No errors. The compiler's errors, in the project and in your drafts, are listed here.",
                workspace);
        lines.show(List.of(Line.of(Line.Rank.FAINT, "Checking the project…", "")), false);
        pause.setRepeats(false);
        Runnable outdate = () -> {
            outOfDate = true;
            pause.restart();
        };
        backend.addListener(events -> outdate.run());
        workspace.host().texts().addListener(outdate);
        lines.component().addHierarchyListener(event -> SwingUtilities.invokeLater(this::check));
    }

    Part.Content content() {
        return new Part.Content(lines.component(), lines::focus);
    }

    private void check() {
        if (checking || cancelled || !outOfDate || !lines.component().isShowing()) {
            return;
        }
        checking = true;
        outOfDate = false;
        Map<FragmentId, String> drafts = workspace.host().texts().draftTexts();
        backend.query(
                "Checking the project",
                () -> true,
                snapshot -> find(new Assistant.Editing(snapshot, drafts)),
                found -> {
                    checking = false;
                    lines.show(found.lines(), true);
                    counted.accept(found.problems());
                    pause.restart();
                },
                this::stop);
    }

    private void stop() {
        checking = false;
        cancelled = true;
        counted.accept(0);
        lines.show(
                List.of(Line.of(Line.Rank.FAINT, "The check was cancelled.", "").offering("Check Again", () -> {
                    cancelled = false;
                    outOfDate = true;
                    check();
                })),
                false);
    }

    private Found find(Assistant.Editing editing) {
        try {
            QueryResult result = Query.parse(QUERY, backend.experts()).run(editing.snapshot());
            List<Fragment> broken = result.fragments();
            Map<FragmentId, Fragment> chosen = new LinkedHashMap<>();
            Stream.concat(
                            editing.drafts().keySet().stream().flatMap(id -> editing.snapshot().find(id).stream()),
                            broken.stream().limit(MOST_FRAGMENTS))
                    .filter(it -> it.place().isPresent())
                    .forEach(it -> chosen.put(it.id(), it));
            Map<FragmentId, List<Assistant.Finding>> findings =
                    Diagnostics.of(chosen.keySet(), editing, backend.experts());
            List<Line> all = new ArrayList<>();
            result.caveats()
                    .forEach(caveat ->
                            all.add(Line.of(Line.Rank.FAINT, caveat, "").explained(caveat)));
            int problems = 0;
            for (Fragment fragment : chosen.values()) {
                List<Assistant.Finding> errors = findings.getOrDefault(fragment.id(), List.of()).stream()
                        .filter(Assistant.Finding::isError)
                        .toList();
                all.addAll(errors.isEmpty() ? List.of() : List.of(Line.of(Line.Rank.HEADING, Caption.of(fragment))));
                errors.forEach(error -> all.add(lineOf(fragment, editing.textOf(fragment.id()), error)));
                problems += errors.size();
            }
            if (broken.size() > MOST_FRAGMENTS) {
                all.add(Line.of(Line.Rank.FAINT, "And " + count(broken.size() - MOST_FRAGMENTS, "more fragment"), "")
                        .offering("Open All", () -> workspace.tabs().runQuery(QUERY)));
            }
            return new Found(all, problems);
        } catch (Refusal refusal) {
            return new Found(
                    List.of(Line.of(Line.Rank.FAINT, refusal.getMessage(), "").explained(refusal.getMessage())), 0);
        }
    }

    private Line lineOf(Fragment fragment, String text, Assistant.Finding error) {
        int line = fragment.place().orElseThrow().line()
                + Loaded.lineEnds(text.substring(0, Math.min(error.start(), text.length())));
        Spot spot = Spot.of(fragment).at(line, Spot.AFTER_INDENT);
        FragmentId file = Spot.fileOf(fragment).orElseThrow().id();
        return Line.of(Line.Rank.NESTED, error.message().replaceAll("\\s+", " "), String.valueOf(line))
                .explained(error.message())
                .offering("Go To", () -> workspace.navigator().goTo(spot, file));
    }
}
