package sheets.ui.panel.inspect;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.function.LongConsumer;
import javax.swing.JTextArea;
import sheets.core.editing.history.EditionDiffs;
import sheets.core.git.CommitInfo;
import sheets.core.git.history.FragmentCommit;
import sheets.core.model.Checkpoint;
import sheets.core.model.Edition;
import sheets.core.model.EditionInfo;
import sheets.core.model.Fragment;
import sheets.core.model.Plane;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.workbench.dialog.FragmentHistoryDialog;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.PromptDialogs;

/** Lists a fragment's editions and commits, and the project's latest steps. An edition can be compared and restored. */
public record HistoryPanelPresenter(
        AsyncProjectAccess backend, PromptDialogs prompts, ReadOnlyEditors readers, LongConsumer showStep) {
    private static final int MOST_STEPS = 30;
    private static final DateTimeFormatter FULL_TIME =
            DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm:ss", Locale.ENGLISH);
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM yyyy", Locale.ENGLISH);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);

    /** @param time formatted for display */
    private record Version(FragmentDisplayName fragment, Edition edition, String time, boolean isPresent) {}

    /** The editions and the commits in one list, newest first. The commits keep the order of the log. */
    List<SidePanelRow> versionsOf(Snapshot snapshot, Fragment fragment, FragmentLogLoader.Result loaded) {
        FragmentDisplayName caption = FragmentDisplayName.of(fragment);
        Optional<Edition> present = Optional.of(fragment)
                .filter(it -> it.plane() == Plane.IN_THE_PROGRAM)
                .map(Fragment::edition);
        List<SidePanelRow> lines = new ArrayList<>(List.of(SidePanelRow.heading(caption)));
        Queue<FragmentCommit> commits = new ArrayDeque<>(loaded.log().commits());
        for (EditionInfo info : snapshot.editions(caption.id())) {
            while (!commits.isEmpty()
                    && commits.element().commit().time().toInstant().isAfter(info.time())) {
                lines.add(lineOf(caption, commits.remove()));
            }
            String time = FULL_TIME.format(info.time().atZone(ZoneId.systemDefault()));
            lines.add(lineOf(new Version(caption, info.edition(), time, present.equals(Optional.of(info.edition())))));
        }
        commits.forEach(commit -> lines.add(lineOf(caption, commit)));
        if (!loaded.status().isEmpty()) {
            lines.add(1, SidePanelRow.faint(loaded.status()).withTooltip(loaded.status()));
        }
        return lines;
    }

    List<SidePanelRow> steps(Snapshot snapshot) {
        List<Checkpoint> steps = snapshot.checkpoints(MOST_STEPS);
        List<SidePanelRow> lines = new ArrayList<>(
                List.of(SidePanelRow.of(SidePanelRow.Style.HEADING, "Latest steps", steps.isEmpty() ? "none" : "")));
        for (Checkpoint step : steps) {
            var time = step.time().atZone(ZoneId.systemDefault());
            String when = (time.toLocalDate().equals(LocalDate.now(ZoneId.systemDefault())) ? TIME : DAY).format(time);
            boolean ours = backend.steps().isOwnStep(step);
            String state = step.state() != Checkpoint.State.DONE ? step.state() + " · " : "";
            var style = step.state() == Checkpoint.State.UNDONE ? SidePanelRow.Style.FAINT : SidePanelRow.Style.PLAIN;
            lines.add(SidePanelRow.of(style, step.label(), state + when)
                    .withTooltip(step.label() + ", " + FULL_TIME.format(time) + ", " + step.state()
                            + (ours ? "" : ". It was not made in this window, so Undo skips it."))
                    .withAction("Show…", () -> showStep.accept(step.number())));
        }
        return lines;
    }

    private SidePanelRow lineOf(Version version) {
        SidePanelRow line = SidePanelRow.plain(version.time(), version.isPresent() ? "present" : "")
                .withTooltip("Edition " + version.edition());
        if (version.isPresent()) {
            return line.withAction("Show", () -> show(version));
        }
        return line.withAction("Compare", () -> compare(version))
                .withAction("Show", () -> show(version))
                .withAction("Restore", () -> restore(version));
    }

    private SidePanelRow lineOf(FragmentDisplayName fragment, FragmentCommit change) {
        CommitInfo commit = change.commit();
        return SidePanelRow.plain(commit.subject(), DATE.format(commit.time()))
                .withTooltip(commit.summary() + " (" + change.summary() + ")")
                .withAction("Show Changes", () -> showChanges(fragment, change))
                .withAction(
                        "Show",
                        () -> backend.readAndOpen(
                                change.after()::text,
                                text -> prompts.report(
                                        change.after().address() + " as of " + commit.shortId(),
                                        readers.of(change.after().place().file(), text),
                                        List.of())));
    }

    private void showChanges(FragmentDisplayName fragment, FragmentCommit change) {
        CommitInfo commit = change.commit();
        String heading = commit.shortId() + ' ' + commit.subject() + '\n' + commit.author() + ", "
                + FULL_TIME.format(commit.time()) + '\n' + change.after().address() + ": " + change.summary() + "\n\n";
        prompts.report(
                fragment.qualifiedName() + " in " + commit.shortId(),
                readers.ofDiff(heading + change.diffText()),
                List.of());
    }

    private void show(Version version) {
        backend.readAndOpen(
                snapshot -> FragmentHistoryDialog.textOf(snapshot, version.fragment(), version.edition()),
                text -> report(version, "", readers.of(version.fragment().file(), text)));
    }

    private void compare(Version version) {
        backend.readAndOpen(
                snapshot -> EditionDiffs.between(snapshot, version.fragment().id(), version.edition(), null),
                diff -> report(version, ", compared with the present", readers.ofDiff(diff)));
    }

    private void report(Version version, String aspect, JTextArea reader) {
        String title = version.fragment().qualifiedName() + " as of " + version.time() + aspect;
        var restore = new LabeledAction("Restore This Edition", () -> restore(version));
        prompts.report(title, reader, version.isPresent() ? List.of() : List.of(restore));
    }

    private void restore(Version version) {
        FragmentHistoryDialog.restore(backend, version.fragment(), version.edition(), version.time());
    }
}
