package sheets.ui.panel.inspect;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import sheets.core.files.text.LineDiff;
import sheets.core.model.Draft;
import sheets.core.model.Snapshot;
import sheets.ui.editor.buffer.DraftProblem;
import sheets.ui.editor.buffer.FragmentCaption;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.workbench.dock.DockablePart;
import sheets.ui.workbench.frame.DraftDialogs;
import sheets.ui.workbench.frame.WindowContext;

/** Lists every draft with its status. Parked drafts come last. */
final class DraftsPanel {

    /** @param size such as {@code +2 −1} */
    private record Sized(Draft draft, String size) {}

    private final WindowContext workspace;
    private final OpenFragments texts;
    private final SidePanelList lines;

    private List<Sized> sized = List.of();
    private boolean reading;

    DraftsPanel(WindowContext workspace) {
        this.workspace = workspace;

        texts = workspace.host().texts();
        lines = new SidePanelList("Drafts", "All changes are saved. Unsaved changes are listed here.", workspace);
        texts.addListener(this::follow);
        follow();
    }

    DockablePart.Content content() {
        return new DockablePart.Content(lines.component(), lines::focus);
    }

    /** One read at a time, so that fast typing does not queue one for each key. */
    private void follow() {
        List<Draft> drafts = workspace.backend().drafts().all();
        if (drafts.equals(sized.stream().map(Sized::draft).toList())) {
            show();
        } else if (!reading) {
            reading = true;
            workspace
                    .backend()
                    .lookUp(
                            this,
                            snapshot -> drafts.stream()
                                    .map(draft -> new Sized(draft, sizeOf(snapshot, draft)))
                                    .toList(),
                            found -> {
                                reading = false;
                                sized = found;
                                show();
                                follow();
                            });
        }
    }

    private void show() {
        List<SidePanelRow> all = sized.stream()
                .flatMap(each -> texts.find(each.draft().fragment()).map(text -> lineOf(text, each)).stream())
                .sorted(Comparator.comparing(line -> line.rank() == SidePanelRow.Style.FAINT))
                .toList();

        lines.show(all, true);
    }

    private SidePanelRow lineOf(OpenFragment text, Sized sized) {
        Draft draft = sized.draft();
        DraftDialogs cards = workspace.draftDialogs();
        FragmentCaption caption = text.fragment().caption();
        Optional<DraftProblem> obstacle = text.problemWith(draft);
        boolean parked = text.isParked(draft);
        String detail = obstacle.map(it -> switch (it.kind()) {
                    case SYNTAX, REFUSED, EMPTY -> "not saved";
                    case CLASH -> "conflicts";
                    case BEHIND -> "will merge";
                    case ABSENT -> "parked: code absent";
                    case OTHER_BRANCH -> "parked: " + draft.branch();
                })
                .orElse(sized.size());
        SidePanelRow line = new SidePanelRow(
                parked ? SidePanelRow.Style.FAINT : SidePanelRow.Style.PLAIN,
                caption.icon(),
                caption.qualifiedName(),
                detail,
                obstacle.map(DraftProblem::message).orElse(caption.file()),
                List.of(),
                null);
        if (!parked) {
            line = line.withAction("Go To", () -> workspace.navigator().goToDraft(text));
        }
        line = line.withAction(parked ? "Show" : "Compare", () -> cards.show(draft));
        if (text.canBringOver(draft)) {
            line = line.withAction("Bring Here", () -> cards.moveToThisBranch(draft));
        }
        return line.withDeleteAction("Discard…", () -> cards.discard(text, draft));
    }

    private static String sizeOf(Snapshot snapshot, Draft draft) {
        String base = snapshot.textOf(draft.fragment(), draft.base()).orElse("");
        int added = 0;
        int removed = 0;
        for (LineDiff.Hunk hunk :
                LineDiff.hunks(base.lines().toList(), draft.text().lines().toList())) {
            added += hunk.newEnd() - hunk.newStart();
            removed += hunk.oldEnd() - hunk.oldStart();
        }
        return "+" + added + " −" + removed;
    }
}
