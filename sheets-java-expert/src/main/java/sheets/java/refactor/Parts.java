package sheets.java.refactor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import sheets.core.expert.Part;
import sheets.core.model.FragmentId;
import sheets.java.bind.Program;
import sheets.java.bind.Unit;
import sheets.java.lex.JavaLexer;
import sheets.java.project.JavaFile;
import sheets.java.search.PatternTerm;
import sheets.java.split.Declaration;
import sheets.java.split.JavaKinds;
import sheets.java.split.JavaOutline;

/** Gathers the parts that a survey must look at, by their words. */
final class Parts {
    private final Program program;
    private final Map<FragmentId, JavaFile> byId = new LinkedHashMap<>();
    private final Map<String, BitSet> chosen = new TreeMap<>();

    interface Visitor {
        void visit(int part, int token);
    }

    Parts(Program program) {
        this.program = program;
        program.files().forEach(file -> byId.put(file.id(), file));
    }

    /** Visits each identifier of a file, with the innermost part that it is in. */
    static void eachIdentifier(JavaOutline outline, Visitor visitor) {
        int[] parts = new int[outline.tokens().count()];
        Arrays.fill(parts, Part.TOP);
        for (int part = 0; part < outline.parts().size(); part++) {
            Declaration declaration = outline.declaration(part);
            Arrays.fill(
                    parts, declaration.firstToken(), Math.max(declaration.firstToken(), declaration.endToken()), part);
        }
        for (int token = 0; token < parts.length; token++) {
            if (parts[token] != Part.TOP && outline.tokens().type(token) == JavaLexer.IDENTIFIER) {
                visitor.visit(parts[token], token);
            }
        }
    }

    static BitSet using(JavaOutline outline, Set<String> names) {
        BitSet parts = new BitSet();
        eachIdentifier(outline, (part, token) -> {
            if (names.contains(outline.tokens().word(token))) {
                parts.set(part);
            }
        });
        return parts;
    }

    /** By path. A file with no part is there for its classes' heads and its doc comments. */
    Map<String, BitSet> chosen() {
        return chosen;
    }

    void addUsing(JavaFile file, Set<String> names) {
        add(file, using(program.unit(file).outline(), names));
    }

    void addUsing(Set<String> names) {
        filesUsing(names).forEach(file -> addUsing(file, names));
    }

    /** Comments are in no index, so this reads every file. */
    void addDocumenting(String name) {
        for (JavaFile file : byId.values()) {
            if (!chosen.containsKey(file.path())
                    && program.snapshot().get(file.id()).text().contains(name)
                    && DocName.allIn(program.unit(file).tokens()).stream()
                            .anyMatch(it -> it.name().equals(name))) {
                add(file, new BitSet());
            }
        }
    }

    /** Adds whatever may inherit a method of this name, going by spelling. Such a class may tie it to another method. */
    void addInheriting(String method) {
        Set<String> known = new HashSet<>();
        for (JavaFile file : filesUsing(Set.of(method))) {
            List<Part> parts = program.unit(file).parts();
            parts.stream()
                    .filter(part -> part.kind().is(JavaKinds.METHOD)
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

    private void addSubtypes(JavaFile file, Set<String> supertypes, Set<String> subtypes) {
        Unit unit = program.unit(file);
        using(unit.outline(), supertypes).stream().forEach(part -> {
            boolean inherits = IntStream.range(unit.outline().declaration(part).firstToken(), unit.ownEndToken(part))
                    .anyMatch(token -> unit.tokens().is(token, "implements")
                            || (unit.tokens().is(token, "extends") && unit.declaresClass(part)));
            if (inherits) {
                BitSet one = new BitSet();
                one.set(part);
                add(file, one);
                subtypes.addAll(
                        unit.is(part, JavaKinds.TYPE) ? unit.parts().get(part).names() : List.of());
            }
        });
    }

    void add(JavaFile file, BitSet parts) {
        chosen.computeIfAbsent(file.path(), any -> new BitSet()).or(parts);
    }

    private List<JavaFile> filesUsing(Set<String> names) {
        Set<FragmentId> ids = new HashSet<>();
        names.forEach(
                name -> ids.addAll(PatternTerm.uses(program.snapshot(), name).files()));
        return byId.values().stream().filter(file -> ids.contains(file.id())).toList();
    }
}
