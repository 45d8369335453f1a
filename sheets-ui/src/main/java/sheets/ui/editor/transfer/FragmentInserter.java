package sheets.ui.editor.transfer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.command.Plan;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.service.command.MemberPastePlanner;
import sheets.service.command.SheetEntryChangePlanner;
import sheets.service.command.TransferredFragment;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.SheetEntryAtPosition;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.view.InsertionPoint;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;

/** Inserts pasted or dropped fragments: as entries on a sheet, and as code in a file or class. */
public record FragmentInserter(
        AsyncProjectAccess backend, ActionRegistry actions, OpenFragments texts, WindowDraftSaver draftSaver) {
    /** @param gap null on an empty sheet */
    void put(TransferredFragments carried, SheetView view, @Nullable InsertionPoint gap, Runnable done) {
        SheetModel model = view.model();
        int index = gap == null ? -1 : model.listing().indexOf(gap.row().entry());
        boolean amongMembers = gap != null
                && gap.row().nested() == null
                && !gap.row().fragment().id().equals(gap.entry().fragment().id());
        if (gap != null && model.isFileView() && isCodeForADocument(carried, gap)) {
            putLinks(carried, gap, done);
            return;
        }
        boolean movesCode = carried.areMembers() && carried.moves();
        if (gap != null && (model.isFileView() || (movesCode && amongMembers))) {
            // Taking an entry off a sheet never moves its code.
            putCode(carried.areMembers() ? carried : carried.with(false), view, gap, done);
            return;
        }
        Optional<SheetEntryAtPosition> slot =
                index < 0 ? Optional.empty() : Optional.of(model.listing().slotAt(index));
        boolean inside = gap != null
                && !gap.before()
                && slot.filter(SheetEntryAtPosition::isOpen).isPresent();
        Optional<FragmentId> sheet = inside
                ? slot.map(SheetEntryAtPosition::fragment)
                : slot.map(model::sheetOf).orElseGet(model::userSheet);
        int offset = gap != null && gap.before() ? 0 : 1;
        int position = inside || slot.isEmpty() ? 0 : slot.get().position() + offset;
        if (sheet.isEmpty()) {
            actions.fail("You cannot add to a query's result. Use Keep as Sheet first, or choose one of your sheets.");
            return;
        }
        Function<Snapshot, Plan> insert = snapshot -> SheetEntryChangePlanner.insert(
                snapshot, carried.items(), carried.sheet(), carried.moves(), sheet.get(), position);
        BooleanSupplier isWaiting = backend.typeAhead().untilNextInput();
        backend.apply(insert, commit -> {
            List<FragmentId> made = commit.results();
            carried.items().stream()
                    .filter(item -> item.isNote() && carried.moves() && !made.isEmpty())
                    .flatMap(note -> texts.find(note.id()).stream())
                    .filter(text -> !text.fragment().present())
                    .forEach(texts::revert);
            if (slot.filter(it -> it.depth() > 0).isEmpty() && !inside && isWaiting.getAsBoolean()) {
                view.reveal(new CaretDestination((made.isEmpty() ? carried.ids() : made).get(0), List.of(), 0, 0));
            }
            backend.say(commit.label() + ". No code was changed.");
            done.run();
        });
    }

    private boolean isCodeForADocument(TransferredFragments carried, InsertionPoint gap) {
        String file = gap.entry().fragment().file();
        return gap.entry().isDocument(backend.experts())
                && carried.items().stream()
                        .noneMatch(item ->
                                backend.experts().expertFor(file).kinds().contains(item.kind()));
    }

    /** Inserts links to the code into a document. The code stays where it is. */
    private void putLinks(TransferredFragments carried, InsertionPoint gap, Runnable done) {
        FragmentId file = gap.entry().fragment().id();
        Function<Snapshot, Plan> link = snapshot -> {
            int neighbour = gap.row().indexIn(snapshot, file);
            int index = neighbour < 0
                    ? Change.END
                    : neighbour - (gap.before() && gap.row().nested() == null ? 1 : 0);
            return SheetEntryChangePlanner.link(snapshot, carried.items(), carried.moves(), file, index);
        };
        backend.apply(link, commit -> {
            backend.say(commit.label() + ". No code was changed.");
            done.run();
        });
    }

    private void putCode(TransferredFragments carried, SheetView view, InsertionPoint gap, Runnable done) {
        SheetRow row = gap.row();
        FragmentViewModel place = row.fragment();
        boolean isOpen = !place.members().isEmpty() && !row.isFixed();
        boolean isClosing = isOpen && !row.isFirst();
        Kind.Role role = place.kind().role();
        boolean isEmptyClass = role == Kind.Role.CONTAINER
                && place.members().isEmpty()
                && carried.items().get(0).kind().role() != Kind.Role.CONTAINER;
        boolean isInside = role == Kind.Role.PLACE || isEmptyClass || (isClosing && gap.before());
        boolean isFirstMember = !isInside && isOpen && !isClosing && !gap.before();
        FragmentId target = (isFirstMember ? place.members().get(0) : place).id();
        Change.Where where =
                isInside ? Change.Where.INTO : isFirstMember || gap.before() ? Change.Where.BEFORE : Change.Where.AFTER;
        List<FragmentId> code = carried.items().stream()
                .filter(item -> !item.isNote() && !item.isSeparator())
                .map(TransferredFragment::id)
                .toList();
        if (code.isEmpty()) {
            actions.fail("Only code can go into a file. For a note's text, use Paste from History.");
        } else if (carried.moves() && code.contains(target)) {
            backend.say("That code is already there.");
            done.run();
        } else {
            Map<FragmentId, String> copied = carried.moves() ? Map.of() : carried.texts();
            Function<Snapshot, Plan> planner = snapshot ->
                    MemberPastePlanner.withImports(snapshot, backend.experts(), code, where, target, copied);
            BooleanSupplier isWaiting = backend.typeAhead().untilNextInput();
            transfer(carried.moves() ? code : List.of(), planner, commit -> {
                FragmentId first = commit.results().get(commit.results().size() - code.size());
                backend.read(snapshot -> CaretDestination.of(snapshot.get(first)), spot -> {
                    if (isWaiting.getAsBoolean()) {
                        view.reveal(spot);
                    }
                });
                done.run();
            });
        }
    }

    void shift(List<FragmentId> members, int direction, SheetView view) {
        Function<Snapshot, Plan> planner = snapshot -> MemberPastePlanner.shift(snapshot, members, direction);
        transfer(members, planner, commit -> view.revealCaret());
    }

    /** Saves any drafts in the code first, so that what is moved is what the user sees. */
    private void transfer(List<FragmentId> code, Function<Snapshot, Plan> planner, Consumer<Commit> then) {
        List<OpenFragment> drafts = texts.withDrafts().stream()
                .filter(text -> code.stream().anyMatch(text.fragment()::isWithin))
                .toList();
        draftSaver.saveFirst(drafts, allSaved -> {
            if (allSaved) {
                backend.apply(planner, commit -> {
                    backend.say(commit.label() + ": done.");
                    then.accept(commit);
                });
            } else {
                backend.notices().refuse("That code has a draft that cannot be saved. Fix or discard it first.");
            }
        });
    }
}
