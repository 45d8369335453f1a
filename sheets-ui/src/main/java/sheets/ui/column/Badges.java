package sheets.ui.column;

import static sheets.core.text.English.count;

import java.util.ArrayList;
import java.util.List;
import sheets.core.command.CoreCommands;
import sheets.core.model.Attribute;
import sheets.core.model.AttributeValue;
import sheets.core.review.Review;
import sheets.ui.look.Badge;
import sheets.ui.look.Ink;
import sheets.ui.sheet.Block;
import sheets.ui.sheet.SheetModel;
import sheets.ui.sheet.Standing;
import sheets.ui.text.Loaded;
import sheets.ui.text.Obstacle;
import sheets.ui.text.OpenText;

final class Badges {
    private static final int LONGEST_ATTRIBUTE = 28;
    private static final int LONGEST_CHANGE = 64;
    private static final int MOST_ATTRIBUTES = 3;

    private final SheetModel model;
    private final SheetHost host;

    Badges(SheetModel model, SheetHost host) {
        this.model = model;
        this.host = host;
    }

    /** Returns the badges, the most important first. */
    List<Badge> of(Block block, OpenText text, boolean isEntry) {
        List<Badge> badges = new ArrayList<>();
        Loaded fragment = block.fragment();
        if (block.isFrozen()) {
            if (block.differsFromThePresent() && fragment.present()) {
                badges.add(badge("differs from the current code", Ink.FROZEN_BADGE, Ink.CONTAINER));
            }
        } else if (text.obstacle().filter(Obstacle::isParked).isPresent()) {
            badges.add(quiet("parked draft"));
        } else if (text.obstacle().filter(Obstacle::isError).isPresent()) {
            badges.add(badge("draft · not saved", Ink.ERROR_BADGE, Ink.ERROR));
        } else if (host.texts().withDrafts().stream()
                .anyMatch(draft -> draft.fragment().isWithin(fragment.id()))) {
            String hint = host.actions()
                    .keyOf(CoreCommands.COMMIT)
                    .map(key -> " · " + key + " saves")
                    .orElse("");
            badges.add(badge("draft" + hint, Ink.DRAFT_BADGE, Ink.DRAFT_TEXT));
        }
        block.change().ifPresent(change -> addChange(change.item(), badges));
        if (!fragment.present() && block.change().isEmpty()) {
            badges.add(quiet("not in this working tree"));
        }
        if (!block.successors().isEmpty()) {
            int others = block.successors().size() - 1;
            String hint = host.actions()
                    .keyOf(CoreCommands.REBIND)
                    .map(key -> " · " + key + " rebinds")
                    .orElse("");
            String offer = "may be " + block.successors().get(0).qualifiedName()
                    + (others > 0 ? " or " + count(others, "other") : "");
            badges.add(0, badge(offer + hint, Ink.FROZEN_BADGE, Ink.CONTAINER));
        }
        if (isEntry && model.listing().matchesByNameAlone(fragment.id())) {
            badges.add(badge("by name only", Ink.DRAFT_BADGE, Ink.DRAFT_TEXT));
        }
        if (isEntry && model.listing().isLingering(block.key())) {
            badges.add(badge("no longer matches", Ink.SHEET_BADGE, Ink.SHEET));
        } else if (isEntry && model.listing().isPinned(block.key())) {
            badges.add(badge("pinned", Ink.SHEET_BADGE, Ink.SHEET));
        }
        int errors = block.isFrozen() ? 0 : host.findings().errorsIn(fragment);
        if (errors > 0) {
            badges.add(badge(count(errors, "error"), Ink.ERROR_BADGE, Ink.ERROR));
        }
        if (fragment.isSheet()) {
            Standing standing = block.standing();
            badges.add(
                    0,
                    standing.isLive()
                            ? badge("live · " + block.size(), Ink.SHEET_BADGE, Ink.SHEET)
                            : quiet((standing.isFrozen() ? "frozen · " : "")
                                    + block.size()
                                    + (block.size() == 1 ? " entry" : " entries")));
        }
        addFacts(block, badges);
        return badges;
    }

    private void addFacts(Block block, List<Badge> badges) {
        Loaded fragment = block.fragment();
        List<Attribute> flags = host.flags().of(fragment).interesting();
        flags.stream().limit(MOST_ATTRIBUTES).forEach(flag -> badges.add(quiet(describe(flag))));
        if (flags.size() > MOST_ATTRIBUTES) {
            badges.add(quiet(flags.size() - MOST_ATTRIBUTES + " more"));
        }
        if (!block.documents().isEmpty() && !model.readsLikeAFile()) {
            badges.add(quiet("in "
                    + (block.documents().size() == 1
                            ? block.documents().get(0)
                            : count(block.documents().size(), "document"))));
        }
        if (block.sheetCount() > (model.keptSheet().isPresent() ? 1 : 0)) {
            badges.add(quiet("on " + count(block.sheetCount(), "sheet")));
        }
    }

    private void addChange(Review.Item item, List<Badge> badges) {
        if (item.reviewed()) {
            badges.add(badge("reviewed", Ink.ADDED, Ink.CONTRACT));
        }
        if (item.fragment() == null && item.diff().isEmpty()) {
            badges.add(quiet(item.kind()));
        }
        String summary = item.summary().replaceFirst(", from (?:[\\p{Ll}\\d_]+\\.)+(?=\\p{Lu})", ", from ");
        badges.add(quiet(summary.length() > LONGEST_CHANGE ? summary.substring(0, LONGEST_CHANGE) + "…" : summary));
    }

    private static String describe(Attribute attribute) {
        AttributeValue value = attribute.value();
        String shown = value.fragments().isEmpty()
                ? value.text()
                : String.valueOf(value.fragments().size());
        String whole = attribute.type().key() + ": " + shown.replace('\n', ' ');
        return whole.length() > LONGEST_ATTRIBUTE ? whole.substring(0, LONGEST_ATTRIBUTE) + "…" : whole;
    }

    private Badge quiet(String text) {
        return badge(text, Ink.BADGE, Ink.MUTED);
    }

    private Badge badge(String text, Ink fill, Ink ink) {
        return Badge.of(text, fill, ink, host.fonts());
    }
}
