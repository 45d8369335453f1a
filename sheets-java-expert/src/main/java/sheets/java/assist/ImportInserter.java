package sheets.java.assist;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.ImportLine;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaOutline;

/** Chooses how a file refers to a class, and inserts the needed imports in the file's existing order. */
public final class ImportInserter {
    private static final int MOST_NEIGHBOURS = 30;

    private final JavaProgramSnapshot program;
    private final JavaFileInfo file;
    private final JavaOutline outline;
    private final Set<String> neighbours;
    /** The qualified names of imported and declared types, by simple name. */
    private final Map<String, String> known = new HashMap<>();

    private final Set<String> added = new TreeSet<>();

    ImportInserter(JavaProgramSnapshot program, SplitJavaFile unit) {
        outline = unit.outline();
        this.program = program;
        file = program.file(unit.file().path()).orElseThrow();
        neighbours = program.typesFor(program.setOf(file))
                .getOrDefault(outline.header().packageName(), Map.of())
                .keySet();
        outline.header().imports().forEach(name -> known.put(name.substring(name.lastIndexOf('.') + 1), name));
        outline.parts().stream()
                .filter(part -> part.kind().is(JavaFragmentKinds.TYPE))
                .forEach(part -> part.names().forEach(name -> known.put(name, part.address())));
    }

    /** Whether the type's simple name already refers to it. */
    boolean reaches(String qualifiedName) {
        int dot = qualifiedName.lastIndexOf('.');
        String name = qualifiedName.substring(dot + 1);
        String qualifier = qualifiedName.substring(0, Math.max(0, dot));
        if (known.containsKey(name) || neighbours.contains(name)) {
            return known.containsKey(name)
                    ? qualifiedName.equals(known.get(name))
                    : qualifier.equals(outline.header().packageName());
        }
        return qualifier.equals("java.lang")
                || qualifier.isEmpty()
                || outline.header().imports().contains(qualifier + ".*");
    }

    /** Whether the type's simple name is not yet taken by another type. */
    boolean canImport(String qualifiedName) {
        String name = qualifiedName.substring(qualifiedName.lastIndexOf('.') + 1);
        return !known.containsKey(name) && !neighbours.contains(name);
    }

    /** The name to write for a type, such as {@code Map.Entry} for a nested one. Records any import that it needs. */
    String nameFor(TypeElement type) {
        String qualified = type.getQualifiedName().toString();
        if (reaches(qualified)) {
            return type.getSimpleName().toString();
        } else if (type.getEnclosingElement() instanceof TypeElement outer) {
            return nameFor(outer) + "." + type.getSimpleName();
        } else if (!canImport(qualified)) {
            return qualified;
        }
        known.put(type.getSimpleName().toString(), qualified);
        added.add(qualified);
        return type.getSimpleName().toString();
    }

    /** The edits that insert the recorded imports. Insertions at one offset are merged. */
    List<Splice> splices() {
        return splices(() -> neighboursOf(program, file));
    }

    /** @param styleExamples other files, in case this one does not show how imports are ordered */
    List<Splice> splices(Supplier<List<JavaOutline>> styleExamples) {
        Map<Integer, String> texts = new TreeMap<>();
        List<JavaOutline> others = added.isEmpty() ? List.of() : styleExamples.get();
        for (String name : added) {
            Splice splice = add(outline, name, false, others);
            texts.merge(
                    splice.start(),
                    splice.text(),
                    (one, next) -> one.endsWith("\n\n")
                            ? one.stripTrailing() + "\n" + next
                            : one + next.replaceFirst("^\n\n", "\n"));
        }
        return texts.entrySet().stream()
                .map(each -> new Splice(each.getKey(), each.getKey(), each.getValue()))
                .toList();
    }

    /** The files of the project whose paths are most like that of this one. */
    public static List<JavaOutline> neighboursOf(JavaProgramSnapshot program, JavaFileInfo own) {
        return program.files().stream()
                .sorted(Comparator.comparingInt(file ->
                        -Arrays.mismatch(file.path().toCharArray(), own.path().toCharArray())))
                .limit(MOST_NEIGHBOURS)
                .map(file -> program.unit(file).outline())
                .toList();
    }

