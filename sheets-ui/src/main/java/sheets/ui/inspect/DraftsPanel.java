package sheets.ui.inspect;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import sheets.core.model.Draft;
import sheets.core.model.Snapshot;
import sheets.core.text.LineDiff;
import sheets.ui.dock.Part;
import sheets.ui.frame.DraftCards;
import sheets.ui.frame.Workspace;
import sheets.ui.text.Caption;
import sheets.ui.text.Obstacle;
import sheets.ui.text.OpenText;
import sheets.ui.text.OpenTexts;

/** Lists every draft with its status. Parked drafts come last. */
final class DraftsPanel {

    /** @param size such as {@code +2 −1} */
    private record Sized(Draft draft, String size) {}

    private final Workspace workspace;
    private final OpenTexts texts;
    private final LineList lines;

    private List<Sized> sized = List.of();
    private boolean reading;

    DraftsPanel(Workspace workspace) {
        this.workspace = workspace;

        texts = workspace.host().texts();
        lines = new LineList("Drafts", "All changes are saved. Unsaved changes are listed here.", workspace);
        texts.addListener(this::follow);
        follow();
    }

    Part.Content content() {
        return new Part.Content(lines.component(), lines::focus);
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
        List<Line> all = sized.stream()
                .flatMap(each -> texts.find(each.draft().fragment()).map(text -> lineOf(text, each)).stream())
                .sorted(Comparator.comparing(line -> line.rank() == Line.Rank.FAINT))
                .toList();

        lines.show(all, true);
    }

    private Line lineOf(OpenText text, Sized sized) {
        Draft draft = sized.draft();
        DraftCards cards = workspace.draftCards();
        Caption caption = text.fragment().caption();
        Optional<Obstacle> obstacle = text.obstacleTo(draft);
        boolean parked = text.isParked(draft);
        String detail = obstacle.map(it -> switch (it.kind()) {
                    case SYNTAX, REFUSED, EMPTY -> "not saved";
                    case CLASH -> "conflicts";
                    case BEHIND -> "will merge";
                    case ABSENT -> "parked: code absent";
                    case OTHER_BRANCH -> "parked: " + draft.branch();
                })
                .orElse(sized.size());
        Line line = new Line(
                parked ? Line.Rank.FAINT : Line.Rank.PLAIN,
                caption.icon(),
                caption.qualifiedName(),
                detail,
                obstacle.map(Obstacle::message).orElse(caption.file()),
                List.of(),
                null);
        if (!parked) {
            line = line.offering("Go To", () -> workspace.navigator().goToDraft(text));
        }
        line = line.offering(parked ? "Show" : "Compare", () -> cards.show(draft));
        if (text.canBringOver(draft)) {
            line = line.offering("Bring Here", () -> cards.bringOver(draft));
        }
        return line.removedBy("Discard…", () -> cards.discard(text, draft));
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
