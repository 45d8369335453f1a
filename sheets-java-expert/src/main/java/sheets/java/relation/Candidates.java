package sheets.java.relation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sheets.core.expert.Part;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.WordIndex;
import sheets.java.bind.Program;
import sheets.java.bind.Skeleton;
import sheets.java.project.JavaFile;
import sheets.java.search.WordSentinel;
import sheets.java.split.JavaKinds;

/** Uses the word index to select the parts that may contain a reference, so that only those are compiled. */
public record Candidates(Program program) {

    /** The parts with one of these identifiers in their own code. */
    public Set<Program.Piece> using(Set<String> names) {
        return names.isEmpty() ? new LinkedHashSet<>() : piecesOf(WordSentinel.uses(program.snapshot(), names));
    }

    /** The parts with a for-each loop or a try resource that may implicitly call a method with one of these names. */
    Set<Program.Piece> implying(Set<String> names) {
        return names.contains("iterator") || names.contains("close")
                ? piecesOf(WordSentinel.implies(program.snapshot(), names))
                : Set.of();
    }

    Set<Program.Piece> usingAny(Predicate<String> test) {
        return piecesOf(WordSentinel.usesAny(program.snapshot(), test));
    }

    private Set<Program.Piece> piecesOf(WordIndex.Hits hits) {
        Set<Program.Piece> pieces = new LinkedHashSet<>();
        Set<FragmentId> files = hits.files();
        for (JavaFile file : program.files()) {
            if (files.contains(file.id())) {
                List<Fragment> fragments = program.snapshot().fragmentsOf(file.id());
                for (int index = 1; index < fragments.size(); index++) {
                    if (hits.contains(fragments.get(index))) {
                        pieces.add(new Program.Piece(file, index - 1));
                    }
                }
            }
        }
        return pieces;
    }

    /** Keeps the parts that are classes, or may contain one. */
    Set<Program.Piece> declaringClasses(Collection<Program.Piece> pieces) {
        return pieces.stream()
                .filter(piece -> program.unit(piece.file()).declaresClass(piece.part()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    Set<Program.Piece> all() {
        Set<Program.Piece> pieces = new LinkedHashSet<>();
        for (JavaFile file : program.files()) {
            IntStream.range(1, program.snapshot().fragmentsOf(file.id()).size())
                    .forEach(index -> pieces.add(new Program.Piece(file, index - 1)));
        }
        return pieces;
    }

    /** The constructors and constants of a class, which call constructors without naming them. */
    List<Program.Piece> constructorsOf(Program.Piece type) {
        return membersOf(type).stream()
                .filter(member -> partOf(member).kind().is(JavaKinds.CONSTRUCTOR)
                        || partOf(member).kind().is(JavaKinds.CONSTANT))
                .toList();
    }

    /** The members of a container, at any depth. */
    List<Program.Piece> membersOf(Program.Piece container) {
        List<Skeleton.Slot> slots = program.interfaceOf(container.file()).slots();
        List<Program.Piece> members = new ArrayList<>();
        for (int part = container.part() + 1;
                part < slots.size() && slots.get(part).part().container() >= container.part();
                part++) {
            members.add(new Program.Piece(container.file(), part));
        }
        return members;
    }

    Part partOf(Program.Piece piece) {
        return program.interfaceOf(piece.file()).slots().get(piece.part()).part();
    }
}
