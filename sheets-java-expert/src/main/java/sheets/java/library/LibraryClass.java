package sheets.java.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.expert.Libraries;
import sheets.core.model.Snapshot;
import sheets.java.project.SourceSet;

/**
 * A top-level class of a library.
 *
 * @param name such as {@code java/util/List}
 * @param isShadowed whether another version of the class comes earlier among the project's libraries
 */
record LibraryClass(ClassRoot root, String name, boolean isShadowed) {
    private static final String IDENTIFIER = "\\p{javaJavaIdentifierStart}[\\p{javaJavaIdentifierPart}&&\\P{Cc}]*+";
    private static final Pattern QUALIFIED = Pattern.compile(IDENTIFIER + "(?:\\." + IDENTIFIER + ")*+");
    private static final Pattern PATH = Pattern.compile(
            Libraries.PATH_PREFIX + "(?:([^/]+)!/)?(" + IDENTIFIER + "(?:/" + IDENTIFIER + ")*+)\\.java");

    /** The class that is, or contains, the type with this qualified name. */
    static Optional<LibraryClass> declaring(Snapshot snapshot, String type) {
        List<String> names = new ArrayList<>();
        if (QUALIFIED.matcher(type).matches()) {
            for (String name = type.replace('.', '/');
                    name.contains("/");
                    name = name.substring(0, name.lastIndexOf('/'))) {
                names.add(name);
            }
        }
        return firstOf(names, LibraryClass::inJdk)
                .or(() -> names.isEmpty() ? Optional.empty() : firstOf(names, LibraryClassPath.of(snapshot)::rootOf));
    }

    /** The class at a {@link #path}. */
    static Optional<LibraryClass> at(Snapshot snapshot, String path) {
        Matcher parts = PATH.matcher(path);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String name = parts.group(2);
        return parts.group(1) == null
                ? inJdk(name)
                        .or(() -> LibraryClassPath.of(snapshot).rootOf(name))
                        .map(root -> new LibraryClass(root, name, false))
                : LibraryClassPath.of(snapshot).roots().stream()
                        .filter(root -> root.fileName().equals(parts.group(1)) && root.declares(name))
                        .findFirst()
                        .map(root -> new LibraryClass(root, name, true));
    }

    /** The version of a top-level class that a source set is compiled against. */
    static Optional<LibraryClass> seenBy(Snapshot snapshot, SourceSet set, String type) {
        return at(snapshot, pathOf(type.replace('.', '/')))
                .map(usual -> usual.root.sort() != ClassRoot.Sort.JAR
                                || set.classPath().contains(usual.root.path())
                        ? usual
                        : set.classPath().stream()
                                .map(ClassRoot::onClassPath)
                                .filter(root -> root.declares(usual.name))
                                .findFirst()
                                .map(root -> new LibraryClass(root, usual.name, true))
                                .orElse(usual));
    }

    static String pathOf(String name) {
        return Libraries.PATH_PREFIX + name + ".java";
    }

    /** It names the jar only where it must, so that it survives an upgrade. */
    String path() {
        return pathOf(isShadowed ? root.fileName() + "!/" + name : name);
    }

    private static Optional<ClassRoot> inJdk(String name) {
        return ClassRoot.jdkModuleOf(name).filter(module -> module.declares(name));
    }

    private static Optional<LibraryClass> firstOf(List<String> names, Function<String, Optional<ClassRoot>> finder) {
        return names.stream()
                .flatMap(name -> finder.apply(name).map(root -> new LibraryClass(root, name, false)).stream())
                .findFirst();
    }
}
