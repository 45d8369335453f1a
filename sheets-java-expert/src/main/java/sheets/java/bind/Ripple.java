package sheets.java.bind;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sheets.core.expert.Part;
import sheets.java.project.JavaFile;
import sheets.java.split.JavaKinds;

/** Finds the parts that a change to some declarations can break. It narrows the rules of cache invalidation. */
public final class Ripple {
    /** An interface with more abstract methods than this cannot have been a lambda's type before the change. */
    private static final int MOST_ABSTRACT_METHODS = 5;

    private final Program program;
    private final Fallout fallout = new Fallout();
    private Set<Integer> affected = Set.of();
    private boolean reachesUnnamed;

    public Ripple(Program program) {
        this.program = program;
    }

    public void typeChanged(String name) {
        fallout.typeChanged(name);
    }

    /** Records that lambdas, switches or annotations may depend on the change without naming it. */
    public void reachUnnamed() {
        reachesUnnamed = true;
    }

    /** @param owner the simple name of the member's class */
    public void memberChanged(String name, String owner) {
        fallout.memberChanged(name, owner);
        // Loops and try resources call these implicitly, so the word index cannot find those calls.
        if (name.equals("iterator") || name.equals("close")) {
            fallout.typeChanged(owner);
        }
    }

    /** Propagates the changes through interfaces, and returns the parts that use or inherit an affected name. */
    public Set<Program.Piece> spread(Function<Predicate<String>, Set<Program.Piece>> using) {
        Map<JavaFile, Shape> shapes = new HashMap<>();
        while (true) {
            affected = fallout.spreadThrough(shapes.values(), this::mayTell);
            Set<Program.Piece> pieces = using.apply(word -> affected.contains(Dependencies.name(word.hashCode()))
                    || affected.contains(Dependencies.roster(word.hashCode())));
            int known = shapes.size();
            pieces.forEach(piece -> shapes.computeIfAbsent(
                    piece.file(), file -> program.stub(file).shape()));
            if (shapes.size() == known) {
                shapes.keySet().forEach(file -> addHeirs(file, pieces));
                return pieces;
            }
        }
    }

    /** After {@link #spread}: whether the part really depends on a change, and does not just contain the same word. */
    public boolean reaches(Program.Piece piece) {
        return IntStream.of(Dependencies.of(program.unit(piece.file()), piece.part()))
                .anyMatch(affected::contains);
    }

    private boolean mayTell(Shape shape, int type) {
        return reachesUnnamed
                && shape.members().stream()
                                .filter(member -> member.owner() == type && member.sort() == Shape.Sort.ABSTRACT)
                                .count()
                        <= MOST_ABSTRACT_METHODS;
    }

    private void addHeirs(JavaFile file, Set<Program.Piece> pieces) {
        List<Skeleton.Slot> slots = program.interfaceOf(file).slots();
        for (int part = 0; part < slots.size(); part++) {
            Part own = slots.get(part).part();
            int owner = own.container() == Part.TOP
                    ? 0
                    : slots.get(own.container()).part().names().get(0).hashCode();
            if (affected.contains(Dependencies.head(owner))
                    || (!own.kind().is(JavaKinds.METHOD) && affected.contains(Dependencies.roster(owner)))) {
                pieces.add(new Program.Piece(file, part));
            }
        }
    }
}
