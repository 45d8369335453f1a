package sheets.java.relation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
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
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile.PartRange;
import sheets.java.project.JavaFileInfo;
import sheets.java.search.JavaWordIndexSentinel;
import sheets.java.split.JavaFragmentKinds;

/** Uses the word index to select the parts that may contain a reference, so that only those are compiled. */
public record ReferenceCandidateFinder(JavaProgramSnapshot program) {

    /** The parts with one of these identifiers in their own code. */
    public Set<JavaMemberInFile> using(Set<String> names) {
        return names.isEmpty()
                ? new LinkedHashSet<>()
                : piecesOf(JavaWordIndexSentinel.uses(program.snapshot(), names));
    }

    /** The parts with a for-each loop or a try resource that may implicitly call a method with one of these names. */
    Set<JavaMemberInFile> implying(Set<String> names) {
        return names.contains("iterator") || names.contains("close")
                ? piecesOf(JavaWordIndexSentinel.implies(program.snapshot(), names))
                : Set.of();
    }

    Set<JavaMemberInFile> usingAny(Predicate<String> test) {
        return piecesOf(JavaWordIndexSentinel.usesAny(program.snapshot(), test));
    }

    private Set<JavaMemberInFile> piecesOf(WordIndex.Hits hits) {
        Set<JavaMemberInFile> pieces = new LinkedHashSet<>();
        for (JavaFileInfo file : filesWithIds(hits.files())) {
            List<Fragment> fragments = program.snapshot().fragmentsOf(file.id());
            for (int index = 1; index < fragments.size(); index++) {
                if (hits.contains(fragments.get(index))) {
                    pieces.add(new JavaMemberInFile(file, index - 1));
                }
            }
        }
        return pieces;
    }

    /** The Java files with these ids, in the order of their paths. For a few ids, it looks at no other file. */
    public List<JavaFileInfo> filesWithIds(Set<FragmentId> ids) {
        // Looking one id up in the store costs as much as passing over hundreds of files in memory.
        return ids.size() > program.files().size() / 500
                ? program.files().stream()
                        .filter(file -> ids.contains(file.id()))
                        .toList()
                : ids.stream()
                        .flatMap(id -> program.snapshot().get(id).lastFile().flatMap(program::file).stream())
                        .sorted(Comparator.comparing(JavaFileInfo::path))
                        .toList();
    }

    /** Keeps the parts that are classes, or may contain one. */
    Set<JavaMemberInFile> declaringClasses(Collection<JavaMemberInFile> pieces) {
        return pieces.stream()
                .filter(piece -> program.unit(piece.file()).declaresClass(piece.part()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    Set<JavaMemberInFile> all() {
        Set<JavaMemberInFile> pieces = new LinkedHashSet<>();
        for (JavaFileInfo file : program.files()) {
            IntStream.range(1, program.snapshot().fragmentsOf(file.id()).size())
                    .forEach(index -> pieces.add(new JavaMemberInFile(file, index - 1)));
        }
        return pieces;
    }

    /** The constructors and constants of a class, which call constructors without naming them. */
    List<JavaMemberInFile> constructorsOf(JavaMemberInFile type) {
        return membersOf(type).stream()
                .filter(member -> partOf(member).kind().is(JavaFragmentKinds.CONSTRUCTOR)
                        || partOf(member).kind().is(JavaFragmentKinds.CONSTANT))
                .toList();
    }

    /** The members of a container, at any depth. */
    List<JavaMemberInFile> membersOf(JavaMemberInFile container) {
        List<PartRange> slots = program.interfaceOf(container.file()).slots();
        List<JavaMemberInFile> members = new ArrayList<>();
        for (int part = container.part() + 1;
                part < slots.size() && slots.get(part).part().container() >= container.part();
                part++) {
            members.add(new JavaMemberInFile(container.file(), part));
        }
        return members;
    }

    Part partOf(JavaMemberInFile piece) {
        return program.interfaceOf(piece.file()).slots().get(piece.part()).part();
    }
}
