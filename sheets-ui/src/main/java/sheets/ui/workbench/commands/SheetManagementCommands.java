package sheets.ui.workbench.commands;

import static sheets.core.command.CoreCommands.ADD_NOTE;
import static sheets.core.command.CoreCommands.ADD_SEPARATOR;
import static sheets.core.command.CoreCommands.ADD_TO_SHEET;
import static sheets.core.command.CoreCommands.DELETE_SHEET;
import static sheets.core.command.CoreCommands.DESTROY;
import static sheets.core.command.CoreCommands.NEW_SHEET;
import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.command.Request;
import sheets.core.document.DocumentFinder;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.SheetState;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.TabContentSource;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.PromptDialogs;

/** Renaming and deleting sheets, adding entries, and destroying code. */
public final class SheetManagementCommands {
    private static final FragmentKindIcon SHEET_ICON = new FragmentKindIcon(Kind.SHEET, "");

    /** What adding a fragment does to a sheet. */
    private enum Addition {
        ENTRY,
        PIN,
        NONE
    }

    private static final String NEW_NOTE = "Note";

    private final AsyncProjectAccess backend;
    private final EditorTabManager tabs;
    private final CommandTargetSelection selection;
    private final PromptDialogs prompts;
    private final OpenFragments texts;
    private @Nullable FragmentId lastUsed;
    /** The whole fragments that were selected when a command began, if any. */
    private List<FragmentId> picked = List.of();

    public SheetManagementCommands(
            AsyncProjectAccess backend,
            EditorTabManager tabs,
            CommandTargetSelection selection,
            PromptDialogs prompts,
            OpenFragments texts) {
        this.backend = backend;
        this.tabs = tabs;
        this.selection = selection;
        this.prompts = prompts;
        this.texts = texts;
    }

    public void install(ActionRegistry actions, MarkdownNoteInserter paragraphs) {
        tabs.onSheetShown(sheet -> lastUsed = sheet);
        var sheet = selection.needsSheet();
        var fragment = new CommandPrecondition<>(selection::fragment, "Put the caret in a fragment first.");
        CommandPrecondition<FragmentDisplayName> code = new CommandPrecondition<>(
                () -> selection
                        .fragment()
                        .or(selection::sheetInTree)
                        .filter(caption -> !caption.kind().belongsToASheet()),
                "Put the caret in some code first.");
        String thawFirst = "Open one of your sheets that is not frozen first.";
        CommandPrecondition<FragmentDisplayName> changeable = sheet.where(any -> !isFrozenInFront(), thawFirst);

        actions.add(DELETE_SHEET, "Delete Sheet…", sheet, this::delete);
        actions.add(ADD_TO_SHEET, "Add to Last Sheet", code, this::addToLastUsed);
        actions.add(
                "add-to-chosen-sheet", "Add to Sheet…", code, caption -> withSheets(sheets -> choose(caption, sheets)));
        CommandPrecondition<Runnable> onSheet = changeable.map(it -> () -> addNote(it));
        var note = new CommandPrecondition<>(() -> paragraphs.adding(NEW_NOTE).or(onSheet.find()), thawFirst);
        actions.add(ADD_NOTE, "Add Note", note, Runnable::run);
        actions.add(
                ADD_SEPARATOR,
                "Add Separator",
                changeable,
                it -> backend.run(ADD_SEPARATOR, above(it), "Added a separator."));

        var absent = selection.needsCaret(
                at -> at.entry().isFrozen() || !at.text().fragment().present(), "");
        var destroyable = fragment.where(
                any -> !absent.holds(), "Put the caret in a note, or in code that exists and is not frozen, first.");
        actions.add(DESTROY, "Destroy…", destroyable, this::destroy);
    }

    private boolean isFrozenInFront() {
        return selection.openSheet().filter(SheetModel::isFrozen).isPresent();
    }

    /** A request that inserts before the caret's entry (which may be in a nested sheet), or else at the end. */
    private Request above(FragmentDisplayName sheet) {
        return selection
                .cursor()
                .flatMap(cursor ->
                        selection.openSheet().map(model -> model.listing().slotAt(cursor.index())))
                .map(slot -> Request.on()
                        .onSheet(Objects.requireNonNullElse(slot.nestedIn(), sheet.id()))
                        .at(slot.position()))
                .orElse(Request.on().onSheet(sheet.id()));
    }

    private void delete(FragmentDisplayName sheet) {
        String question = "Delete the sheet “" + sheet.name() + "” and its notes? The code on it stays in its files.";
        Request request = Request.on().onSheet(sheet.id());
        prompts.confirm(question, "Delete", () -> backend.run(DELETE_SHEET, request, "Deleted " + sheet.name() + "."));
    }

    private void withSheets(Consumer<List<FragmentDisplayName>> then) {
        picked = selection.picked().stream().filter(id -> id.value() > 0).toList();
        backend.readAndOpen(
                snapshot -> Stream.concat(snapshot.sheets().stream(), DocumentFinder.all(snapshot).stream())
                        .filter(sheet -> snapshot.stateOf(sheet.id())
                                .filter(SheetState::frozen)
                                .isEmpty())
                        .map(FragmentDisplayName::of)
                        .toList(),
                then);
    }

