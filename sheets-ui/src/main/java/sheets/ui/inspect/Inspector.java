package sheets.ui.inspect;

import static java.util.Objects.requireNonNull;

import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.command.CoreCommands;
import sheets.ui.action.Need;
import sheets.ui.column.Readers;
import sheets.ui.dock.Part;
import sheets.ui.frame.Workspace;
import sheets.ui.work.Activity;

/** Adds the Context, Attributes, History, Drafts, Problems, Tasks and Activity panels. */
public final class Inspector {
    private static final Line GAP = Line.of(Line.Rank.FAINT, "", "");

    private final Workspace workspace;
    private final AttributesPage attributes;
    private @Nullable CaretPanel attributesPanel;

    private Inspector(Workspace workspace) {
        this.workspace = workspace;
        attributes = new AttributesPage(workspace);
    }

    public static void install(Workspace workspace) {
        var inspector = new Inspector(workspace);
        workspace.addPanel("context", "Context", () -> new ContextPanel(workspace).content());
        workspace.addPanel("attributes", "Attributes", inspector::attributes);
        workspace.addPanel("history", "History", inspector::history);
        Part drafts = workspace.addPanel("drafts", "Drafts", () -> new DraftsPanel(workspace).content());
        workspace
                .host()
                .texts()
                .addListener(() -> drafts.setTitle(
                        counted("Drafts", workspace.backend().drafts().all().size())));
        workspace.addPanel(
                "problems",
                "Problems",
                () -> new ProblemsPanel(
                                workspace,
                                number -> workspace
                                        .docks()
                                        .part("problems")
                                        .ifPresent(part -> part.setTitle(counted("Problems", number))))
                        .content());
        workspace.addPanel("tasks", "Tasks", () -> new TasksPanel(workspace).content());
        workspace.addPanel("activity", "Activity", inspector::activity);
        workspace
                .host()
                .actions()
                .add(
                        CoreCommands.SET_ATTRIBUTES,
                        "Set an Attribute…",
                        new Need<>(
                                () -> workspace.selection().fragment().or(workspace.selection()::sheet),
                                "Put the caret in a fragment first."),
                        inspector.attributes::askForNew);
    }

    private static String counted(String title, int number) {
        return number == 0 ? title : title + "  " + number;
    }

    private Part.Content attributes() {
        var lastCommits = new LastCommits(
                workspace.backend(), () -> requireNonNull(attributesPanel).readAgain());
        attributesPanel = new CaretPanel(
                workspace, "Attributes", "The attributes of the fragment at the caret are shown here.", subject -> {
                    List<Line> lastCommit =
                            subject.fragment().map(lastCommits::of).orElse(List.of());
                    return snapshot -> joined(
                            subject.fragment()
                                    .flatMap(snapshot::find)
                                    .map(it -> attributes.linesOf(snapshot, it, lastCommit))
                                    .orElse(List.of()),
                            subject.sheet()
                                    .flatMap(snapshot::find)
                                    .map(it -> attributes.linesOf(snapshot, it, List.of()))
                                    .orElse(List.of()));
                });
        return attributesPanel.content();
    }

    private Part.Content history() {
        var history = new HistoryPage(workspace);
        return new CaretPanel(
                        workspace,
                        "History",
                        "",
                        subject -> snapshot -> joined(
                                subject.fragment()
                                        .flatMap(snapshot::find)
                                        .map(it -> history.editionsOf(snapshot, it))
                                        .orElse(List.of()),
                                history.steps(snapshot)))
                .content();
    }

    private Part.Content activity() {
        var lines = new LineList("Activity", "Messages and warnings are kept here.", workspace);
        Runnable show = () -> lines.show(
                workspace.activity().items().stream().map(this::lineOf).toList(), false);
        workspace.activity().addListener(show);
        show.run();
        return new Part.Content(lines.component(), lines::focus);
    }

    private Line lineOf(Activity.Item item) {
        String time = item.time().truncatedTo(ChronoUnit.SECONDS).format(DateTimeFormatter.ISO_LOCAL_TIME);
        return Line.of(
                        item.isWarning() ? Line.Rank.ALARM : Line.Rank.PLAIN,
                        item.message().replace('\n', ' '),
                        time)
                .explained(item.message())
                .offering(
                        "Show",
                        () -> workspace
                                .prompts()
                                .report(
                                        "At " + time,
                                        Readers.of(
                                                "",
                                                (item.message().replace(". ", ".\n") + "\n\n" + item.details()).strip(),
                                                workspace.host()),
                                        List.of()));
    }

    private static List<Line> joined(List<Line> upper, List<Line> lower) {
        return Stream.of(upper, upper.isEmpty() || lower.isEmpty() ? List.<Line>of() : List.of(GAP), lower)
                .flatMap(List::stream)
                .toList();
    }
}
