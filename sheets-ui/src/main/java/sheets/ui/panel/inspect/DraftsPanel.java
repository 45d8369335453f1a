package sheets.ui.panel.inspect;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import sheets.core.files.text.LineDiff;
import sheets.core.model.Draft;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.DraftSaveProblem;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.workbench.dock.DockableTab;
import sheets.ui.workbench.frame.DraftDialogs;
import sheets.ui.workbench.frame.FragmentNavigator;

/** Lists every draft with its status. Parked drafts come last. */
public final class DraftsPanel {

    /** @param size such as {@code +2 −1} */
    private record Sized(Draft draft, String size) {}

    private final AsyncProjectAccess backend;
    private final FragmentNavigator navigator;
    private final OpenFragments texts;
    private final DraftDialogs draftDialogs;
    private final SidePanelList lines;

    private List<Sized> sized = List.of();

    public DraftsPanel(
            AsyncProjectAccess backend,
            FragmentNavigator navigator,
            OpenFragments texts,
            DraftDialogs draftDialogs,
            SidePanelListFactory sidePanels) {
        this.backend = backend;
        this.navigator = navigator;
        this.texts = texts;
        this.draftDialogs = draftDialogs;

        lines = sidePanels.list("Drafts", "All changes are saved. Unsaved changes are listed here.");
        texts.addListener(this::follow);
        follow();
    }

    public DockableTab.Content content() {
        return lines.content();
    }

    /** A look-up is dropped once the drafts have changed again, so fast typing queues no work. */
    private void follow() {
        List<Draft> drafts = backend.drafts().all();
        if (drafts.equals(sized.stream().map(Sized::draft).toList())) {
            show();
        } else {
            Function<Snapshot, List<Sized>> measure = snapshot -> drafts.stream()
                    .map(draft -> new Sized(draft, sizeOf(snapshot, draft)))
                    .toList();
            backend.lookUp(this, () -> drafts.equals(backend.drafts().all()), false, measure, found -> {
                sized = found;
                show();
            });
        }
    }

    private void show() {
        List<SidePanelRow> all = sized.stream()
                .flatMap(each -> texts.find(each.draft().fragment()).map(text -> lineOf(text, each)).stream())
                .sorted(Comparator.comparing(line -> line.style() == SidePanelRow.Style.FAINT))
                .toList();

        lines.show(all, true);
    }

    private SidePanelRow lineOf(OpenFragment text, Sized sized) {
        Draft draft = sized.draft();

        FragmentDisplayName caption = text.fragment().caption();
        Optional<DraftSaveProblem> problem = text.problemWith(draft);
        boolean parked = text.isParked(draft);
        String detail = problem.map(it -> switch (it.kind()) {
                    case SYNTAX, REFUSED, EMPTY -> "not saved";
                    case CLASH -> "conflicts";
                    case BEHIND -> "will merge";
                    case ABSENT -> "parked: code absent";
                    case OTHER_BRANCH -> "parked: " + draft.branch();
                })
                .orElse(sized.size());
        var line = SidePanelRow.of(parked ? SidePanelRow.Style.FAINT : SidePanelRow.Style.PLAIN, caption, detail)
                .withTooltip(problem.map(DraftSaveProblem::message).orElse(caption.file()));
        if (!parked) {
            line = line.withAction("Go To", () -> navigator.goToDraft(text));
        }
        line = line.withAction(parked ? "Show" : "Compare", () -> draftDialogs.show(draft));
        if (text.canBringOver(draft)) {
            line = line.withAction("Bring Here", () -> draftDialogs.moveToThisBranch(draft));
        }
        return line.withDeleteAction("Discard…", () -> draftDialogs.discard(text, draft));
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
