package sheets.java.refactor.imports;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sheets.core.expert.Source;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.usage.IntendedIdentifierFinder;
import sheets.java.split.JavaOutline;
import sheets.java.split.UnqualifiedNameFinder;

/** Resolves the class names in code that the user typed, and imports them wherever that code is inserted. */
public final class UserEnteredCodeImporter {
    private final RefactoringEditSet files;
    /** The classes by simple name. An ambiguous name is left out, and so causes a compiler error. */
    private final Map<String, String> types = new TreeMap<>();

    public UserEnteredCodeImporter(RefactoringEditSet files, EditedJavaFile home, String code) {
        this.files = files;
        var importer = new RequiredImportCollector(files, home);
        Set<String> unknown = new TreeSet<>();
        for (String name : IntendedIdentifierFinder.wordsIn(code.replaceAll("\\.\\s*\\p{Lu}", ".x"))) {
            if (Character.isUpperCase(name.charAt(0))) {
                importer.meaningOf(name).ifPresentOrElse(type -> types.put(name, type), () -> unknown.add(name));
            }
        }
        ImportCandidateFinder.of(files.program, files.javaFile(home.path), unknown)
                .forEach((name, all) -> {
                    List<String> topLevel = all.stream()
                            .filter(type -> type.equals(RequiredImportCollector.packageOf(type) + "." + name))
                            .toList();
                    Stream.<Predicate<String>>of(
                                    type -> importer.importsAllOf(RequiredImportCollector.packageOf(type)),
                                    type -> type.equals("java.lang." + name),
                                    type -> topLevel.size() == 1,
                                    type -> type.equals("java.util." + name))
                            .flatMap(test -> topLevel.stream().filter(test))
                            .findFirst()
                            .ifPresent(type -> types.put(name, type));
                });
    }

    public Optional<String> meaningOf(String simpleName) {
        return Optional.ofNullable(types.get(simpleName));
    }

    /** Imports the classes that the file's edits use. */
    public void importInto(EditedJavaFile file) {
        var importer = new RequiredImportCollector(files, file);
        Set<String> used = UnqualifiedNameFinder.in(JavaOutline.of(new Source(file.path, file.newText())));
        types.forEach((name, type) -> {
            if (used.contains(name)) {
                importer.simpleNameFor(type);
            }
        });
        importer.addImports();
    }
}
