package sheets.java.relation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Match;
import sheets.core.model.Problem;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;
import sheets.java.bind.source.JavaProgramSnapshot;

/** A query term with a target, such as {@code callers:}. It finds all its matches on first use. */
final class RelationQueryTerm implements Term {
    private final CodeRelationKind relation;
    private final TermDeclaration.Argument argument;
    private final Map<FragmentId, Match> matches = new HashMap<>();
    private final Set<FragmentId> files = new HashSet<>();
    private final List<String> elsewhere = new ArrayList<>();
    private final ProblemQueryTerm errors;
    private final IncompleteDiagnosticsWarner unchecked = new IncompleteDiagnosticsWarner();
    private boolean searched;

    RelationQueryTerm(CodeRelationKind relation, TermDeclaration.Argument argument) {
        this.relation = relation;
        this.argument = argument;
        errors = new ProblemQueryTerm(argument.snapshot(), "error");
        if (!argument.isQuery() && !argument.otherTargets().isEmpty()) {
            ExternalSymbolResolver.require(argument.snapshot(), argument.text());
        }
    }

    @Override
    public String describe() {
        return relation.phrase + argument.describeTargets();
    }

    @Override
    public Optional<Set<FragmentId>> quickSearch() {
        search();
        return Optional.of(files);
    }

    @Override
    public boolean fitsQuery(Fragment fragment) {
        search();
        return matches.containsKey(fragment.id());
    }

    @Override
    public Optional<Match> matchOf(Fragment fragment) {
        search();
        return Optional.ofNullable(matches.get(fragment.id()));
    }

    @Override
    public List<Problem> problemsOf(Fragment fragment) {
        return relation == CodeRelationKind.AFFECTED_BY && fitsQuery(fragment)
                ? errors.problemsOf(fragment)
                : List.of();
    }

    @Override
    public List<String> beyondTheProject() {
        search();
        return elsewhere;
    }

    @Override
    public List<String> caveats() {
        return unchecked.caveats(argument.snapshot().site());
    }

    /** Highlights the target's name, for relations whose results contain it. This method must not run the search. */
    @Override
    public List<Pattern> highlights() {
        boolean namesTarget = relation != CodeRelationKind.CALLEES
                && relation != CodeRelationKind.ALL_CALLEES
                && relation != CodeRelationKind.SUPERTYPES;
        if (argument.isQuery() || !namesTarget) {
            return List.of();
        }
        Stream<String> names = argument.targets().isEmpty()
                ? Stream.of(argument.text().replaceFirst("\\(.*", "").replaceFirst(".*[#.]", ""))
                : argument.targets().get(0).names().stream();
        // A name with parameters and a body declares a method, perhaps another overload. After `new` it is a call.
        String unlessDeclared = relation == CodeRelationKind.OVERRIDERS || relation == CodeRelationKind.OVERRIDDEN
                ? ""
                : "(?:(?<=(?:new |\\.)\\w{1,99})|(?!\\s*\\((?:[^()]++|\\([^()]*+\\))*+\\)\\s*(?:\\{|throws\\b)))";
        return names.map(name -> Pattern.compile("(?<!\\p{javaJavaIdentifierPart})" + Pattern.quote(name)
                        + "(?!\\p{javaJavaIdentifierPart})" + unlessDeclared))
                .toList();
    }

    private void search() {
        if (searched) {
            return;
        }
        var program = JavaProgramSnapshot.of(argument.snapshot());
        CodeRelationFinder.Found found;
        if (relation == CodeRelationKind.AFFECTED_BY) {
            found = new BrokenByChangeFinder(program).of(argument.targets(), unchecked);
        } else {
            var targets = new RelationQueryTargets(program);
            argument.targets().forEach(target -> program.pieceOf(target).ifPresent(targets::add));
            ExternalSymbolResolver.find(program, argument.otherTargets()).forEach(targets::add);
            found = new CodeRelationFinder(program).find(relation, targets);
        }
        found.pieces().forEach((piece, match) -> {
            matches.put(program.fragmentOf(piece).id(), match);
            files.add(piece.file().id());
        });
        found.elsewhere().forEach(symbol -> elsewhere.add(symbol.address()));
        searched = true;
    }
}
