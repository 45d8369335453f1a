package sheets.java.bind.cache;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sheets.core.expert.Part;
import sheets.java.bind.source.FileApiSignature;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.JavaFragmentKinds;

/** Finds the parts that a change to some declarations can break. It narrows the rules of cache invalidation. */
public final class ChangeImpactAnalyzer {
    /** An interface with more abstract methods than this cannot have been a lambda's type before the change. */
    private static final int MOST_ABSTRACT_METHODS = 5;

    private final JavaProgramSnapshot program;
    private final InvalidatedBindingKeyCollector invalidation = new InvalidatedBindingKeyCollector();
    private Set<Integer> affected = Set.of();
    private boolean reachesUnnamed;

    public ChangeImpactAnalyzer(JavaProgramSnapshot program) {
        this.program = program;
    }

    public void typeChanged(String name) {
        invalidation.typeChanged(name);
    }

    /** Records that lambdas, switches or annotations may depend on the change without naming it. */
    public void reachUnnamed() {
        reachesUnnamed = true;
    }

    /** Records a changed member, given the simple name of its class. */
    public void memberChanged(String name, String owner) {
        invalidation.memberChanged(name, owner);
        // Loops and try resources call these implicitly, so the word index cannot find those calls.
        if (name.equals("iterator") || name.equals("close")) {
            invalidation.typeChanged(owner);
        }
    }

    /** Propagates the changes through interfaces, and returns the parts that use or inherit an affected name. */
    public Set<JavaMemberInFile> spread(Function<Predicate<String>, Set<JavaMemberInFile>> using) {
        Map<JavaFileInfo, FileApiSignature> shapes = new HashMap<>();
        while (true) {
            affected = invalidation.spreadThrough(shapes.values(), this::mayTell);
            Set<JavaMemberInFile> pieces =
                    using.apply(word -> affected.contains(BindingDependencies.name(word.hashCode()))
                            || affected.contains(BindingDependencies.memberList(word.hashCode())));
            int known = shapes.size();
            pieces.forEach(piece -> shapes.computeIfAbsent(
                    piece.file(), file -> program.stub(file).shape()));
            if (shapes.size() == known) {
                shapes.keySet().forEach(file -> addInheritingMembers(file, pieces));
                return pieces;
            }
        }
    }

    /** After {@link #spread}: whether the part really depends on a change, and does not just contain the same word. */
    public boolean reaches(JavaMemberInFile piece) {
        return IntStream.of(BindingDependencies.of(program.unit(piece.file()), piece.part()))
                .anyMatch(affected::contains);
    }

    private boolean mayTell(FileApiSignature shape, int type) {
        Predicate<FileApiSignature.Member> isAbstract =
                it -> it.owner() == type && it.sort() == FileApiSignature.Sort.ABSTRACT;
        return reachesUnnamed && shape.members().stream().filter(isAbstract).count() <= MOST_ABSTRACT_METHODS;
    }

    private void addInheritingMembers(JavaFileInfo file, Set<JavaMemberInFile> pieces) {
        List<StubbedSourceFile.PartRange> slots = program.interfaceOf(file).slots();
        for (int part = 0; part < slots.size(); part++) {
            Part own = slots.get(part).part();
            if (own.kind().is(JavaFragmentKinds.COMMENT)) {
                continue;
            }
            int owner = own.container() == Part.TOP
                    ? 0
                    : slots.get(own.container()).part().names().get(0).hashCode();
            if (affected.contains(BindingDependencies.head(owner))
                    || (!own.kind().is(JavaFragmentKinds.METHOD)
                            && affected.contains(BindingDependencies.memberList(owner)))) {
                pieces.add(new JavaMemberInFile(file, part));
            }
        }
    }
}
