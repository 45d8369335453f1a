package sheets.java.relation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.java.bind.cache.CachingNameBinder;
import sheets.java.bind.cache.ChangeImpactAnalyzer;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.TokenizedSnippet;

/** Finds the code broken by a change to some fragments' interfaces. It works from their earlier editions alone. */
public record BrokenByChangeFinder(JavaProgramSnapshot program) {
    private static final int EDITIONS_READ = 20;

    /** Whether an edit can affect another fragment. Changes to a body, to layout or to a comment cannot. */
    public static boolean changesInterface(Kind kind, String before, String after) {
        return kind.role() != Kind.Role.PROSE
                && !kind.is(JavaFragmentKinds.INITIALIZER)
                && !kind.is(JavaFragmentKinds.HEADER)
                && !interfaceOf(kind, before).equals(interfaceOf(kind, after));
    }

    private static List<String> interfaceOf(Kind kind, String text) {
        var snippet = TokenizedSnippet.of(text);
        int end = snippet.declaration(kind)
                .map(JavaDeclaration::bodyToken)
                .filter(body -> body != JavaDeclaration.ABSENT)
                .orElse(snippet.tokens().count());
        return IntStream.range(0, end).mapToObj(snippet.tokens()::word).toList();
    }

    /** The parts that depend on a fragment's interface, including those that do not name it, such as lambdas. */
    public Set<JavaMemberInFile> dependentsOf(Fragment fragment) {
        return dependentsOf(List.of(withEditions(fragment)));
    }

    private Set<JavaMemberInFile> dependentsOf(List<Target> targets) {
        var impact = new ChangeImpactAnalyzer(program);
        for (Target target : targets) {
            String owner = target.fragment().address().replaceFirst("#.*", "").replaceFirst(".*[.:]", "");
            if (target.mattersUnnamed()) {
                impact.reachUnnamed();
            }
            for (String name : target.names()) {
                if (target.is(JavaFragmentKinds.TYPE)) {
                    impact.typeChanged(name);
                } else {
                    impact.memberChanged(name, owner);
                }
            }
        }
        Set<JavaMemberInFile> pieces = impact.spread(new ReferenceCandidateFinder(program)::usingAny);
        pieces.removeIf(piece -> !impact.reaches(piece));
        return pieces;
    }

    CodeRelationFinder.Found of(List<Fragment> changed, IncompleteDiagnosticsWarner unchecked) {
        List<Target> targets = changed.stream().map(this::withEditions).toList();
        var found = new CodeRelationFinder.Found();
        boolean onlyMembers = targets.stream().noneMatch(target -> target.is(JavaFragmentKinds.TYPE));
        Set<String> names =
                targets.stream().flatMap(target -> target.names().stream()).collect(Collectors.toSet());
        Set<String> files = targets.stream()
                .flatMap(target -> target.fragment().lastFile().stream())
                .collect(Collectors.toSet());
        boolean staysInside = targets.stream().allMatch(Target::isAlwaysAPrivateMethod);
        Set<JavaMemberInFile> pieces = dependentsOf(targets);
        pieces.removeIf(piece -> staysInside && !files.contains(piece.file().path()));
        CachingNameBinder.at(program.snapshot().site()).bind(program, pieces, (piece, binding) -> {
            unchecked.add(binding);
            if (binding.hasError() && !(onlyMembers && isAnotherMatter(binding, names, files))) {
                found.add(piece, Match.EXACT);
            }
        });
        return found;
    }

    /** Whether the errors are all unresolved names, and the code uses only another member of the changed name. */
    private static boolean isAnotherMatter(FragmentBindings binding, Set<String> names, Set<String> files) {
        List<FragmentBindings.Reference> uses = binding.references().stream()
                .filter(it -> names.contains(it.name()))
                .toList();
        return !uses.isEmpty()
                && uses.stream()
                        .map(FragmentBindings.Reference::symbol)
                        .allMatch(symbol -> symbol != null && !files.contains(symbol.file()))
                && binding.problems().stream()
                        .filter(FragmentBindings.CompilerProblem::isError)
                        .allMatch(problem -> problem.code().matches(".*(cant\\.resolve|doesnt\\.exist).*"));
    }

    private Target withEditions(Fragment target) {
        var snapshot = program.snapshot();
        return new Target(
                target,
                snapshot.editions(target.id()).stream()
                        .limit(EDITIONS_READ)
                        .flatMap(edition -> snapshot.textOf(target.id(), edition.edition()).stream())
                        .flatMap(text -> TokenizedSnippet.of(text).declaration(target.kind()).stream())
                        .toList());
    }

    /** A changed fragment, with its declaration in each recent edition. */
    private record Target(Fragment fragment, List<JavaDeclaration> editions) {
        boolean is(Kind kind) {
            return fragment.kind().is(kind);
        }

        Set<String> names() {
            Set<String> names = new HashSet<>(fragment.names());
            editions.forEach(declaration -> names.addAll(declaration.names()));
            return names;
        }

        /**
         * Whether code can depend on it without naming it. That is true of a class, an enum constant, and a method that
         * can change which methods of an interface are abstract.
         */
        boolean mattersUnnamed() {
            return is(JavaFragmentKinds.TYPE)
                    || is(JavaFragmentKinds.CONSTANT)
                    || (is(JavaFragmentKinds.METHOD)
                            && editions.stream()
                                    .anyMatch(it -> it.bodyToken() == JavaDeclaration.ABSENT
                                            || (it.modifiers().contains(JavaModifier.DEFAULT) && mayInherit())));
        }

        boolean isAlwaysAPrivateMethod() {
            return is(JavaFragmentKinds.METHOD)
                    && !editions.isEmpty()
                    && editions.stream().allMatch(it -> it.modifiers().contains(JavaModifier.PRIVATE));
        }

        private boolean mayInherit() {
            return fragment.owner()
                    .map(owner -> interfaceOf(owner.kind(), owner.text()).contains("extends"))
                    .orElse(true);
        }
    }
}
