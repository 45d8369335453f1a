package sheets.java.relation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Match;
import sheets.core.model.Problem;
import sheets.core.model.TextRange;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;
import sheets.core.text.WordSplitter;
import sheets.java.bind.source.JavaProgramSnapshot;

/** A query term with a target, such as {@code callers:}. It finds all its matches on first use. */
final class RelationQueryTerm implements Term {
    private final CodeRelationKind relation;
    private final TermDeclaration.Argument argument;
    private final Map<FragmentId, Match> matches = new HashMap<>();
    private final Map<FragmentId, List<TextRange>> places = new HashMap<>();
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

    /** A call that names nothing, such as a loop's call of {@code iterator}, gets the word where it happens. */
    @Override
    public List<TextRange> hitsIn(Fragment fragment) {
        search();
        List<TextRange> own = places.getOrDefault(fragment.id(), List.of());
        // A part starts after its indentation, and a fragment before it.
        String text = own.isEmpty() ? "" : fragment.text();
        int indent = text.length() - text.stripLeading().length();
        return own.stream()
                .map(it -> it.end() > it.start()
                        ? new TextRange(indent + it.start(), indent + it.end())
                        : WordSplitter.wordAt(text, indent + it.start()))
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
            targets.addAll(argument.targets());
            ExternalSymbolResolver.find(program, argument.otherTargets()).forEach(targets::add);
            found = new CodeRelationFinder(program).find(relation, targets);
        }
        found.pieces().forEach((piece, match) -> {
            FragmentId id = program.fragmentOf(piece).id();
            matches.put(id, match);
            places.put(id, found.places().getOrDefault(piece, List.of()));
            files.add(piece.file().id());
        });
        found.elsewhere().forEach(symbol -> elsewhere.add(symbol.address()));
        searched = true;
    }
}