    /**
     * Inserts an import next to the most similar ones. The file's text must have LF line ends. If the file has too few
     * imports to show its import style, the style comes from the first neighbouring file that shows one.
     */
    public static Splice add(JavaOutline outline, String name, boolean isStatic, List<JavaOutline> neighbours) {
        String statement = "import " + (isStatic ? "static " : "") + name + ";";
        List<ImportLine> all = ImportLine.allIn(outline);
        List<ImportLine> same =
                all.stream().filter(line -> line.isStatic() == isStatic).toList();
        if (same.isEmpty() && !all.isEmpty()) {
            return isStatic != putStaticsLast(neighbours)
                    ? at(all.get(0).code().start(), statement + "\n\n")
                    : at(all.get(all.size() - 1).end(), "\n\n" + statement);
        } else if (same.isEmpty()) {
            int end = outline.header().endToken();
            boolean hasHeader =
                    !outline.parts().isEmpty() && outline.parts().get(0).kind().is(JavaFragmentKinds.HEADER);
            return end > 0
                    ? at(endOfLine(outline, end - 1), "\n\n" + statement)
                    : hasHeader ? at(outline.parts().get(0).end(), "\n\n" + statement) : at(0, statement + "\n\n");
        }
        int best = same.stream()
                .mapToInt(line -> stepsShared(line.name(), name))
                .max()
                .orElseThrow();
        List<ImportLine> kin = same.stream()
                .filter(line -> stepsShared(line.name(), name) == best)
                .toList();
        boolean grouped = Stream.concat(Stream.of(outline), neighbours.stream())
                .flatMap(file -> groupsByFamily(file, isStatic).stream())
                .findFirst()
                .orElse(false);
        if (best == 0 && grouped) {
            return same.stream()
                    .takeWhile(line -> line.name().compareTo(name) <= 0)
                    .reduce((first, second) -> second)
                    .map(line -> at(line.end(), "\n\n" + statement))
                    .orElseGet(() -> at(same.get(0).code().start(), statement + "\n\n"));
        }
        return kin.stream()
                .filter(line -> line.name().compareTo(name) < 0)
                .reduce((first, second) -> second)
                .map(line -> at(line.end(), "\n" + statement))
                .orElseGet(() -> at(kin.get(0).code().start(), statement + "\n"));
    }

    private static boolean putStaticsLast(List<JavaOutline> files) {
        return files.stream()
                .map(ImportLine::allIn)
                .filter(it -> it.stream().map(ImportLine::isStatic).distinct().count() == 2)
                .findFirst()
                .filter(lines -> !lines.get(0).isStatic())
                .isPresent();
    }

    /** Whether imports are grouped by their first name segment, with blank lines between. Empty if all share one. */
    private static Optional<Boolean> groupsByFamily(JavaOutline outline, boolean isStatic) {
        List<ImportLine> lines = ImportLine.allIn(outline).stream()
                .filter(line -> line.isStatic() == isStatic)
                .toList();
        String text = outline.source().text();
        Optional<Boolean> groups = Optional.empty();
        for (int i = 1; i < lines.size(); i++) {
            int from = Math.min(lines.get(i - 1).end(), lines.get(i).code().start());
            boolean gap = text.substring(from, lines.get(i).code().start()).contains("\n\n");
            if (gap != (stepsShared(lines.get(i - 1).name(), lines.get(i).name()) == 0)) {
                return Optional.of(false);
            }
            groups = gap ? Optional.of(true) : groups;
        }
        return groups;
    }

    private static int stepsShared(String one, String other) {
        int differs = Arrays.mismatch(one.split("\\.", -1), other.split("\\.", -1));
        return differs < 0 ? Integer.MAX_VALUE : differs;
    }

    /** After a token and any comment that trails it, but before other code on its line. */
    private static int endOfLine(JavaOutline outline, int token) {
        String text = outline.source().text();
        int end = outline.tokens().originalEnd(token);
        int lineEnd = LineIndex.endOfLine(text, end);
        return text.substring(end, lineEnd).strip().startsWith("//") ? lineEnd : end;
    }

    private static Splice at(int offset, String text) {
        return new Splice(offset, offset, text);
    }

    NearbyCodeUsage nearbyUsage() {
        return NearbyCodeUsage.around(program, file);
    }
}
