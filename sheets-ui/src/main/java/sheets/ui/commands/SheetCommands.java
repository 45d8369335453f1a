package sheets.ui.commands;

import static sheets.core.command.CoreCommands.ADD_NOTE;
import static sheets.core.command.CoreCommands.ADD_SEPARATOR;
import static sheets.core.command.CoreCommands.ADD_TO_SHEET;
import static sheets.core.command.CoreCommands.DELETE_SHEET;
import static sheets.core.command.CoreCommands.DESTROY;
import static sheets.core.command.CoreCommands.MOVE_ENTRY;
import static sheets.core.command.CoreCommands.NEW_SHEET;
import static sheets.core.command.CoreCommands.REMOVE_FROM_SHEET;
import static sheets.core.command.CoreCommands.RENAME_SHEET;
import static sheets.ui.action.WindowCommands.ADD_TO_CHOSEN_SHEET;
import static sheets.ui.action.WindowCommands.MOVE_ENTRY_DOWN;
import static sheets.ui.action.WindowCommands.MOVE_ENTRY_UP;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.SheetState;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.column.Cursor;
import sheets.ui.column.SheetView;
import sheets.ui.frame.Choice;
import sheets.ui.frame.Prompts;
import sheets.ui.frame.Selection;
import sheets.ui.frame.Tabs;
import sheets.ui.frame.Workspace;
import sheets.ui.look.KindIcon;
import sheets.ui.sheet.SheetModel;
import sheets.ui.sheet.SheetSource;
import sheets.ui.text.Caption;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenText;
import sheets.ui.text.OpenTexts;
import sheets.ui.work.Backend;

/** Renaming and deleting sheets, changing their entries, and destroying code. */
final class SheetCommands {
    private static final KindIcon SHEET_ICON = new KindIcon(Kind.SHEET, "");

    /** The caret's entry on one of the user's sheets. */
    private record OnSheet(FragmentId sheet, SheetView view, Cursor cursor) {
        Request request() {
            return Request.on(cursor.row().entry()).onSheet(sheet);
        }
    }

    /** What adding a fragment does to a sheet. */
    private enum Addition {
        ENTRY,
        PIN,
        NONE
    }

    private final Backend backend;
    private final Actions actions;
    private final Tabs tabs;
    private final Prompts prompts;
    private final Selection selection;
    private final OpenTexts texts;
    private @Nullable FragmentId lastUsed;

    SheetCommands(Workspace workspace) {
        backend = workspace.backend();
        actions = workspace.host().actions();
        texts = workspace.host().texts();
        tabs = workspace.tabs();
        prompts = workspace.prompts();
        selection = workspace.selection();
    }

    void install() {
        tabs.onSheetShown(sheet -> lastUsed = sheet);
        var sheet = new Need<>(selection::sheet, "Open one of your sheets first.");
        var fragment = new Need<>(selection::fragment, "Put the caret in a fragment first.");
        Need<Caption> code =
                fragment.where(caption -> !caption.kind().is(Kind.NOTE), "Put the caret in some code first.");
        String thawFirst = "Open one of your sheets that is not frozen first.";
        Need<Caption> changeable = sheet.where(any -> !isFrozenInFront(), thawFirst);
        var entry = new Need<>(
                () -> entry().filter(any -> !isFrozenInFront()),
                "Put the caret in an entry of one of your sheets that is not frozen.");
        actions.add(RENAME_SHEET, "Rename Sheet…", sheet, this::rename);
        actions.add(DELETE_SHEET, "Delete Sheet…", sheet, this::delete);
        actions.add(ADD_TO_SHEET, "Add to Last Sheet", code, this::addToLastUsed);
        actions.add(
                ADD_TO_CHOSEN_SHEET, "Add to Sheet…", code, caption -> withSheets(sheets -> choose(caption, sheets)));
        actions.add(ADD_NOTE, "Add Note", changeable, this::addNote);
        actions.add(ADD_SEPARATOR, "Add Separator", changeable, this::addSeparator);
        actions.add(MOVE_ENTRY_UP, "Move Entry Up", entry, at -> move(at, -1));
        actions.add(MOVE_ENTRY_DOWN, "Move Entry Down", entry, at -> move(at, 1));
        actions.add(REMOVE_FROM_SHEET, "Remove from Sheet", entry, this::remove);
        actions.add(
                DESTROY,
                "Destroy…",
                fragment.where(
                        any -> selection
                                .cursor()
                                .map(at -> !at.block().isFrozen()
                                        && at.text().fragment().present())
                                .orElse(true),
                        "Put the caret in the present code, or in a note, first."),
                this::destroy);
    }

    private boolean isFrozenInFront() {
        return selection
                .openSheet()
                .filter(model -> model.listing().standing().isFrozen())
                .isPresent();
    }

    private Optional<OnSheet> entry() {
        return tabs.current()
                .flatMap(view -> view.model()
                        .keptSheet()
                        .flatMap(sheet -> selection.cursor().map(cursor -> new OnSheet(sheet, view, cursor))));
    }

    private void rename(Caption sheet) {
        prompts.ask(
                "New name of the sheet",
                sheet.name(),
                name -> backend.run(
                        RENAME_SHEET, Request.on().onSheet(sheet.id()).withText(name), commit -> {}));
    }

    private void delete(Caption sheet) {
        prompts.confirm(
                "Delete the sheet “" + sheet.name() + "” and its notes? The code on it stays in its files.",
                "Delete",
                () -> backend.run(
                        DELETE_SHEET,
                        Request.on().onSheet(sheet.id()),
                        commit -> say("Deleted " + sheet.name() + ".")));
    }

