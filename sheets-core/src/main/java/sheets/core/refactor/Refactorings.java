package sheets.core.refactor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Command;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.expert.Assistant;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Refactorer;
import sheets.core.language.Experts;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;

/** The refactorings, by the names under which they are registered. Each name says what its request holds. */
public final class Refactorings {
    /** A fragment, and the new name as the text. To mean another than its own, give the name's offset as the index, or {@code OLD[:LINE]} as the query. */
    public static final String RENAME = "rename";
    /** The fragment to move, and then the one to follow. */
    public static final String MOVE_AFTER = "move-after";
    /** The fragment to move, and then its new container. */
    public static final String MOVE_INTO = "move-into";
    /** Files, fragments of them, or folders. */
    public static final String ORGANIZE_IMPORTS = "organize-imports";
    /** A class or a member. The text is what to generate, and then any members' names, one to a line. */
    public static final String GENERATE = "generate";
    /** The text is the pattern, a zero character, and the replacement. A query says where. */
    public static final String REPLACE = "replace-structure";

    /** A fragment, the new name as the text, and the range in the fragment's text as the query {@code START-END}. */
    public static final String EXTRACT_METHOD = "extract-method";

    /** As for a method. */
    public static final String EXTRACT_VARIABLE = "extract-variable";

    /** A fragment, and the variable as for a rename. */
    public static final String INLINE = "inline-variable";

    /** A routine, and its new parameters as the text. */
    public static final String CHANGE_PARAMETERS = "change-parameters";

    private final Experts experts;

    public Refactorings(Experts experts) {
        this.experts = experts;
    }

    public List<Command> commands() {
        return List.of(
                new Command(RENAME, "Rename", this::rename),
                new Command(MOVE_AFTER, "Move After", (snapshot, request) -> move(snapshot, request, true)),
                new Command(MOVE_INTO, "Move Into", (snapshot, request) -> move(snapshot, request, false)),
                new Command(ORGANIZE_IMPORTS, "Organize Imports", this::organizeImports),
                new Command(EXTRACT_METHOD, "Extract Method", (snapshot, request) -> extract(snapshot, request, true)),
                new Command(
                        EXTRACT_VARIABLE, "Extract Variable", (snapshot, request) -> extract(snapshot, request, false)),
                new Command(INLINE, "Inline Variable", this::inline),
                new Command(CHANGE_PARAMETERS, "Change Parameters", this::changeParameters),
                new Command(GENERATE, "Generate", this::generate),
                new Command(REPLACE, "Replace by Structure", this::replace));
    }

    public static Request toGenerate(FragmentId place, String what, List<String> members) {
        return Request.on(place).withText(what + "\n" + String.join("\n", members));
    }

    public static Request toReplace(String pattern, String replacement, String query) {
        return Request.on().withText(pattern + '\0' + replacement).withQuery(query);
    }

    public static Request toExtract(FragmentId fragment, Refactorer.Range range, String name) {
        return Request.on(fragment).withText(name).withQuery(range.start() + "-" + range.end());
    }

    /** The project's routine whose name is at the request's index, as in a call, or else the request's own fragment. */
    public Fragment routineAt(Snapshot snapshot, Request request) {
        Fragment own = code(snapshot, request.fragments(), 0);
        return Optional.of(new Assistant.Caret(own.id(), request.index()))
                .filter(caret ->
                        0 <= caret.offset() && caret.offset() <= own.text().length())
                .flatMap(caret -> experts.assistantFor(own.lastFile().orElse(""))
                        .meaning(new Assistant.Editing(snapshot, Map.of()), caret))
                .flatMap(meaning -> meaning.definition() instanceof Assistant.InFragment it
                        ? snapshot.find(it.caret().fragment())
                        : Optional.empty())
                .filter(it -> it.kind().role() == Kind.Role.ROUTINE)
                .orElse(own);
    }

    public String parametersOf(Snapshot snapshot, FragmentId routine) {
        Fragment fragment = code(snapshot, List.of(routine), 0);
        return refactorerOf(fragment).parametersOf(fragment);
    }

