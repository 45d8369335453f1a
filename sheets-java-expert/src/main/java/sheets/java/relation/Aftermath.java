package sheets.java.relation;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.Snapshot;
import sheets.java.bind.Binder;
import sheets.java.bind.Program;
import sheets.java.bind.Symbol;
import sheets.java.split.Declaration;
import sheets.java.split.Flavor;
import sheets.java.split.JavaKinds;
import sheets.java.split.Snippet;

/** What a change to some fragments' interfaces has broken. It needs no record of the change, only their editions. */
public record Aftermath(Program program) {
    private static final int EDITIONS_READ = 20;

    /** Whether an edit can matter to another fragment: all but a change of body, of layout or of a comment. */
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

    Relations.Found of(List<Fragment> targets) {
        Snapshot snapshot = program.snapshot();
        Relations relations = new Relations(program);
        Set<String> names = new HashSet<>();
        Targets present = new Targets(program);
        Targets owners = new Targets(program);
        for (Fragment target : targets) {
            names.addAll(target.names());
            snapshot.editions(target.id()).stream()
                    .limit(EDITIONS_READ)
                    .flatMap(edition -> snapshot.textOf(target.id(), edition.edition()).stream())
                    .flatMap(text -> Snippet.of(text).declaration(target.kind()).stream())
                    .forEach(declaration -> names.addAll(declaration.names()));
            program.pieceOf(target).ifPresent(present::add);
            (target.kind().is(JavaKinds.TYPE) ? Optional.of(target) : target.owner())
                    .flatMap(program::pieceOf)
                    .ifPresent(owners::add);
        }
        Set<Program.Piece> pieces = new Candidates(program).using(names);
        pieces.addAll(relations.silentCallers(present));
        pieces.addAll(owners.pieces);
        pieces.addAll(relations.find(Relation.SUBTYPES, owners).pieces().keySet());
        // A lambda names neither the method that it stands for nor, often, its interface.
        if (owners.pieces.stream()
                .anyMatch(owner -> program.fragmentOf(owner).flavor().equals(Flavor.INTERFACE.word()))) {
            Set<Program.Piece> users = new Candidates(program).using(owners.names(Symbol.Sort.TYPE));
            pieces.addAll(users);
            pieces.addAll(new Candidates(program)
                    .using(users.stream()
                            .map(user -> program.fragmentOf(user).name())
                            .filter(name -> !name.isEmpty())
                            .collect(Collectors.toSet())));
        }
        var found = new Relations.Found();
        Binder.at(snapshot.site()).bind(program, pieces, (piece, binding) -> {
            if (binding.hasError()) {
                found.add(piece, Match.EXACT);
            }
        });
        return found;
    }
}
