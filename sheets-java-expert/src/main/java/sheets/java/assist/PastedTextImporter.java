package sheets.java.assist;

import com.sun.source.tree.IdentifierTree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.PackageElement;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Splice;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.ImportableTypeIndex;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.javac.UnfilteredCompilerErrors;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.split.ImportLine;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaOutline;
import sheets.java.split.WrittenTypeName;

/** Imports the names in pasted text that do not resolve, where it is certain what they mean. */
final class PastedTextImporter {
    private final CompilationAroundCaret compiled;
    private final Optional<SplitJavaFile> origin;
    private final NearbyCodeUsage nearby;

    private record Import(String name, boolean isStatic) {}

    private PastedTextImporter(
            CompilationAroundCaret compiled, Optional<SplitJavaFile> origin, NearbyCodeUsage nearby) {
        this.compiled = compiled;
        this.origin = origin;
        this.nearby = nearby;
    }

    /** At most one edit, which adds all the imports. The range is in the file. */
    static Optional<Splice> editFor(
            JavaProgramSnapshot program, SplitJavaFile unit, int from, int to, Optional<SplitJavaFile> origin) {
        var parts = new BitSet();
        for (int part = 0; part < unit.parts().size(); part++) {
            parts.set(
                    part,
                    unit.part(part).start() < to
                            && from < unit.part(part).end()
                            && !unit.is(part, JavaFragmentKinds.HEADER));
        }
        var nearby = NearbyCodeUsage.around(program, unit.file());
        List<Import> imports = FragmentExplainer.compile(program, unit, parts, code -> {
                    var importer = new PastedTextImporter(
                            new CompilationAroundCaret(code.javac(), code.stubbed(), from), origin, nearby);
                    Set<String> imported = ImportLine.allIn(unit.outline()).stream()
                            .map(ImportLine::simpleName)
                            .collect(Collectors.toSet());
                    return unresolvedIn(code, from, to).stream()
                            .filter(name -> !imported.contains(name))
                            .flatMap(name -> importer.importFor(name).stream())
                            .toList();
                })
                .orElse(List.of());
        String text = unit.text();
        for (Import each : imports) {
            var outline = JavaOutline.of(new Source(unit.file().path(), text));
            text = Splice.applyAll(
                    text, List.of(ImportInserter.add(outline, each.name(), each.isStatic(), nearby.headers())));
        }
        return imports.isEmpty() ? Optional.empty() : Optional.of(insertionsBetween(unit, text));
    }

    /** The text differs only in its header, so the edit ends there. */
    private static Splice insertionsBetween(SplitJavaFile before, String after) {
        int end = before.is(0, JavaFragmentKinds.HEADER) ? before.part(0).end() : 0;
        int start = Math.min(end, Arrays.mismatch(before.text().toCharArray(), after.toCharArray()));
        int added = after.length() - before.text().length();
        while (end > start && before.text().charAt(end - 1) == after.charAt(end - 1 + added)) {
            end--;
        }
        return new Splice(start, end, after.substring(start, end + added));
    }

    private static Set<String> unresolvedIn(AnalyzedSourceFile code, int from, int to) {
        Set<Integer> errors = UnfilteredCompilerErrors.in(code).stream()
                .filter(error -> error.code().contains("cant.resolve"))
                .map(FragmentBindings.CompilerProblem::start)
                .collect(Collectors.toSet());
        // The compiler takes the Map of Map.Entry for a package, and skips the arguments of some calls that it cannot
        // resolve.
        return code.all()
                .filter(path ->
                        path.getLeaf() instanceof IdentifierTree && from <= code.start(path) && code.end(path) <= to)
                .filter(path -> errors.contains(code.start(path))
                        || (Character.isUpperCase(code.text(path.getLeaf()).charAt(0))
                                && (code.elementOf(path) instanceof PackageElement
                                        || !JavacSymbolResolver.isBound(code.elementOf(path)))))
                .map(path -> code.text(path.getLeaf()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private Optional<Import> importFor(String name) {
        return origin.isPresent()
                ? asIn(origin.get(), name)
                : onlyClassNamed(name).or(() -> onlyStaticMemberNamed(name));
    }

    /** What the name means in the file that the text came from. */
    private Optional<Import> asIn(SplitJavaFile file, String name) {
        List<ImportLine> lines = ImportLine.allIn(file.outline());
        List<ImportLine> stars =
                lines.stream().filter(line -> line.simpleName().equals("*")).toList();
        Stream<String> declared = file.parts().stream()
                .filter(part ->
                        part.kind().is(JavaFragmentKinds.TYPE) && part.names().contains(name))
                .map(Part::address);
        Stream<String> reached = Stream.concat(
                        Stream.of(file.header().packageName()), stars.stream().map(ImportLine::qualifier))
                .map(qualifier -> qualifier + "." + name);
        return lines.stream()
                .filter(line -> line.isSingle() && line.simpleName().equals(name))
                .map(line -> new Import(line.name(), line.isStatic()))
                .findFirst()
                .or(() -> Stream.concat(declared, reached)
                        .filter(this::isUsable)
                        .findFirst()
                        .map(it -> new Import(it, false)))
                .or(() -> stars.stream()
                        .filter(line -> line.isStatic() && hasStatic(line.qualifier(), name))
                        .findFirst()
                        .map(line -> new Import(line.qualifier() + "." + name, true)));
    }

    /** The only class with a name, or the only one that the project imports, or else a class such as {@code List}. */
    private Optional<Import> onlyClassNamed(String name) {
        List<String> all = compiled.importableTypes()
                .filter(entry -> entry.simpleName().equals(name))
                .map(ImportableTypeIndex.Entry::qualifiedName)
                .distinct()
                .filter(this::isUsable)
                .toList();
        List<String> used = all.stream()
                .filter(it -> nearby.ofImport(WrittenTypeName.qualifierOf(it), name) > 0)
                .toList();
        List<String> everyday = all.stream().filter(TypeCompleter::isEveryday).toList();
        return only(all.size() == 1 ? all : used.isEmpty() ? everyday : used).map(it -> new Import(it, false));
    }

    private Optional<Import> onlyStaticMemberNamed(String name) {
        return only(nearby.staticOwners().stream()
                        .filter(owner -> nearby.ofImport(owner, name) > 0 && hasStatic(owner, name))
                        .toList())
                .map(owner -> new Import(owner + "." + name, true));
    }

    private static Optional<String> only(List<String> names) {
        return names.size() == 1 ? Optional.of(names.get(0)) : Optional.empty();
    }

    private boolean isUsable(String qualifiedName) {
        return JavaCodeCompleter.isUsable(compiled, qualifiedName, any -> true);
    }

    private boolean hasStatic(String owner, String name) {
        return compiled.javac()
                .symbols()
                .staticMembersOf(compiled.javac().typeNamed(owner), name)
                .findAny()
                .isPresent();
    }
}
