package sheets.java.refactor.imports;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.java.bind.javac.ImportableTypeIndex;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.ModuleVisibilityChecker;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.refactor.verify.BatchCompiler;
import sheets.java.search.JavaWordIndexSentinel;
import sheets.java.split.ImportLine;

/** Finds the classes that a simple name could be imported from. */
final class ImportCandidateFinder {
    /** Enough to see which import a project uses for a name. */
    private static final int FILES_ASKED = 50;

    private ImportCandidateFinder() {}

    /** The classes that a file may import, by simple name. If libraries are missing, other files' imports count too. */
    static Map<String, Set<String>> of(JavaProgramSnapshot program, JavaFileInfo file, Set<String> names) {
        var set = program.setOf(file);
        var modules = new ModuleVisibilityChecker(program, set);
        List<ImportableTypeIndex.Entry> entries = names.isEmpty()
                ? List.of()
                : ImportableTypeIndex.of(program, set).stream()
                        .filter(entry -> names.contains(entry.simpleName())
                                && modules.allows(RequiredImportCollector.packageOf(entry.qualifiedName())))
                        .toList();
        Map<String, Set<String>> found = new HashMap<>();
        for (ImportableTypeIndex.Entry entry : entries.isEmpty() ? entries : usable(program, file, entries)) {
            found.computeIfAbsent(entry.simpleName(), any -> new TreeSet<>()).add(entry.qualifiedName());
        }
        for (String name : set.complete() ? Set.<String>of() : names) {
            Set<FragmentId> users =
                    JavaWordIndexSentinel.uses(program.snapshot(), Set.of(name)).files();
            program.files().stream()
                    .filter(it -> users.contains(it.id()) && program.setOf(it).equals(set))
                    .limit(FILES_ASKED)
                    .flatMap(other -> ImportLine.allIn(program.unit(other).outline()).stream())
                    .filter(line -> line.sort().isEmpty() && line.simpleName().equals(name))
                    .forEach(line ->
                            found.computeIfAbsent(name, any -> new TreeSet<>()).add(line.name()));
        }
        return found;
    }

    private static List<ImportableTypeIndex.Entry> usable(
            JavaProgramSnapshot program, JavaFileInfo file, List<ImportableTypeIndex.Entry> entries) {

        return BatchCompiler.once(
                program,
                List.of(StubbedSourceFile.of(program.unit(file), 0)),
                javac -> entries.stream()
                        .filter(entry -> isPublic(javac.typeNamed(entry.qualifiedName())))
                        .toList());
    }

    private static boolean isPublic(@Nullable TypeElement type) {
        return type != null
                && type.getModifiers().contains(Modifier.PUBLIC)
                && (!(type.getEnclosingElement() instanceof TypeElement outer) || isPublic(outer));
    }
}