    private void addToLastUsed(FragmentDisplayName code) {
        withSheets(sheets -> sheets.stream()
                .filter(sheet -> sheet.id().equals(lastUsed) && !sheet.id().equals(code.id()))
                .findFirst()
                .ifPresentOrElse(sheet -> add(code, sheet), () -> choose(code, sheets)));
    }

    private void choose(FragmentDisplayName code, List<FragmentDisplayName> sheets) {
        if (sheets.isEmpty()) {
            prompts.ask("Name of a new sheet for " + nameOf(code), "", name -> addToNew(code, name));
            return;
        }
        prompts.pick("Add " + nameOf(code) + " to a sheet, or name a new one", (typed, answer) -> {
            String name = typed.strip();
            List<PickListItem> choices = new ArrayList<>();
            for (FragmentDisplayName sheet : sheets) {
                if (sheet.name().toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT))) {
                    int index = sheet.name().equals(name) ? 0 : choices.size();
                    choices.add(
                            index, new PickListItem(sheet.icon(), sheet.name(), sheet.file(), () -> add(code, sheet)));
                }
            }
            if (!name.isEmpty()
                    && sheets.stream().noneMatch(sheet -> sheet.name().equals(name))) {
                choices.add(new PickListItem(SHEET_ICON, name, "new sheet", () -> addToNew(code, name)));
            }
            answer.accept(choices);
        });
    }

    private void addToNew(FragmentDisplayName code, String name) {
        backend.run(NEW_SHEET, request(code).withText(name), commit -> {
            lastUsed = commit.results().get(0);
            backend.say("Added " + nameOf(code) + " to " + name + ".");
        });
    }

    private void add(FragmentDisplayName code, FragmentDisplayName sheet) {
        lastUsed = sheet.id();
        backend.read(snapshot -> additionTo(snapshot, sheet.id(), request(code).fragments()), addition -> {
            if (addition == Addition.NONE) {
                backend.say(nameOf(code) + " is on " + sheet.name() + " already.");
            } else {
                String verb = addition == Addition.PIN ? "Pinned " : "Added ";
                backend.run(
                        ADD_TO_SHEET,
                        request(code).onSheet(sheet.id()),
                        commit -> backend.say(verb + nameOf(code) + " to " + sheet.name() + "."));
            }
        });
    }

    private static Addition additionTo(Snapshot snapshot, FragmentId sheet, List<FragmentId> code) {
        if (snapshot.stateOf(sheet).filter(SheetState::isLive).isPresent()) {
            return Addition.PIN;
        }
        boolean isListed = code.stream().map(snapshot::sheetsShowing).allMatch(it -> it.contains(sheet));
        return isListed ? Addition.NONE : Addition.ENTRY;
    }

    /** Above the caret's entry, since a note introduces what follows it. */
    private void addNote(FragmentDisplayName sheet) {
        backend.runAndOpen(ADD_NOTE, above(sheet).withText(NEW_NOTE), commit -> {
            FragmentId note = commit.results().get(0);
            tabs.open(new TabContentSource.UserSheet(sheet.id()), view -> view.select(note));
        });
    }

    private void destroy(FragmentDisplayName fragment) {
        if (fragment.id().isOfLibrary()) {
            backend.notices().refuse(fragment.qualifiedName() + " is library code, which is read-only.");
            return;
        }
        picked = selection.picked().stream().filter(id -> id.value() > 0).toList();
        Request request = request(fragment);
        String name = nameOf(fragment);
        String question;
        if (!picked.isEmpty() && !picked.equals(List.of(fragment.id()))) {
            question = "Destroy the selection, " + name
                    + "? This deletes code from its files, with all its members, and notes from their sheet.";
        } else if (fragment.kind().belongsToASheet()) {
            question = "Destroy this note?";
        } else if (fragment.fileName().equals(fragment.name())) {
            question = "Destroy " + fragment.file() + "? This deletes the file.";
        } else {
            String members = fragment.kind().role() == Kind.Role.CONTAINER ? " with all its members" : "";
            question = "Destroy the " + fragment.kind() + " " + fragment.qualifiedName() + members
                    + "? This deletes its code from " + fragment.fileName() + ".";
        }
        prompts.confirm(question, "Destroy", () -> {
            List<OpenFragment> drafts = texts.withDrafts().stream()
                    .filter(draft -> request.fragments().stream().anyMatch(draft.fragment()::isWithin))
                    .toList();
            backend.run(DESTROY, request, commit -> {
                drafts.forEach(texts::revert);
                backend.say("Destroyed " + name + ".");
            });
        });
    }

    private Request request(FragmentDisplayName atCaret) {
        return picked.isEmpty() ? Request.on(atCaret.id()) : Request.on(picked);
    }

    private String nameOf(FragmentDisplayName atCaret) {
        return picked.isEmpty() || picked.equals(List.of(atCaret.id()))
                ? atCaret.qualifiedName()
                : count(picked.size(), "fragment");
    }
}
