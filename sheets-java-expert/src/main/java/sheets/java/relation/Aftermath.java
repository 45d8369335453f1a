package sheets.java.relation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.Snapshot;
import sheets.java.bind.Binder;
import sheets.java.bind.Binding;
import sheets.java.bind.Program;
import sheets.java.bind.Ripple;
import sheets.java.split.Declaration;
import sheets.java.split.JavaKinds;
import sheets.java.split.Modifier;
import sheets.java.split.Snippet;

/** Finds the code broken by a change to some fragments' interfaces. It works from their earlier editions alone. */
public record Aftermath(Program program) {
    private static final int EDITIONS_READ = 20;

    /** Whether an edit can affect another fragment. Changes to a body, to layout or to a comment cannot. */
    public static boolean changesInterface(Kind kind, String before, String after) {
        return kind.role() != Kind.Role.PROSE
                && !kind.is(JavaKinds.INITIALIZER)
                && !kind.is(JavaKinds.HEADER)
                && !interfaceOf(kind, before).equals(interfaceOf(kind, after));
    }

    private static List<String> interfaceOf(Kind kind, String text) {
        Snippet snippet = Snippet.of(text);
        int end = snippet.declaration(kind)
                .map(Declaration::bodyToken)
                .filter(body -> body != Declaration.ABSENT)
                .orElse(snippet.tokens().count());
        return IntStream.range(0, end).mapToObj(snippet.tokens()::word).toList();
    }

    /** The parts that depend on a fragment's interface, including those that do not name it, such as lambdas. */
    public Set<Program.Piece> dependentsOf(Fragment fragment) {
        return dependentsOf(List.of(withEditions(fragment)));
    }

    private Set<Program.Piece> dependentsOf(List<Target> targets) {
        Ripple ripple = new Ripple(program);
        for (Target target : targets) {
            String owner = target.fragment().address().replaceFirst("#.*", "").replaceFirst(".*[.:]", "");
            if (target.mattersUnnamed()) {
                ripple.reachUnnamed();
            }
            for (String name : target.names()) {
                if (target.is(JavaKinds.TYPE)) {
                    ripple.typeChanged(name);
                } else {
                    ripple.memberChanged(name, owner);
                }
            }
        }
        Set<Program.Piece> pieces = ripple.spread(new Candidates(program)::usingAny);
        pieces.removeIf(piece -> !ripple.reaches(piece));
        return pieces;
    }

    Relations.Found of(List<Fragment> changed, UncheckedCount unchecked) {
        List<Target> targets = changed.stream().map(this::withEditions).toList();
        var found = new Relations.Found();
        boolean onlyMembers = targets.stream().noneMatch(target -> target.is(JavaKinds.TYPE));
        Set<String> names =
                targets.stream().flatMap(target -> target.names().stream()).collect(Collectors.toSet());
        Set<String> files = targets.stream()
                .flatMap(target -> target.fragment().lastFile().stream())
                .collect(Collectors.toSet());
        boolean staysInside = targets.stream().allMatch(Target::isAlwaysAPrivateMethod);
        Set<Program.Piece> pieces = dependentsOf(targets);
        pieces.removeIf(piece -> staysInside && !files.contains(piece.file().path()));
        Binder.at(program.snapshot().site()).bind(program, pieces, (piece, binding) -> {
            unchecked.add(binding);
            if (binding.hasError() && !(onlyMembers && isAnotherMatter(binding, names, files))) {
                found.add(piece, Match.EXACT);
            }
        });
        return found;
    }

    /**
     * Whether the errors are unrelated: all are unresolved names, and the code uses only another member of that name.
     */
    private static boolean isAnotherMatter(Binding binding, Set<String> names, Set<String> files) {
        List<Binding.Reference> uses = binding.references().stream()
                .filter(it -> names.contains(it.name()))
                .toList();
        return !uses.isEmpty()
                && uses.stream()
                        .map(Binding.Reference::symbol)
                        .allMatch(symbol -> symbol != null && !files.contains(symbol.file()))
                && binding.faults().stream()
                        .filter(Binding.Fault::isError)
                        .allMatch(fault -> fault.code().matches(".*(cant\\.resolve|doesnt\\.exist).*"));
    }

    private Target withEditions(Fragment target) {
        Snapshot snapshot = program.snapshot();
        return new Target(
                target,
                snapshot.editions(target.id()).stream()
                        .limit(EDITIONS_READ)
                        .flatMap(edition -> snapshot.textOf(target.id(), edition.edition()).stream())
                        .flatMap(text -> Snippet.of(text).declaration(target.kind()).stream())
                        .toList());
    }

    /** A changed fragment, with its declaration in each recent edition. */
    private record Target(Fragment fragment, List<Declaration> editions) {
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
            return is(JavaKinds.TYPE)
                    || is(JavaKinds.CONSTANT)
                    || (is(JavaKinds.METHOD)
                            && editions.stream()
                                    .anyMatch(it -> it.bodyToken() == Declaration.ABSENT
                                            || (it.modifiers().contains(Modifier.DEFAULT) && mayInherit())));
        }

        boolean isAlwaysAPrivateMethod() {
            return is(JavaKinds.METHOD)
                    && !editions.isEmpty()
                    && editions.stream().allMatch(it -> it.modifiers().contains(Modifier.PRIVATE));
        }

        private boolean mayInherit() {
            return fragment.owner()
                    .map(owner -> interfaceOf(owner.kind(), owner.text()).contains("extends"))
                    .orElse(true);
        }
    }
}