    private void withSheets(Consumer<List<Caption>> then) {
        backend.typeAhead().hold();
        backend.read(
                snapshot -> snapshot.sheets().stream()
                        .filter(sheet -> snapshot.stateOf(sheet.id())
                                .filter(SheetState::frozen)
                                .isEmpty())
                        .map(Caption::of)
                        .toList(),
                then);
    }

    private void addToLastUsed(Caption code) {
        withSheets(sheets -> sheets.stream()
                .filter(sheet -> sheet.id().equals(lastUsed))
                .findFirst()
                .ifPresentOrElse(sheet -> add(code, sheet), () -> choose(code, sheets)));
    }

    private void choose(Caption code, List<Caption> sheets) {
        if (sheets.isEmpty()) {
            prompts.ask("Name of a new sheet for " + code.qualifiedName(), "", name -> addToNew(code, name));
            return;
        }
        prompts.pick("Add " + code.qualifiedName() + " to a sheet, or name a new one", (typed, answer) -> {
            String name = typed.strip();
            List<Choice> choices = new ArrayList<>();
            for (Caption sheet : sheets) {
                if (sheet.name().toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT))) {
                    int index = sheet.name().equals(name) ? 0 : choices.size();
                    choices.add(index, new Choice(SHEET_ICON, sheet.name(), "", () -> add(code, sheet)));
                }
            }
            if (!name.isEmpty()
                    && sheets.stream().noneMatch(sheet -> sheet.name().equals(name))) {
                choices.add(new Choice(SHEET_ICON, name, "new sheet", () -> addToNew(code, name)));
            }
            answer.accept(choices);
        });
    }

    private void addToNew(Caption code, String name) {
        backend.run(NEW_SHEET, Request.on(code.id()).withText(name), commit -> {
            lastUsed = commit.results().get(0);
            say("Added " + code.qualifiedName() + " to " + name + ".");
        });
    }

    private void add(Caption code, Caption sheet) {
        lastUsed = sheet.id();
        backend.read(
                snapshot -> snapshot.stateOf(sheet.id())
                                .filter(SheetState::isLive)
                                .isPresent()
                        ? Addition.PIN
                        : snapshot.sheetsShowing(code.id()).contains(sheet.id()) ? Addition.NONE : Addition.ENTRY,
                addition -> {
                    if (addition == Addition.NONE) {
                        say(code.qualifiedName() + " is on " + sheet.name() + " already.");
                    } else {
                        String verb = addition == Addition.PIN ? "Pinned " : "Added ";
                        backend.run(
                                ADD_TO_SHEET,
                                Request.on(code.id()).onSheet(sheet.id()),
                                commit -> say(verb + code.qualifiedName() + " to " + sheet.name() + "."));
                    }
                });
    }

    private void addSeparator(Caption sheet) {
        int index = entry().map(at -> at.cursor().index()).orElse(Change.END);
        backend.run(ADD_SEPARATOR, Request.on().onSheet(sheet.id()).at(index), commit -> say("Added a separator."));
    }

    /** Above the caret's entry, since a note introduces what follows it. */
    private void addNote(Caption sheet) {
        int index = entry().map(at -> at.cursor().index()).orElse(Change.END);
        backend.run(
                ADD_NOTE,
                Request.on().onSheet(sheet.id()).at(index).withText("Note"),
                commit -> tabs.open(
                        new SheetSource.Kept(sheet.id()),
                        view -> view.select(commit.results().get(0))));
    }

    private void move(OnSheet at, int step) {
        int index = at.cursor().index() + step;
        if (index >= 0 && index < at.view().model().listing().size()) {
            backend.run(MOVE_ENTRY, at.request().at(index), commit -> at.view().revealCaret());
        }
    }

    private void remove(OnSheet at) {
        Loaded entry = at.cursor().block().fragment();
        SheetModel model = at.view().model();
        String name = entry.caption().qualifiedName();
        if (entry.isNote()) {
            say("A note lives only on its sheet. Edit › Destroy deletes it.");
        } else if (entry.isSeparator()) {
            backend.run(REMOVE_FROM_SHEET, at.request(), commit -> say("Removed the separator."));
        } else if (model.listing().isLingering(entry.id())) {
            model.letGo(entry.id());
        } else {
            backend.run(
                    REMOVE_FROM_SHEET,
                    at.request(),
                    commit -> say(
                            model.listing().standing().state().excluded().contains(entry.id())
                                    ? "Excluded " + name + ": it stays off this sheet although it matches."
                                    : "Removed " + name + " from this sheet. Its code is untouched."));
        }
    }

    private void destroy(Caption fragment) {
        String question;
        if (fragment.kind().is(Kind.NOTE)) {
            question = "Destroy this note?";
        } else if (fragment.fileName().equals(fragment.name())) {
            question = "Destroy " + fragment.file() + "? This deletes the file.";
        } else {
            String members = fragment.kind().role() == Kind.Role.CONTAINER ? " with all its members" : "";
            question = "Destroy the " + fragment.kind() + " " + fragment.qualifiedName() + members
                    + "? This deletes its code from " + fragment.fileName() + ".";
        }
        prompts.confirm(question, "Destroy", () -> {
            List<OpenText> drafts = texts.withDrafts().stream()
                    .filter(draft -> draft.fragment().isWithin(fragment.id()))
                    .toList();
            backend.run(DESTROY, Request.on(fragment.id()), commit -> {
                drafts.forEach(texts::revert);
                say("Destroyed " + fragment.qualifiedName() + ".");
            });
        });
    }

    private void say(String message) {
        backend.notices().say(message);
    }
}
