package sheets.ui.workbench.frame;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheets.core.document.DocumentFinder;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.DraftProblem;
import sheets.ui.editor.buffer.FragmentCaption;
import sheets.ui.editor.buffer.LoadedFragment;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.model.CaretTarget;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.SheetSource;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.names.NameSearchIndex;

/** Opens the right tab for a fragment, and puts the caret on it. */
public record FragmentNavigator(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        NameSearchIndex names,
        PromptDialogs prompts) {
    private static final Pattern FILE_AND_LINE = Pattern.compile("(.+):([0-9]{1,9})");

    private record Target(SheetSource source, @Nullable CaretTarget spot) {}

    /** Asks for a name, which may end in {@code :LINE}. */
    public void askWhere() {
        prompts.pick("Go to a fragment, sheet or file", (typed, answer) -> {
            Matcher withLine = FILE_AND_LINE.matcher(typed);
            int line = lineOf(typed);
            String name = withLine.matches() ? withLine.group(1) : typed.replaceFirst(":$", "");
            names.find(name, found -> answer.accept(itemsFor(found, id -> open(id, line))));
        });
    }

    /** Asks the user to pick a fragment, sheet or file by name, and passes it on without opening it. */
    public void askWhich(String hint, Consumer<FragmentId> then) {
        askWhich(hint, List.of(), then);
    }

    /** Like {@link #askWhich(String, Consumer)}, with suggestions that are listed until the user types. */
    public void askWhich(String hint, List<FragmentCaption> offered, Consumer<FragmentId> then) {
        prompts.pick(hint, (typed, answer) -> {
            Consumer<List<FragmentCaption>> show = found -> answer.accept(itemsFor(found, then));
            if (typed.isBlank() && !offered.isEmpty()) {
                show.accept(offered);
            } else {
                names.find(typed, show);
            }
        });
    }

    /**
     * Opens a sheet, or the file that holds a fragment.
     *
     * @param line in the file, or 0 for the declaration
     */
    public void open(FragmentId id, int line) {
        go(snapshot -> targetOf(snapshot.get(id), line));
    }

    /** Opens an address or a sheet. Given both, it opens the sheet and moves the caret to the address there. */
    public void goTo(@Nullable String address, @Nullable String sheet) {
        if (sheet != null) {
            go(snapshot -> new Target(
                    targetOf(DocumentFinder.sheet(snapshot, sheet), 0).source(),
                    address == null
                            ? null
                            : targetOf(snapshot.resolve(address), lineOf(address))
                                    .spot()));
        } else if (address != null) {
            go(snapshot -> targetOf(snapshot.resolve(address), lineOf(address)));
        }
    }

    /** Moves the caret to a position: on the current sheet if that shows it in full, or else in the file's tab. */
    public void goTo(CaretTarget spot, FragmentId file) {
        Optional<SheetView> here = tabs.current().filter(view -> {
            SheetEntryList listing = view.listing();
            int index = listing.indexShowing(spot.fragment(), spot.owners());
            return index >= 0 && !listing.status().isFrozen() && view.model().viewOf(listing.idAt(index)) == View.FULL;
        });
        here.ifPresentOrElse(
                view -> view.reveal(spot), () -> tabs.open(new SheetSource.Code(file), view -> view.reveal(spot)));
    }

    /** Moves the caret to a draft: on the current sheet if that shows it, or else in its own file or sheet. */
    public void goToDraft(OpenFragment text) {
        LoadedFragment fragment = text.fragment();
        tabs.current()
                .filter(view -> view.model().showsDraftOf(fragment))
                .ifPresentOrElse(view -> view.reveal(CaretTarget.onLine(fragment, 0)), () -> open(fragment.id(), 0));
    }

    /** Opens a list attribute below its fragment, in the tab in front. */
    public void openInline(FragmentCaption owner, String key) {
        backend.say("Finding the " + key + " of " + owner.qualifiedName() + "…");
        String none = owner.qualifiedName() + " has no " + key + ".";
        String some = actions.keyOrTitleOf(WindowCommandIds.TOGGLE_LIST) + " closes the list.";
        IntConsumer report = size -> backend.say(size == 0 ? none : some);
        tabs.current().ifPresent(view -> view.model().inlines().open(owner.id(), key, report));
    }

    /** Shows one of the drafts that could not be saved. If the current sheet lacks it, a message says where to find it. */
    public void showRefused(List<OpenFragment> refused, Optional<SheetCaret> caret) {
        // The caret can go to only one of them. Prefer the one that it is already in.
        OpenFragment text =
                caret.map(SheetCaret::text).filter(refused::contains).orElse(refused.get(0));
        LoadedFragment fragment = text.fragment();
        Optional<SheetView> view =
                tabs.current().filter(current -> current.model().showsDraftOf(fragment));
        if (view.isEmpty()) {
            backend.refuse("The draft of " + fragment.qualifiedName() + " was not saved. "
                    + text.problem().map(DraftProblem::message).orElse("") + " Open it from the Drafts panel.");
        } else if (view.flatMap(SheetView::cursor).map(SheetCaret::text).equals(Optional.of(text))) {
            view.get().revealCaret();
        } else {
            view.get().reveal(CaretTarget.onLine(fragment, 0));
        }
    }

    private void go(Function<Snapshot, Target> find) {
        backend.readBeforeKeys(find, target -> {
            CaretTarget spot = target.spot();
            tabs.open(target.source(), spot == null ? SheetView::takeFocus : view -> view.reveal(spot));
        });
    }

    private Target targetOf(Fragment fragment, int line) {
        if (fragment.kind().is(Kind.SHEET)) {
            return new Target(new SheetSource.UserSheet(fragment.id()), null);
        }
        if (fragment.kind().belongsToASheet() && fragment.owner().isPresent()) {
            return new Target(new SheetSource.UserSheet(fragment.owner().get().id()), CaretTarget.of(fragment));
        }
        Fragment file = CaretTarget.fileOf(fragment)
                .orElseThrow(() -> new Refusal(
                        fragment.address() + " is in no file of this working tree, so it cannot be opened."));
        var source = new SheetSource.Code(file.id());
        if (line > 0) {
            return new Target(source, CaretTarget.of(fragment).at(line, CaretTarget.AFTER_INDENT));
        }
        return new Target(source, file.id().equals(fragment.id()) ? null : nameOf(fragment));
    }

    /** The position of the fragment's name, so that commands such as Find References apply to the fragment. */
    private CaretTarget nameOf(Fragment fragment) {
        OptionalInt name = backend.experts()
                .assistantFor(fragment.place().orElseThrow().file())
                .offsetOfName(fragment);
        return name.isPresent() ? CaretTarget.of(fragment, fragment.text(), name.getAsInt()) : CaretTarget.of(fragment);
    }

    private static int lineOf(String address) {
        Matcher matcher = FILE_AND_LINE.matcher(address);
        return matcher.matches() ? Integer.parseInt(matcher.group(2)) : 0;
    }

    private static List<PickListItem> itemsFor(List<FragmentCaption> found, Consumer<FragmentId> then) {
        return found.stream()
                .map(it -> new PickListItem(it.icon(), it.qualifiedName(), whereIs(it), () -> then.accept(it.id())))
                .toList();
    }

    private static String whereIs(FragmentCaption caption) {
        return caption.container().isEmpty() ? caption.file() : caption.container();
    }
}