    /** The transfer, after what it takes for the code to have its imports there. The transfer's results come last. */
    public Plan.Ready withImports(Snapshot snapshot, String label, Change.Transfer transfer) {
        Optional<Fragment> place = snapshot.find(transfer.place())
                .filter(it -> it.place().isPresent() && expertOf(it).isPresent());
        List<Fragment> strangers = place.stream()
                .flatMap(there -> transfer.fragments().stream()
                        .flatMap(id -> snapshot.find(id).stream())
                        .filter(it -> it.plane() == Plane.IN_THE_PROGRAM
                                && !it.lastFile().equals(there.lastFile()))
                        .filter(it -> expertOf(it).equals(expertOf(there))))
                .toList();
        if (strangers.isEmpty()) {
            return new Plan.Ready(Transaction.of(label, transfer));
        }
        try {
            Plan.Ready imports = refactorerOf(place.orElseThrow())
                    .importsFor(snapshot, strangers, place.orElseThrow(), !transfer.copy());
            List<Change> changes = new ArrayList<>(imports.transaction().changes());
            changes.add(transfer);
            return new Plan.Ready(new Transaction(label, changes), imports.notes());
        } catch (Refusal unknown) {
            // The text can go where imports cannot be worked out, as into a file with a conflict.
            return new Plan.Ready(
                    Transaction.of(label, transfer),
                    List.of("Its imports could not be worked out, so none came along. Add any that it now lacks."));
        }
    }

    /** What a request to rename would rename. */
    public String oldName(Snapshot snapshot, Request request) {
        return nameIn(code(snapshot, request.fragments(), 0), request).spelling();
    }

    public List<Refactorer.Generator> generators(Snapshot snapshot, FragmentId place) {
        Fragment fragment = code(snapshot, List.of(place), 0);
        return refactorerOf(fragment).generators(snapshot, fragment);
    }

    private Plan rename(Snapshot snapshot, Request request) {
        Fragment fragment = code(snapshot, request.fragments(), 0);
        return refactorerOf(fragment)
                .rename(
                        snapshot,
                        fragment,
                        nameIn(fragment, request),
                        request.text().strip());
    }

    private Refactorer.Name nameIn(Fragment fragment, Request request) {
        Matcher declared = Pattern.compile("(.+?)(?::(\\d{1,9}))?").matcher(request.query());
        if (!declared.matches()) {
            return refactorerOf(fragment).nameAt(fragment, request.index());
        }
        int line = declared.group(2) == null ? 0 : Integer.parseInt(declared.group(2));
        return refactorerOf(fragment).declaredIn(fragment, declared.group(1), line);
    }

