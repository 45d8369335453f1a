package sheets.java.refactor.body;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;
import sheets.java.pattern.ParsedSyntaxTree;
import sheets.java.pattern.ReplacementTemplate;
import sheets.java.pattern.StructuralPattern;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringCommandBuilders;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.verify.RefactoringGuarantee;
import sheets.java.refactor.verify.RefactoringGuarantee.Promise;
import sheets.java.search.PatternQueryTerm;

/** Replaces every match of a structural pattern. */
final class StructuralReplaceRefactoring {
    private final PatternQueryTerm term;
    private final ReplacementTemplate template;
    private final List<String> leftAlone = new ArrayList<>();
    private int replaced;

    private StructuralReplaceRefactoring(PatternQueryTerm term, ReplacementTemplate template) {
        this.term = term;
        this.template = template;
    }

    private static Plan plan(Snapshot snapshot, String patternText, String replacement, Predicate<Fragment> within) {
        StructuralPattern pattern = reading("pattern", () -> StructuralPattern.of(patternText));
        ReplacementTemplate template = reading("replacement", () -> new ReplacementTemplate(pattern, replacement));
        var replace = new StructuralReplaceRefactoring(new PatternQueryTerm(snapshot, patternText, pattern), template);
        Optional<Set<FragmentId>> likely = replace.term.quickSearch();
        var files = new RefactoringEditSet(snapshot);
        for (FragmentId id : snapshot.files()) {
            List<Fragment> candidates = likely.isPresent() && !likely.get().contains(id)
                    ? List.of()
                    : snapshot.fragmentsOf(id).stream()
                            .filter(within.and(replace.term::isWorthParsing))
                            .toList();
            if (!candidates.isEmpty()) {
                EditedJavaFile file = files.of(snapshot.get(id));
                candidates.forEach(fragment -> replace.in(file, fragment));
            }
        }
        String others =
                replace.leftAlone.isEmpty() ? "" : "Not replaced:" + EnglishPhrases.listing(replace.leftAlone, 50);
        if (files.changed().isEmpty()) {
            return new Plan.Refused(("There is nothing to replace for " + patternText + ". " + others).strip());
        }
        String label = "Replace " + patternText.strip().replaceAll("\\s+", " ") + " in "
                + EnglishPhrases.count(replace.replaced, "place");
        return files.plan(
                label, others.isEmpty() ? List.of() : List.of(others), RefactoringGuarantee.of(Promise.STILL_COMPILES));
    }

    private static <T> T reading(String what, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (Refusal mistake) {
            throw new Refusal(
                    "Cannot use that " + what + ": " + mistake.getMessage() + ". Nothing was changed.", mistake);
        }
    }

    private void in(EditedJavaFile file, Fragment fragment) {
        int part = file.partOf(fragment);
        int start = file.startOf(part);
        char[] own = file.text.substring(start, file.part(part).end()).toCharArray();
        for (int member : file.membersOf(part)) {
            Arrays.fill(
                    own, file.part(member).start() - start, file.part(member).end() - start, ' ');
        }
        ParsedSyntaxTree code = PatternQueryTerm.parse(fragment, new String(own));
        if (!code.isWhole()) {
            leftAlone.add(fragment.address() + ": it does not parse");
            return;
        }
        ReplacementTemplate.Outcome outcome = template.applyTo(code);
        outcome.splices().forEach(it -> file.replace(start + it.start(), start + it.end(), it.text()));
        outcome.leftAlone().forEach((offset, why) -> leftAlone.add(file.placeOf(start + offset) + ": " + why));
        replaced += outcome.replaced();
    }

    @AutoService(CommandProvider.class)
    public static final class Provider implements CommandProvider {

        private static final CommandParameter<String> PATTERN = CommandParameter.text(
                        "pattern", "Code with variables in it.")
                .asking("Find code of this form, such as $a.size() == 0");
        private static final CommandParameter<String> REPLACEMENT = CommandParameter.text(
                        "replacement", "Code with those variables in it.")
                .asking("Replace it with");
        private static final CommandParameter<String> IN = CommandParameter.query(
                        "in", "Only in the results of this query.")
                .asOption()
                .optional()
                .asking("Only in the results of this query");

        @Override
        public List<Command> commands() {
            return List.of(RefactoringCommandBuilders.named("replace-structure", "Replace by Structure")
                    .help("Replace code by its structure. The pattern is as for the query term pattern:.")
                    .takes(PATTERN, REPLACEMENT, IN)
                    .onCommandLine("replace", "'$a.size() == 0' '$a.isEmpty()' --in 'not file:**/test/**' --dry-run")
                    .plannedBy((snapshot, request) -> plan(
                            snapshot, request.get(PATTERN), request.get(REPLACEMENT), scopeOf(snapshot, request))));
        }

        private static Predicate<Fragment> scopeOf(Snapshot snapshot, Request request) {
            String query = request.get(IN);
            if (query.isBlank()) {
                return any -> true;
            }
            Set<FragmentId> found =
                    snapshot.query(query).stream().map(Fragment::id).collect(Collectors.toSet());
            return fragment -> found.contains(fragment.id());
        }
    }
}
