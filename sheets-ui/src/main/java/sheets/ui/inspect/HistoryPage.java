package sheets.ui.inspect;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.swing.JTextArea;
import sheets.core.history.Comparisons;
import sheets.core.model.Checkpoint;
import sheets.core.model.Edition;
import sheets.core.model.EditionInfo;
import sheets.core.model.Fragment;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.ui.column.Readers;
import sheets.ui.dialog.EditionsDialog;
import sheets.ui.dialog.HistoryDialog;
import sheets.ui.frame.Offer;
import sheets.ui.frame.Workspace;
import sheets.ui.text.Caption;
import sheets.ui.work.Backend;

/** Lists a fragment's editions and the project's latest steps. An edition can be shown, compared and restored. */
final class HistoryPage {
    private static final int MOST_STEPS = 30;
    private static final DateTimeFormatter FULL_TIME =
            DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm:ss", Locale.ENGLISH);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);

    /** @param time formatted for display */
    private record Version(Caption fragment, Edition edition, String time, boolean isPresent) {}

    private final Workspace workspace;
    private final Backend backend;
    private final ZoneId zone = ZoneId.systemDefault();

    HistoryPage(Workspace workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
    }

    List<Line> editionsOf(Snapshot snapshot, Fragment fragment) {
        Caption caption = Caption.of(fragment);
        Optional<Edition> present = Optional.of(fragment)
                .filter(it -> it.plane() == Plane.IN_THE_PROGRAM)
                .map(Fragment::edition);
        List<Line> lines = new ArrayList<>(List.of(Line.of(Line.Rank.HEADING, caption)));
        for (EditionInfo info : snapshot.editions(caption.id())) {
            String time = FULL_TIME.format(info.time().atZone(zone));
            lines.add(lineOf(new Version(caption, info.edition(), time, present.equals(Optional.of(info.edition())))));
        }
        return lines;
    }

    List<Line> steps(Snapshot snapshot) {
        List<Checkpoint> steps = snapshot.checkpoints(MOST_STEPS);
        List<Line> lines =
                new ArrayList<>(List.of(Line.of(Line.Rank.HEADING, "Latest steps", steps.isEmpty() ? "none" : "")));
        for (Checkpoint step : steps) {
            var time = step.time().atZone(zone);
            String when = (time.toLocalDate().equals(LocalDate.now(zone)) ? TIME : DAY).format(time);
            boolean ours = step.origin().equals(backend.origin());
            String state = step.state() != Checkpoint.State.DONE ? step.state() + " · " : "";
            lines.add(Line.of(
                            step.state() == Checkpoint.State.UNDONE ? Line.Rank.FAINT : Line.Rank.PLAIN,
                            step.label(),
                            state + when)
                    .explained(step.label() + ", " + FULL_TIME.format(time) + ", " + step.state()
                            + (ours ? "" : ". It was not made in this window, so Undo skips it."))
                    .offering("Show…", () -> HistoryDialog.open(workspace, step.number())));
        }
        return lines;
    }

    private Line lineOf(Version version) {
        Line line = Line.of(Line.Rank.PLAIN, version.time(), version.isPresent() ? "present" : "")
                .explained("Edition " + version.edition());
        if (version.isPresent()) {
            return line.offering("Show", () -> show(version));
        }
        return line.offering("Compare", () -> compare(version))
                .offering("Show", () -> show(version))
                .offering("Restore", () -> restore(version));
    }

    private void show(Version version) {
        backend.typeAhead().hold();
        backend.read(
                snapshot -> snapshot.textOf(version.fragment().id(), version.edition())
                        .orElseThrow(() -> new Refusal("That edition has expired from the history.")),
                text -> report(version, "", Readers.of(version.fragment().file(), text, workspace.host())));
    }

    private void compare(Version version) {
        backend.typeAhead().hold();
        backend.read(
                snapshot -> Comparisons.between(snapshot, version.fragment().id(), version.edition(), null),
                diff -> report(version, ", compared with the present", Readers.ofDiff(diff, workspace.host())));
    }

    private void report(Version version, String aspect, JTextArea reader) {
        workspace
                .prompts()
                .report(
                        version.fragment().qualifiedName() + " as of " + version.time() + aspect,
                        reader,
                        version.isPresent()
                                ? List.of()
                                : List.of(new Offer("Restore This Edition", () -> restore(version))));
    }

    private void restore(Version version) {
        EditionsDialog.restore(backend, version.fragment(), version.edition(), version.time());
    }
}
