package sheets.ui.frame;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.JTextArea;
import sheets.core.merge.ThreeWay;
import sheets.core.model.Draft;
import sheets.core.text.UnifiedDiff;
import sheets.ui.column.Readers;
import sheets.ui.column.SheetHost;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenText;

/** The dialogs for a draft that conflicts with an outside change, or that is parked. */
public final class DraftCards {
    private final SheetHost host;
    private final Prompts prompts;

    DraftCards(SheetHost host, Prompts prompts) {
        this.host = host;
        this.prompts = prompts;
    }

    public void show(Draft draft) {
        host.texts().find(draft.fragment()).ifPresent(text -> {
            Optional<ThreeWay> clash = text.merge().filter(merge -> !merge.isClean());
            if (clash.isPresent() && !text.isParked(draft)) {
                showBothSides(text, clash.get());
            } else {
                showChanges(text, draft);
            }
        });
    }

    /** Moves a draft from another branch to this one, where it is an ordinary draft. */
    public void bringOver(Draft parked) {
        if (host.backend().drafts().unpark(parked)) {
            host.texts().refreshDrafts();
        } else {
            host.backend().notices().refuse("This branch has its own draft of that code. Save or discard it first.");
        }
    }

    /** Asks first, since undo cannot reach a draft that is not under the caret. */
    public void discard(OpenText text, Draft draft) {
        String name = text.fragment().caption().qualifiedName();
        prompts.confirm(
                "Discard the draft of " + name + "? What you typed there will be lost.",
                "Discard",
                () -> host.texts().discard(text, draft));
    }

    private void showBothSides(OpenText text, ThreeWay merge) {
        Loaded fragment = text.fragment();
        prompts.compare(
                "The marked lines of " + fragment.caption().qualifiedName()
                        + " conflict. Your choice changes only the draft, and keeps both sides' other changes.",
                new Prompts.Pane("Your draft", side(fragment, merge, ThreeWay.Side.MINE)),
                new Prompts.Pane("Changed elsewhere", side(fragment, merge, ThreeWay.Side.THEIRS)),
                List.of(
                        new Offer("Keep Mine", () -> settle(text, merge, merge.preferring(ThreeWay.Side.MINE))),
                        new Offer("Take Theirs", () -> settle(text, merge, merge.preferring(ThreeWay.Side.THEIRS))),
                        new Offer("Edit Both", () -> settle(text, merge, merge.withBothSides()))));
    }

    private JTextArea side(Loaded fragment, ThreeWay merge, ThreeWay.Side side) {
        return Readers.marking(fragment.caption().file(), merge.preferring(side), merge.clashingLines(side), host);
    }

    private void settle(OpenText text, ThreeWay shown, String settled) {
        if (text.merge().equals(Optional.of(shown))) {
            host.texts().settle(text, settled);
        } else {
            host.backend().notices().refuse("The code changed again while you were choosing. Your draft is unchanged.");
        }
    }

    private void showChanges(OpenText text, Draft draft) {
        List<Offer> offers = new ArrayList<>();
        if (text.canBringOver(draft)) {
            offers.add(new Offer("Bring to This Branch", () -> bringOver(draft)));
        }
        offers.add(new Offer("Discard…", () -> discard(text, draft)));
        String title = "The draft of " + text.fragment().caption().qualifiedName()
                + (draft.branch().isEmpty() ? "" : ", begun on " + draft.branch());
        host.backend()
                .read(
                        snapshot -> UnifiedDiff.of(
                                "as it was",
                                snapshot.textOf(draft.fragment(), draft.base()).orElse(""),
                                "your draft",
                                draft.text()),
                        diff -> prompts.report(title, Readers.ofDiff(diff, host), offers));
    }
}
