package sheets.ui.editor.row;

import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.command.CoreCommands;
import sheets.core.git.review.BranchReview;
import sheets.core.git.stage.StageState;
import sheets.core.git.stage.UncommittedChange;
import sheets.core.model.Attribute;
import sheets.core.model.AttributeValue;
import sheets.core.tool.TestStatus;
import sheets.ui.editor.buffer.DraftSaveProblem;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.model.BranchReviewChangeEntry;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetQueryStatus;
import sheets.ui.look.BadgeIcon;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

final class EntryBadgeBuilder {
    private static final int LONGEST_ATTRIBUTE = 28;
    private static final int LONGEST_CHANGE = 64;
    private static final int MOST_ATTRIBUTES = 3;

    private final SheetModel model;
    private final SheetViewContext host;

    EntryBadgeBuilder(SheetModel model, SheetViewContext host) {
        this.model = model;
        this.host = host;
    }

    /** Returns the badges, the most important first. */
    List<BadgeIcon> of(SheetEntryViewModel entry, OpenFragment text, boolean isEntry) {
        List<BadgeIcon> badges = new ArrayList<>();
        FragmentViewModel fragment = entry.fragment();
        if (entry.isFrozen()) {
            if (entry.differsFromThePresent() && fragment.present()) {
                badges.add(badge("differs from the current code", ThemeColor.FROZEN_BADGE, ThemeColor.CONTAINER));
            }
        } else if (text.problem().filter(DraftSaveProblem::isParked).isPresent()) {
            badges.add(quiet("parked draft"));
        } else if (text.problem().filter(DraftSaveProblem::isError).isPresent()) {
            badges.add(badge("draft · not saved", ThemeColor.ERROR_BADGE, ThemeColor.ERROR));
        } else if (host.texts().withDrafts().stream()
                .anyMatch(draft -> draft.fragment().isWithin(fragment.id()))) {

            badges.add(
                    badge("draft" + hint(CoreCommands.COMMIT, "saves"), ThemeColor.DRAFT_BADGE, ThemeColor.DRAFT_TEXT));
        }
        entry.change().ifPresent(change -> addChange(change.item(), badges));
        entry.change().map(BranchReviewChangeEntry::uncommitted).ifPresent(change -> addStaging(change, badges));
        if (entry.change().isPresent() && host.testStatus().of(fragment).equals(Optional.of(TestStatus.UNTESTED))) {
            badges.add(badge("not run by a test", ThemeColor.DRAFT_BADGE, ThemeColor.DRAFT_TEXT));
        }
        if (!fragment.present() && entry.change().isEmpty()) {
            badges.add(quiet(fragment.id().isOfLibrary() ? "in no library now" : "not in this working tree"));
        }
        entry.library().ifPresent(it -> badges.add(quiet(SheetEntryViewModel.describe(it))));
        if (!entry.successors().isEmpty()) {
            int others = entry.successors().size() - 1;

            String offer = "may be " + entry.successors().get(0).qualifiedName()
                    + (others > 0 ? " or " + count(others, "other") : "");
            badges.add(
                    0,
                    badge(offer + hint(CoreCommands.REBIND, "rebinds"), ThemeColor.FROZEN_BADGE, ThemeColor.CONTAINER));
        }
        if (isEntry && model.listing().matchesByNameAlone(fragment.id())) {
            badges.add(badge("by name only", ThemeColor.DRAFT_BADGE, ThemeColor.DRAFT_TEXT));
        }
        if (isEntry && model.listing().isLingering(entry.key())) {
            badges.add(badge("no longer matches", ThemeColor.SHEET_BADGE, ThemeColor.SHEET));
        } else if (isEntry && model.listing().isPinned(entry.key())) {
            badges.add(badge("pinned", ThemeColor.SHEET_BADGE, ThemeColor.SHEET));
        }
        int errors = entry.isFrozen() ? 0 : host.analysis().errorsIn(fragment);
        if (errors > 0) {
            badges.add(badge(count(errors, "error"), ThemeColor.ERROR_BADGE, ThemeColor.ERROR));
        }
        if (fragment.isSheet()) {
            SheetQueryStatus status = entry.status();
            String size =
                    (status.isFrozen() ? "frozen · " : "") + entry.size() + (entry.size() == 1 ? " entry" : " entries");
            BadgeIcon live = badge("live · " + entry.size(), ThemeColor.SHEET_BADGE, ThemeColor.SHEET);
            badges.add(0, status.isLive() ? live : quiet(size));
        }
        addFacts(entry, badges);
        return badges;
    }

    private void addFacts(SheetEntryViewModel entry, List<BadgeIcon> badges) {
        FragmentViewModel fragment = entry.fragment();
        List<Attribute> attributes = host.attributes().of(fragment).interesting();
        attributes.stream().limit(MOST_ATTRIBUTES).forEach(it -> badges.add(quiet(describe(it))));
        if (attributes.size() > MOST_ATTRIBUTES) {
            badges.add(quiet(attributes.size() - MOST_ATTRIBUTES + " more"));
        }
        List<String> documents = entry.documents();
        if (!documents.isEmpty() && !model.isFileView()) {
            badges.add(quiet("in " + (documents.size() == 1 ? documents.get(0) : count(documents.size(), "document"))));
        }
        if (entry.sheetCount() > (model.userSheet().isPresent() ? 1 : 0)) {
            badges.add(quiet("on " + count(entry.sheetCount(), "sheet")));
        }
    }

    private void addChange(BranchReview.Item item, List<BadgeIcon> badges) {
        if (item.reviewed()) {
            badges.add(badge("reviewed", ThemeColor.ADDED, ThemeColor.CONTRACT));
        }
        if (item.fragment() == null && item.diff().isEmpty()) {
            badges.add(quiet(item.kind()));
        }
        String summary = item.summary().replaceFirst(", from (?:[\\p{Ll}\\d_]+\\.)+(?=\\p{Lu})", ", from ");
        badges.add(quiet(Widgets.shortened(summary, LONGEST_CHANGE)));
    }

    private void addStaging(UncommittedChange change, List<BadgeIcon> badges) {
        if (change.state() == StageState.UNMERGED) {
            badges.add(badge("merge conflict", ThemeColor.ERROR_BADGE, ThemeColor.ERROR));
        } else if (change.isOnlyInIndex()) {
            badges.add(badge("staged, but not in the file", ThemeColor.DRAFT_BADGE, ThemeColor.DRAFT_TEXT));
        } else if (change.state() == StageState.PARTLY_STAGED) {
            badges.add(badge("partly staged", ThemeColor.FROZEN_BADGE, ThemeColor.CONTAINER));
        }
    }

    private static String describe(Attribute attribute) {
        AttributeValue value = attribute.value();
        String shown = value.fragments().isEmpty()
                ? value.text()
                : String.valueOf(value.fragments().size());
        String whole = attribute.type().key() + ": " + shown.replace('\n', ' ');
        return Widgets.shortened(whole, LONGEST_ATTRIBUTE);
    }

    private String hint(String command, String verb) {
        return host.actions()
                .keyOf(command)
                .map(key -> " · " + key + " " + verb)
                .orElse("");
    }

    private BadgeIcon quiet(String text) {
        return badge(text, ThemeColor.BADGE, ThemeColor.MUTED);
    }

    private BadgeIcon badge(String text, ThemeColor fill, ThemeColor ink) {
        return BadgeIcon.of(text, fill, ink, host.fonts());
    }
}
