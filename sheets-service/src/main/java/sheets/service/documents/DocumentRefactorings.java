package sheets.service.documents;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandParameter.ValueType;
import sheets.core.command.ParameterPrompt;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.core.project.FileTextChange;
import sheets.service.CommandRegistry;

/** Plans the registered refactorings on a client's documents, as edits for that client to make. */
public record DocumentRefactorings(ProjectWithOpenDocuments view) {
    private static final String RENAME = "rename";
    private static final String NAME = "name";
    private static final String SUGGESTED_NAME = "extracted";
    private static final Set<ValueType> SELECTED = Set.of(ValueType.FRAGMENT, ValueType.FRAGMENTS);

    /**
     * A refactoring that needs no more input. It may still be refused when it is planned.
     *
     * @param answers the values of its text parameters, by name
     */
    public record Offer(String command, String title, Map<String, String> answers) {}

    /** A planned change, and what the user should know besides. */
    public record Result(List<DocumentEdit> edits, List<String> notes) {}

    /**
     * The refactorings that a selection is enough for.
     *
     * @param mayCompile whether to add one for each choice that a command lists, and to leave out those that do not
     *     apply to the name at the caret
     */
    public List<Offer> offers(DocumentRange selection, boolean mayCompile) {
        List<Offer> offers = new ArrayList<>();
        for (Command command :
                view.service().commands().allFor(selection.document().path())) {
            if (command.has(Command.Trait.REFACTORING) && fits(command, selection)) {
                offers.addAll(offersOf(command, selection, mayCompile));
            }
        }
        return offers;
    }

    /** What one command offers for a selection. */
    public Optional<Offer> offer(String name, DocumentRange selection) {
        return view.service().commands().allFor(selection.document().path()).stream()
                .filter(command -> command.name().equals(name))
                .flatMap(command -> offersOf(command, selection, true).stream())
                .findFirst();
    }

    private static boolean fits(Command command, DocumentRange selection) {
        List<ValueType> types =
                command.parameters().stream().map(CommandParameter::type).toList();
        if (types.contains(ValueType.RANGE)) {
            return !selection.text().isBlank();
        } else if (types.contains(ValueType.CARET)) {
            DocumentRange word = selection.document().wordAt(selection.start());
            return !word.isEmpty() && selection.end() <= word.end();
        }
        return true;
    }

    private List<Offer> offersOf(Command command, DocumentRange selection, boolean mayCompile) {
        List<CommandParameter<?>> open = new ArrayList<>(command.parameters());
        open.stream().filter(it -> SELECTED.contains(it.type())).findFirst().ifPresent(open::remove);
        boolean takesRange = open.removeIf(it -> it.type() == ValueType.RANGE);
        open.removeIf(it -> !it.isRequired() && it.prompter() == null);
        if (open.isEmpty()) {
            boolean takesCaret = command.parameters().stream().anyMatch(it -> it.type() == ValueType.CARET);
            return mayCompile && takesCaret && isRefused(command, selection)
                    ? List.of()
                    : List.of(new Offer(command.name(), command.title(), Map.of()));
        }
        CommandParameter<?> first = open.get(0);
        if (takesRange && open.size() == 1 && first.name().equals(NAME)) {
            String name = mayCompile ? suggestedName(command, first, selection) : "";
            return List.of(new Offer(
                    command.name(),
                    command.title(),
                    Map.of(NAME, name.isEmpty() ? unusedName(selection.document()) : name)));
        }
        CommandParameter.Prompter prompter = first.prompter();
        if (!mayCompile || prompter == null || open.stream().anyMatch(CommandParameter::isRequired)) {
            return List.of();
        }
        try {
            return prompter.prompt(view.overlay(), requestAt(selection).boundTo(command))
                            instanceof ParameterPrompt.OneOf choice
                    ? choice.titles().entrySet().stream()
                            .map(it -> new Offer(
                                    command.name(),
                                    command.title() + ": " + it.getValue(),
                                    Map.of(first.name(), it.getKey())))
                            .toList()
                    : List.of();
        } catch (Refusal notHere) {
            return List.of();
        }
    }

