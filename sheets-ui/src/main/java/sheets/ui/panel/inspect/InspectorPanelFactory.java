package sheets.ui.panel.inspect;

import static java.util.Objects.requireNonNull;

import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.command.CoreCommands;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.ActivityLog;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.dock.DockableTab;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.PromptDialogs;

/** Builds the Attributes, History and Activity panels. */
public final class InspectorPanelFactory {
    private static final SidePanelRow GAP = SidePanelRow.faint("");

    private final AsyncProjectAccess backend;
    private final PromptDialogs prompts;
    private final ActivityLog activityLog;
    private final SidePanelListFactory sidePanels;
    private final AttributesPanelPresenter attributes;
    private final HistoryPanelPresenter history;
    private @Nullable CurrentFragmentInfoPanel attributesPanel;
    private @Nullable CurrentFragmentInfoPanel historyPanel;

    public InspectorPanelFactory(
            AsyncProjectAccess backend,
            PromptDialogs prompts,
            ActivityLog activityLog,
            SidePanelListFactory sidePanels,
            AttributesPanelPresenter attributes,
            HistoryPanelPresenter history) {
        this.backend = backend;
        this.prompts = prompts;
        this.activityLog = activityLog;
        this.sidePanels = sidePanels;
        this.attributes = attributes;
        this.history = history;
    }

    public void install(ActionRegistry actions, CommandTargetSelection selection) {
        var owner = new CommandPrecondition<>(
                () -> selection.fragment().or(selection::sheet), "Put the caret in a fragment first.");
        actions.add(CoreCommands.SET_ATTRIBUTES, "Set an Attribute…", owner, attributes::askForNew);
    }

    public DockableTab.Content attributes() {
        var lastCommits = new LastGitCommitLoader(
                backend, () -> requireNonNull(attributesPanel).readAgain());
        attributesPanel = sidePanels.followingCaret(
                "Attributes", "The attributes of the fragment at the caret are shown here.", subject -> {
                    List<SidePanelRow> lastCommit =
                            subject.fragment().map(lastCommits::of).orElse(List.of());
                    return snapshot -> joined(
                            attributesOf(snapshot, subject.fragment(), lastCommit),
                            attributesOf(snapshot, subject.sheet(), List.of()));
                });
        return attributesPanel.content();
    }

    public DockableTab.Content history() {
        var logs = new FragmentLogLoader(
                backend, () -> requireNonNull(historyPanel).readAgain());
        historyPanel = sidePanels.followingCaret("History", "", subject -> {
            FragmentLogLoader.Result commits = logs.of(subject.fragment());
            return snapshot -> historyOf(snapshot, subject.fragment(), commits);
        });
        return historyPanel.content();
    }

    private List<SidePanelRow> historyOf(Snapshot snapshot, Optional<FragmentId> id, FragmentLogLoader.Result commits) {
        var editions = id.flatMap(snapshot::find).map(it -> history.versionsOf(snapshot, it, commits));
        return joined(editions.orElse(List.of()), history.steps(snapshot));
    }

    public DockableTab.Content activity() {
        var lines = sidePanels.list("Activity", "Messages and warnings are kept here.");
        Runnable show =
                () -> lines.show(activityLog.items().stream().map(this::lineOf).toList(), false);
        activityLog.addListener(show);
        show.run();
        return lines.content();
    }

    private SidePanelRow lineOf(ActivityLog.Item item) {
        String time = item.time().truncatedTo(ChronoUnit.SECONDS).format(DateTimeFormatter.ISO_LOCAL_TIME);
        var style = item.isWarning() ? SidePanelRow.Style.ALARM : SidePanelRow.Style.PLAIN;
        String report = (item.message().replace(". ", ".\n") + "\n\n" + item.details()).strip();
        return SidePanelRow.of(style, item.message().replace('\n', ' '), time)
                .withTooltip(item.message())
                .withAction("Show", () -> prompts.report("At " + time, report));
    }

    private static List<SidePanelRow> joined(List<SidePanelRow> upper, List<SidePanelRow> lower) {
        return Stream.of(upper, upper.isEmpty() || lower.isEmpty() ? List.<SidePanelRow>of() : List.of(GAP), lower)
                .flatMap(List::stream)
                .toList();
    }

    private List<SidePanelRow> attributesOf(Snapshot snapshot, Optional<FragmentId> id, List<SidePanelRow> slow) {
        return id.flatMap(snapshot::find)
                .map(it -> attributes.linesOf(snapshot, it, slow))
                .orElse(List.of());
    }
}
