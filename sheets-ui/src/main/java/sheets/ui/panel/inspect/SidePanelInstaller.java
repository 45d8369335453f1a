package sheets.ui.panel.inspect;

import static java.util.Objects.requireNonNull;

import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.command.CoreCommands;
import sheets.ui.background.ActivityLog;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.dock.DockablePart;
import sheets.ui.workbench.frame.WindowContext;

/** Adds the Context, Attributes, History, Drafts, Problems, Tasks and Activity panels. */
public final class SidePanelInstaller {
    private static final SidePanelRow GAP = SidePanelRow.of(SidePanelRow.Style.FAINT, "", "");

    private final WindowContext workspace;
    private final AttributesPanelRows attributes;
    private @Nullable CaretTrackingPanel attributesPanel;

    private SidePanelInstaller(WindowContext workspace) {
        this.workspace = workspace;
        attributes = new AttributesPanelRows(workspace);
    }

    public static void install(WindowContext workspace) {
        var inspector = new SidePanelInstaller(workspace);
        workspace.addPanel("context", "Context", () -> new CaretContextPanel(workspace).content());
        workspace.addPanel("attributes", "Attributes", inspector::attributes);
        workspace.addPanel("history", "History", inspector::history);
        DockablePart drafts = workspace.addPanel("drafts", "Drafts", () -> new DraftsPanel(workspace).content());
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
        workspace.addPanel("tasks", "Tasks", () -> new BackgroundTasksPanel(workspace).content());
        workspace.addPanel("activity", "Activity", inspector::activity);
        workspace
                .host()
                .actions()
                .add(
                        CoreCommands.SET_ATTRIBUTES,
                        "Set an Attribute…",
                        new CommandPrecondition<>(
                                () -> workspace.selection().fragment().or(workspace.selection()::sheet),
                                "Put the caret in a fragment first."),
                        inspector.attributes::askForNew);
    }

    private static String counted(String title, int number) {
        return number == 0 ? title : title + "  " + number;
    }

    private DockablePart.Content attributes() {
        var lastCommits = new LastGitCommitLoader(
                workspace.backend(), () -> requireNonNull(attributesPanel).readAgain());
        attributesPanel = new CaretTrackingPanel(
                workspace, "Attributes", "The attributes of the fragment at the caret are shown here.", subject -> {
                    List<SidePanelRow> lastCommit =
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

    private DockablePart.Content history() {
        var history = new HistoryPanelRows(workspace);
        return new CaretTrackingPanel(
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

    private DockablePart.Content activity() {
        var lines = new SidePanelList("Activity", "Messages and warnings are kept here.", workspace);
        Runnable show = () -> lines.show(
                workspace.activity().items().stream().map(this::lineOf).toList(), false);
        workspace.activity().addListener(show);
        show.run();
        return new DockablePart.Content(lines.component(), lines::focus);
    }

    private SidePanelRow lineOf(ActivityLog.Item item) {
        String time = item.time().truncatedTo(ChronoUnit.SECONDS).format(DateTimeFormatter.ISO_LOCAL_TIME);
        return SidePanelRow.of(
                        item.isWarning() ? SidePanelRow.Style.ALARM : SidePanelRow.Style.PLAIN,
                        item.message().replace('\n', ' '),
                        time)
                .withTooltip(item.message())
                .withAction(
                        "Show",
                        () -> workspace
                                .prompts()
                                .report(
                                        "At " + time,
                                        ReadOnlyEditors.of(
                                                "",
                                                (item.message().replace(". ", ".\n") + "\n\n" + item.details()).strip(),
                                                workspace.host()),
                                        List.of()));
    }

    private static List<SidePanelRow> joined(List<SidePanelRow> upper, List<SidePanelRow> lower) {
        return Stream.of(upper, upper.isEmpty() || lower.isEmpty() ? List.<SidePanelRow>of() : List.of(GAP), lower)
                .flatMap(List::stream)
                .toList();
    }
}
