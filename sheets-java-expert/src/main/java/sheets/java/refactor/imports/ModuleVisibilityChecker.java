package sheets.java.refactor.imports;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.SourceSet;

/** Says which classes a source set's {@code module-info.java} lets it use. A set without one may use any. */
final class ModuleVisibilityChecker {
    private static final Pattern REQUIRES =
            Pattern.compile("\\brequires\\s+(?:(?:static|transitive)\\s+)*([\\w.]+)\\s*;");

    private final JavaProgramSnapshot program;
    private final SourceSet set;
    private final Optional<String> declaration;

    ModuleVisibilityChecker(JavaProgramSnapshot program, SourceSet set) {
        this.program = program;
        this.set = set;
        declaration = declarationOf(set);
    }

    boolean allows(String type) {
        if (declaration.isEmpty()) {
            return true;
        }
        String packageName = RequiredImportCollector.packageOf(type);
        Optional<JavaFileInfo> source = program.typesFor(set).getOrDefault(packageName, Map.of()).values().stream()
                .findAny();
        if (source.isPresent()) {
            SourceSet owner = program.setOf(source.get());
            return owner.equals(set)
                    || declarationOf(owner)
                            .map(text -> text.matches("(?s).*\\bexports\\s+" + Pattern.quote(packageName) + "[\\s;].*"))
                            .orElse(true);
        }
        return ModuleFinder.ofSystem().findAll().stream()
                .map(ModuleReference::descriptor)
                .filter(module -> module.packages().contains(packageName))
                .allMatch(module -> readModules().contains(module.name()));
    }

    /** The modules that it requires, directly or through {@code requires transitive}. */
    private Set<String> readModules() {
        Set<String> read = new HashSet<>(Set.of("java.base"));
        Deque<String> waiting = new ArrayDeque<>(requiredBy(declaration.orElseThrow(), false));
        while (!waiting.isEmpty()) {
            String name = waiting.pop();
            if (read.add(name)) {
                ModuleFinder.ofSystem().find(name).stream()
                        .flatMap(module -> module.descriptor().requires().stream())
                        .filter(it -> it.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                        .forEach(it -> waiting.add(it.name()));
                program.visibleFrom(set).stream()
                        .flatMap(other -> declarationOf(other).stream())
                        .filter(text -> text.matches("(?s).*\\bmodule\\s+" + Pattern.quote(name) + "[\\s{].*"))
                        .forEach(text -> waiting.addAll(requiredBy(text, true)));
            }
        }
        return read;
    }

    private static List<String> requiredBy(String declaration, boolean onlyTransitive) {
        return REQUIRES.matcher(declaration)
                .results()
                .filter(clause -> !onlyTransitive || clause.group().contains("transitive"))
                .map(clause -> clause.group(1))
                .toList();
    }

    private Optional<String> declarationOf(SourceSet owner) {
        return program.files().stream()
                .filter(file -> file.path().endsWith("module-info.java")
                        && program.setOf(file).equals(owner))
                .map(file -> program.unit(file).text())
                .findFirst();
    }
}
