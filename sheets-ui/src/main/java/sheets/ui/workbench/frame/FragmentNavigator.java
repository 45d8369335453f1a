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
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.DraftSaveProblem;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.TabContentSource;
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

    private record Target(TabContentSource source, @Nullable CaretDestination spot) {}

    /** Asks for a name, which may end in {@code :LINE}. */
    public void askWhere() {
        names.updateLibraries();
        prompts.pick("Go to a fragment, sheet or file", (typed, answer) -> {
            Matcher withLine = FILE_AND_LINE.matcher(typed);
            int line = lineOf(typed);
            String name = withLine.matches() ? withLine.group(1) : typed.replaceFirst(":$", "");
            names.findWithLibraries(name, found -> answer.accept(itemsFor(found, id -> open(id, line))));
        });
    }

    /** Asks the user to pick a fragment, sheet or file by name, and passes it on without opening it. */
    public void askWhich(String hint, Consumer<FragmentId> then) {
        askWhich(hint, List.of(), then);
    }

    /** Like {@link #askWhich(String, Consumer)}, with suggestions that are listed until the user types. */
    public void askWhich(String hint, List<FragmentDisplayName> offered, Consumer<FragmentId> then) {
        names.updateLibraries();
        prompts.pick(hint, (typed, answer) -> {
            Consumer<List<FragmentDisplayName>> show = found -> answer.accept(itemsFor(found, then));
            if (typed.isBlank() && !offered.isEmpty()) {
                show.accept(offered);
            } else {
                names.findWithLibraries(typed, show);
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

    /** Opens a new file at its last fragment, which is its class if it has one. */
    public void openAtLastFragment(FragmentId file) {
        go(snapshot -> {
            List<Fragment> all = snapshot.fragmentsOf(file);
            return targetOf(all.get(all.size() - 1), 0);
        });
    }

    /** Opens an address or a sheet. Given both, it opens the sheet and moves the caret to the address there. */
    public void goTo(@Nullable String address, @Nullable String sheet) {
        if (sheet != null) {
            go(snapshot -> new Target(
                    targetOf(snapshot.sheetOrDocument(sheet), 0).source(),
                    address == null
                            ? null
                            : targetOf(snapshot.resolve(address), lineOf(address))
                                    .spot()));
        } else if (address != null) {
            go(snapshot -> targetOf(snapshot.resolve(address), lineOf(address)));
        }
    }

    /** Moves the caret to a position: on the current sheet if that shows it in full, or else in the file's tab. */
    public void goTo(CaretDestination spot, FragmentId file) {
        Optional<SheetView> here = tabs.current().filter(view -> {
            SheetEntryList listing = view.listing();
            int index = listing.indexShowing(spot.fragment(), spot.owners());
            return index >= 0 && !listing.status().isFrozen() && view.model().viewOf(listing.idAt(index)) == View.FULL;
        });
        here.ifPresentOrElse(
                view -> view.reveal(spot), () -> tabs.open(new TabContentSource.Code(file), view -> view.reveal(spot)));
    }

    /** Moves the caret to a draft: on the current sheet if that shows it, or else in its own file or sheet. */
    public void goToDraft(OpenFragment text) {
        FragmentViewModel fragment = text.fragment();
        tabs.current()
                .filter(view -> view.model().showsDraftOf(fragment))
                .ifPresentOrElse(
                        view -> view.reveal(CaretDestination.onLine(fragment, 0)), () -> open(fragment.id(), 0));
    }

    /** Opens a list attribute below its fragment, in the tab in front. */
    public void openInline(FragmentDisplayName owner, String key) {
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
        FragmentViewModel fragment = text.fragment();
        Optional<SheetView> view =
                tabs.current().filter(current -> current.model().showsDraftOf(fragment));
        if (view.isEmpty()) {
            backend.notices()
                    .refuse("The draft of " + fragment.qualifiedName() + " was not saved. "
                            + text.problem().map(DraftSaveProblem::message).orElse("")
                            + " Open it from the Drafts panel.");
        } else if (view.flatMap(SheetView::cursor).map(SheetCaret::text).equals(Optional.of(text))) {
            view.get().revealCaret();
        } else {
            view.get().reveal(CaretDestination.onLine(fragment, 0));
        }
    }

    private void go(Function<Snapshot, Target> find) {
        backend.readAndOpen(find, target -> {
            CaretDestination spot = target.spot();
            tabs.open(target.source(), spot == null ? SheetView::takeFocus : view -> view.reveal(spot));
        });
    }

    private Target targetOf(Fragment fragment, int line) {
        if (fragment.kind().is(Kind.SHEET)) {
            return new Target(new TabContentSource.UserSheet(fragment.id()), null);
        }
        if (fragment.kind().belongsToASheet() && fragment.owner().isPresent()) {
            return new Target(
                    new TabContentSource.UserSheet(fragment.owner().get().id()), CaretDestination.of(fragment));
        }
        Fragment file = FragmentViewModel.fileOf(fragment)
                .orElseThrow(() -> new Refusal(fragment.address()
                        + (fragment.id().isOfLibrary()
                                ? " is in no library now"
                                : " is in no file of this working tree")
                        + ", so it cannot be opened."));
        var source = new TabContentSource.Code(file.id());
        if (line > 0) {
            return new Target(source, CaretDestination.of(fragment).at(line, CaretDestination.AFTER_INDENT));
        }
        return new Target(source, file.id().equals(fragment.id()) ? null : nameOf(fragment));
    }

    /** The position of the fragment's name, so that commands such as Find Usages apply to the fragment. */
    private CaretDestination nameOf(Fragment fragment) {
        OptionalInt name = backend.experts()
                .assistantFor(fragment.lastFile().orElseThrow())
                .offsetOfName(fragment);
        return name.isPresent()
                ? CaretDestination.of(fragment, fragment.text(), name.getAsInt())
                : CaretDestination.of(fragment);
    }

    private static int lineOf(String address) {
        Matcher matcher = FILE_AND_LINE.matcher(address);
        return matcher.matches() ? Integer.parseInt(matcher.group(2)) : 0;
    }

    private static List<PickListItem> itemsFor(List<FragmentDisplayName> found, Consumer<FragmentId> then) {
        return found.stream()
                .map(it -> new PickListItem(it.icon(), it.qualifiedName(), whereIs(it), () -> then.accept(it.id())))
                .toList();
    }

    private static String whereIs(FragmentDisplayName caption) {
        String where = caption.container().isEmpty() ? caption.file() : caption.container();
        return caption.id().isOfLibrary()
                ? "library · " + where.replaceFirst("\\." + Pattern.quote(caption.name()) + "$", "")
                : where;
    }
}
