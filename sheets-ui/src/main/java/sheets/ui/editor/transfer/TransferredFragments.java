package sheets.ui.editor.transfer;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.service.command.TransferredFragment;
import sheets.ui.editor.buffer.CommonIndent;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.model.FragmentSelection;
import sheets.ui.editor.model.SheetEntryAtPosition;

/**
 * Whole fragments that have been cut or copied, or are being dragged.
 *
 * @param sheet the user's sheet that still lists them, and from which a move removes them
 * @param moves false for a copy
 * @param areMembers whether they were selected inside a file or class
 * @param text the plain text that other programs receive
 */
record TransferredFragments(
        List<TransferredFragment> items, @Nullable FragmentId sheet, boolean moves, boolean areMembers, String text) {
    /** Reads the snapshot. */
    static TransferredFragments of(
            Snapshot snapshot,
            FragmentSelection picked,
            @Nullable FragmentId sheet,
            boolean moves,
            Map<FragmentId, String> drafts) {
        Function<Entry, TransferredFragment> read = entry -> {
            FragmentViewModel fragment = FragmentViewModel.of(snapshot, entry.fragment());
            String text = entry.edition() != null ? snapshot.get(entry).text() : fragment.textWith(drafts);
            return new TransferredFragment(entry.fragment(), fragment.kind(), entry.view(), text);
        };
        List<TransferredFragment> items = (picked.isOfMembers()
                        ? picked.fragments().stream().map(id -> new Entry(id, false, View.FULL))
                        : picked.slots().stream().map(SheetEntryAtPosition::entry))
                .map(read)
                .toList();
        Stream<TransferredFragment> shown = picked.isOfMembers() || items.size() > picked.last() - picked.first()
                ? items.stream()
                : IntStream.rangeClosed(picked.first(), picked.last())
                        .mapToObj(index ->
                                read.apply(picked.listing().slotAt(index).entry()));
        String text = shown.map(TransferredFragment::text)
                .filter(each -> !each.isBlank())
                .map(each -> CommonIndent.of(each).hide(each).stripTrailing())
                .collect(Collectors.joining("\n\n", "", "\n"));
        return new TransferredFragments(items, picked.isOfMembers() ? null : sheet, moves, picked.isOfMembers(), text);
    }

    /** Reads the snapshot. */
    static TransferredFragments reference(Snapshot snapshot, FragmentId id) {
        Fragment fragment = snapshot.get(id);
        View view = fragment.contents().size() > 0 ? View.HEADER : View.FULL;
        var item = new TransferredFragment(id, fragment.kind(), view, fragment.text());
        return new TransferredFragments(List.of(item), null, false, false, fragment.text());
    }

    List<FragmentId> ids() {
        return items.stream().map(TransferredFragment::id).toList();
    }

    /** Returns a copy without the source sheet, for when the fragments have left that sheet or have been pasted. */
    TransferredFragments with(boolean stillMoves) {
        return new TransferredFragments(items, null, stillMoves, areMembers, text);
    }

    Map<FragmentId, String> texts() {
        return items.stream()
                .collect(Collectors.toMap(TransferredFragment::id, TransferredFragment::text, (first, again) -> first));
    }
}
