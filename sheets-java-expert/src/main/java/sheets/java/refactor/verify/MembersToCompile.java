package sheets.java.refactor.verify;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sheets.core.expert.Part;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.relation.BrokenByChangeFinder;
import sheets.java.relation.ReferenceCandidateFinder;
import sheets.java.search.JavaWordIndexSentinel;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaOutline;
import sheets.java.split.JavadocReference;

/** Selects the parts to compile in full, by the identifiers that they contain. */
public final class MembersToCompile {
    private final JavaProgramSnapshot program;

    private final Map<String, BitSet> chosen = new TreeMap<>();
    private final Set<String> constructed = new HashSet<>();

    public interface Visitor {
        void visit(int part, int token);
    }

    public MembersToCompile(JavaProgramSnapshot program) {
        this.program = program;
    }

    /** Visits each identifier of a file, with the innermost part that it is in. */
    public static void eachIdentifier(JavaOutline outline, Visitor visitor) {
        int[] parts = new int[outline.tokens().count()];
        Arrays.fill(parts, Part.TOP);
        for (int part = 0; part < outline.parts().size(); part++) {
            var declaration = outline.declaration(part);
            Arrays.fill(
                    parts, declaration.firstToken(), Math.max(declaration.firstToken(), declaration.endToken()), part);
        }
        for (int token = 0; token < parts.length; token++) {
            if (parts[token] != Part.TOP && outline.tokens().isIdentifier(token)) {
                visitor.visit(parts[token], token);
            }
        }
    }

    public static BitSet using(JavaOutline outline, Set<String> names) {
        BitSet parts = new BitSet();
        eachIdentifier(outline, (part, token) -> {
            if (names.contains(outline.tokens().word(token))) {
                parts.set(part);
            }
        });
        return parts;
    }

    /** The selected parts, by path. A file without parts is included for its class heads and doc comments. */
    public Map<String, BitSet> chosen() {
        return chosen;
    }

    public void addUsing(JavaFileInfo file, Set<String> names) {
        add(file, using(program.unit(file).outline(), names));
    }

    public void addUsing(Set<String> names) {
        filesUsing(names).forEach(file -> addUsing(file, names));
    }

    /** Adds the files that pass a test, for the heads of their classes and their doc comments. */
    public void addFiles(Predicate<JavaFileInfo> test) {
        program.files().stream()
                .filter(file -> !chosen.containsKey(file.path()) && test.test(file))
                .forEach(file -> add(file, new BitSet()));
    }

    public int size() {
        return chosen.values().stream().mapToInt(BitSet::cardinality).sum();
    }

    public void add(MemberIndexInFile part) {
        chosen.computeIfAbsent(part.path(), any -> new BitSet()).set(part.index());
    }

    /** Adds the constructors and enum constants in files that use a type. They call constructors implicitly. */
    public void addConstructorsBesideUsesOf(String type) {
        if (!constructed.add(type)) {
            return;
        }
        for (JavaFileInfo file : filesUsing(Set.of(type))) {
            SplitJavaFile unit = program.unit(file);
            IntStream.range(0, unit.parts().size())
                    .filter(it -> unit.is(it, JavaFragmentKinds.CONSTRUCTOR) || unit.is(it, JavaFragmentKinds.CONSTANT))
                    .forEach(part -> add(new MemberIndexInFile(file.path(), part)));
        }
    }

    /** Adds the parts that may have a lambda or a method reference that implements an abstract method. */
    public void addLambdasOf(Fragment method) {
        for (JavaMemberInFile piece : new BrokenByChangeFinder(program).dependentsOf(method)) {
            SplitJavaFile unit = program.unit(piece.file());
            Part part = unit.part(piece.part());
            String text = unit.text().substring(part.start(), part.end());
            if (text.contains("->") || text.contains("::")) {
                add(MemberIndexInFile.of(piece));
            }
        }
    }

    /** Adds the classes that may inherit a method of this name. Such a class can make it implement another method. */
    public void addInheriting(String method) {
        Set<String> known = new HashSet<>();
        for (JavaFileInfo file : filesUsing(Set.of(method))) {
            List<Part> parts = program.unit(file).parts();
            parts.stream()
                    .filter(part -> part.kind().is(JavaFragmentKinds.METHOD)
                            && part.names().contains(method)
                            && part.container() != Part.TOP)
                    .forEach(part -> known.addAll(parts.get(part.container()).names()));
        }
        for (Set<String> fresh = Set.copyOf(known); !fresh.isEmpty(); ) {
            Set<String> supertypes = fresh;
            Set<String> subtypes = new HashSet<>();
            filesUsing(supertypes).forEach(file -> addSubtypes(file, supertypes, subtypes));
            subtypes.removeAll(known);
            known.addAll(subtypes);
            fresh = subtypes;
        }
    }

    private void addSubtypes(JavaFileInfo file, Set<String> supertypes, Set<String> subtypes) {
        SplitJavaFile unit = program.unit(file);
        using(unit.outline(), supertypes).stream().forEach(part -> {
            boolean inherits = IntStream.range(unit.declaration(part).firstToken(), unit.ownEndToken(part))
                    .anyMatch(token -> unit.tokens().is(token, "implements")
                            || (unit.tokens().is(token, "extends") && unit.declaresClass(part)));
            if (inherits) {
                add(new MemberIndexInFile(file.path(), part));
                subtypes.addAll(
                        unit.is(part, JavaFragmentKinds.TYPE) ? unit.part(part).names() : List.of());
            }
        });
    }

    public void add(JavaFileInfo file, BitSet parts) {
        chosen.computeIfAbsent(file.path(), any -> new BitSet()).or(parts);
    }

    public List<JavaFileInfo> filesUsing(Set<String> names) {
        Set<FragmentId> ids = new HashSet<>();
        names.forEach(name -> ids.addAll(
                JavaWordIndexSentinel.uses(program.snapshot(), Set.of(name)).files()));
        return new ReferenceCandidateFinder(program).filesWithIds(ids);
    }

    /** Adds the files whose Javadoc refers to a name. Comments are not indexed, so this reads every file. */
    public void addFilesLinkingTo(String name) {
        addFiles(file -> program.snapshot().get(file.id()).text().contains(name)
                && JavadocReference.allIn(program.unit(file).tokens()).stream()
                        .anyMatch(it -> it.name().equals(name)));
    }
}