    /** The name that the command's own prompt would suggest, or empty. */
    private String suggestedName(Command command, CommandParameter<?> name, DocumentRange selection) {
        CommandParameter.Prompter prompter = name.prompter();
        try {
            return prompter != null
                            && prompter.prompt(
                                            view.overlay(), requestAt(selection).boundTo(command))
                                    instanceof ParameterPrompt.Text asked
                    ? asked.suggestion()
                    : "";
        } catch (Refusal notHere) {
            return "";
        }
    }

    private boolean isRefused(Command command, DocumentRange selection) {
        try {
            return view.service().commands().plan(command.name(), view.overlay(), requestAt(selection))
                    instanceof Plan.Refused;
        } catch (Refusal refused) {
            return true;
        }
    }

    private static String unusedName(Document document) {
        String name = SUGGESTED_NAME;
        for (int number = 2; document.text().contains(name); number++) {
            name = SUGGESTED_NAME + number;
        }
        return name;
    }

    /**
     * The name that a rename at this offset would change.
     *
     * @throws Refusal if there is none, or it is a library's
     */
    public DocumentRange prepareRename(Document document, int offset) {
        DocumentRange name = nameToRename(document, offset);
        if (new DocumentCodeAssist(view)
                .meaning(document, offset)
                .filter(it -> !(it.described().definition() instanceof Assistant.InFragment))
                .isPresent()) {
            throw new Refusal("Cannot rename " + name.text() + ": it is not declared in this project.");
        }
        return name;
    }

    private DocumentRange nameToRename(Document document, int offset) {
        DocumentRange word = document.wordAt(offset);
        CommandRegistry.Call rename = view.service().commands().callOf(RENAME, view.overlay(), requestAt(word));
        // With the caret on a keyword or in a comment, the command would rename the fragment around it.
        boolean isOther = rename.command().parameters().stream()
                .filter(it -> it.name().equals(NAME))
                .flatMap(it -> Stream.ofNullable(it.prompter()))
                .anyMatch(it -> it.prompt(view.overlay(), rename.request()) instanceof ParameterPrompt.Text asked
                        && !asked.suggestion().equals(word.text()));
        if (word.isEmpty() || isOther) {
            throw new Refusal("There is no name to rename here. Put the caret on a class, a member or a variable.");
        }
        return word;
    }

    public Result rename(Document document, int offset, String newName) {
        return plan(new Offer(RENAME, "", Map.of(NAME, newName)), nameToRename(document, offset));
    }

    /** Throws a {@link Refusal} if the refactoring is refused, or has conflicts, which the message lists. */
    public Result plan(Offer offer, DocumentRange selection) {
        Request request = requestAt(selection);
        for (Map.Entry<String, String> answer : offer.answers().entrySet()) {
            request = request.with(answer.getKey(), answer.getValue());
        }
        Plan plan = view.service().commands().plan(offer.command(), view.overlay(), request);
        if (plan instanceof Plan.Answer answer) {
            return new Result(List.of(), List.of(answer.text()));
        }
        Plan.Ready ready = plan.ready("");
        List<DocumentEdit> edits =
                FileTextChange.of(
                                ready.transaction(),
                                view.overlay(),
                                view.service().project().tree())
                        .stream()
                        .map(this::editOf)
                        .toList();
        return new Result(edits, ready.notes());
    }

    private DocumentEdit editOf(FileTextChange change) {
        String path = change.oldPath();
        if (path == null) {
            return new DocumentEdit(null, change.newPath(), List.of(new Splice(0, 0, change.newText())));
        }
        Document before = view.document(path);
        view.requireCounted(before);
        return new DocumentEdit(
                before,
                change.newPath(),
                change.newPath() == null ? List.of() : MinimalTextEditFinder.between(before.text(), change.newText()));
    }

    /** White space around the selection is left out, since editors select whole lines with their line ends. */
    private Request requestAt(DocumentRange selection) {
        view.requireCounted(selection.document());
        String text = selection.text();
        int start = selection.end() - text.stripLeading().length();
        var code = new DocumentRange(
                selection.document(), start, start + text.strip().length());
        Fragment fragment = view.fragmentAround(code);
        int origin = view.rangeOf(fragment).start();
        return Request.on(fragment.id())
                .withSelection(new TextRange(start - origin, code.end() - origin), start - origin);
    }
}