    private Plan extract(Snapshot snapshot, Request request, boolean asMethod) {
        Fragment fragment = code(snapshot, request.fragments(), 0);
        Matcher ends = Pattern.compile("(\\d{1,9})-(\\d{1,9})").matcher(request.query());
        var range = ends.matches()
                ? new Refactorer.Range(Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(2)))
                : new Refactorer.Range(1, 0);
        if (range.start() > range.end() || range.end() > fragment.text().length()) {
            throw new Refusal("Select some code in " + fragment.address() + " first. Nothing was changed.");
        }
        String name = request.text().strip();
        return asMethod
                ? refactorerOf(fragment).extractMethod(snapshot, fragment, range, name)
                : refactorerOf(fragment).extractVariable(snapshot, fragment, range, name);
    }

    private Plan inline(Snapshot snapshot, Request request) {
        Fragment fragment = code(snapshot, request.fragments(), 0);
        return refactorerOf(fragment).inline(snapshot, fragment, nameIn(fragment, request));
    }

    private Plan changeParameters(Snapshot snapshot, Request request) {
        Fragment fragment = code(snapshot, request.fragments(), 0);
        return refactorerOf(fragment).changeParameters(snapshot, fragment, request.text());
    }

    private Plan move(Snapshot snapshot, Request request, boolean after) {
        Fragment fragment = code(snapshot, request.fragments(), 0);
        Fragment place = code(snapshot, request.fragments(), 1);
        Refactorer refactorer = refactorerOf(fragment);
        if (!expertOf(fragment).equals(expertOf(place))) {
            throw new Refusal(
                    place.address() + " is in another language than " + fragment.address() + ". Nothing was changed.");
        }
        return refactorer.move(snapshot, fragment, place, after);
    }

    private Plan organizeImports(Snapshot snapshot, Request request) {
        Map<FragmentId, Fragment> files = new LinkedHashMap<>();
        request.fragments().forEach(id -> addFiles(snapshot, snapshot.get(id), files));
        List<Fragment> known = files.values().stream()
                .filter(file -> expertOf(file).isPresent())
                .toList();
        if (known.isEmpty()) {
            throw new Refusal("There is no file there whose imports Sheets knows. Choose some code, or its folder.");
        }
        Optional<LanguageExpert> first = expertOf(known.get(0));
        return refactorerOf(known.get(0))
                .organizeImports(
                        snapshot,
                        known.stream()
                                .filter(file -> expertOf(file).equals(first))
                                .toList());
    }

    private static void addFiles(Snapshot snapshot, Fragment fragment, Map<FragmentId, Fragment> files) {
        if (fragment.kind().is(Kind.FOLDER)) {
            fragment.contents().all().forEach(entry -> addFiles(snapshot, snapshot.get(entry), files));
        } else if (fragment.kind().is(Kind.FILE)) {
            files.put(fragment.id(), fragment);
        } else if (fragment.place().isPresent()) {
            fragment.owner().ifPresent(owner -> {
                if (!owner.kind().is(Kind.FOLDER)) {
                    addFiles(snapshot, owner, files);
                }
            });
        }
    }

    private Plan generate(Snapshot snapshot, Request request) {
        Fragment place = code(snapshot, request.fragments(), 0);
        List<String> lines = request.text().lines().toList();
        if (lines.isEmpty()) {
            throw new Refusal("Say what to generate.");
        }
        return refactorerOf(place).generate(snapshot, place, lines.get(0), lines.subList(1, lines.size()));
    }

    /** The pattern is in the language of the first expert that has any. */
    private Plan replace(Snapshot snapshot, Request request) {
        String[] texts = request.text().split("\0", 2);
        if (texts.length < 2) {
            throw new Refusal("Give a pattern, and what to replace it by.");
        }
        Predicate<Fragment> within = any -> true;
        if (!request.query().isBlank()) {
            Set<FragmentId> found = Query.parse(request.query(), experts).run(snapshot).fragments().stream()
                    .map(Fragment::id)
                    .collect(Collectors.toSet());
            within = fragment -> found.contains(fragment.id());
        }
        return experts.all().stream()
                .flatMap(expert -> expert.refactorer().stream())
                .findFirst()
                .orElseThrow(() -> new Refusal("No installed expert knows structural patterns."))
                .replace(snapshot, texts[0], texts[1], within);
    }

    private static Fragment code(Snapshot snapshot, List<FragmentId> chosen, int index) {
        if (chosen.size() <= index) {
            throw new Refusal(index == 0 ? "Choose some code first." : "Choose where it is to go.");
        }
        Fragment fragment = snapshot.get(chosen.get(index));
        if (fragment.plane() != Plane.IN_THE_PROGRAM || fragment.place().isEmpty()) {
            throw new Refusal(fragment.address() + " is not code in a file of this working tree. Nothing was changed.");
        }
        return fragment;
    }

    private Optional<LanguageExpert> expertOf(Fragment fragment) {
        String path = fragment.lastFile().orElse("");
        return Optional.of(experts.expertFor(path))
                .filter(expert -> expert.refactorer().isPresent());
    }

    private Refactorer refactorerOf(Fragment fragment) {
        return expertOf(fragment)
                .flatMap(LanguageExpert::refactorer)
                .orElseThrow(() -> new Refusal("Sheets has no refactorings for the language of "
                        + fragment.lastFile().orElse("") + ". Nothing was changed. Edit it by hand."));
    }
}
