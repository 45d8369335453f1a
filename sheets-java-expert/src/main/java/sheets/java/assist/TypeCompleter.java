package sheets.java.assist;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.text.CamelCaseMatcher;
import sheets.java.assist.CompletionList.Insertion;
import sheets.java.assist.CompletionPosition.Sort;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.ImportableTypeIndex;
import sheets.java.bind.javac.ImportableTypeIndex.Entry;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.search.JavaWordIndexSentinel;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.WrittenTypeName;

/**
 * Offers the classes that fit the position, with their imports. Tens of thousands could be imported, so it ranks them by
 * their names first, and has the compiler load only the best.
 */
final class TypeCompleter {
    private static final int MOST_OFFERED = 25;
    private static final int MOST_LOADED = 150;
    private static final double IN_SCOPE = 2;
    private static final Set<String> EVERYDAY_PACKAGES =
            Set.of("java.lang", "java.util", "java.util.stream", "java.io", "java.nio.file", "java.time");
    private static final Set<String> EVERYDAY = Set.of(("String Object Integer Long Boolean System Math StringBuilder"
                    + " Exception RuntimeException IllegalArgumentException IllegalStateException IOException Override"
                    + " List ArrayList Map HashMap Set HashSet Collection Collections Arrays Objects Optional Stream"
                    + " Collectors Path Files LocalDate")
            .split(" "));

    private final CompletionList list;
    private final CompilationAroundCaret atCaret;
    private final CompletionRanker ranker;
    private final CompletionExpectation expected;
    private final ImportInserter imports;
    private final Sort sort;
    private final boolean wantsThrowable;
    private final List<TypeElement> wanted;
    private final Set<Element> offered = new HashSet<>();

    private record Guess(Entry entry, int fit, double score) {}

    TypeCompleter(
            CompletionList list,
            CompilationAroundCaret atCaret,
            CompletionRanker ranker,
            CompletionExpectation expected) {
        this.list = list;
        this.atCaret = atCaret;
        this.ranker = ranker;
        this.expected = expected;
        CompletionPosition position = list.position();
        imports = list.newImports();
        sort = position.sort();
        wantsThrowable =
                sort == Sort.EXCEPTION || (sort == Sort.NEW && position.reader().isAny(position.before() - 1, "throw"));
        wanted = wantsThrowable ? List.of() : expected.classes();
    }

    /** Adds a class that needs no import: one in scope, or a member of the qualifier. */
    void addVisible(TypeElement type) {
        if ((list.position().isQualified() || fits(type)) && offered.add(type)) {
            String name = type.getSimpleName().toString();
            add(type, name, ranker.ofUses(name) + (list.position().isQualified() ? 0 : IN_SCOPE), List.of());
        }
    }

    /** Adds the type parameters, the local classes and the member classes around the caret. */
    void addInScope() {
        for (Tree around : atCaret.path()) {
            List<? extends TypeParameterTree> parameters = around instanceof ClassTree type
                    ? type.getTypeParameters()
                    : around instanceof MethodTree method && isAtCaret(method) ? method.getTypeParameters() : List.of();
            if (sort == Sort.TYPE || sort == Sort.CLASS_BODY || sort == Sort.STATEMENT || sort == Sort.EXPRESSION) {
                parameters.forEach(it -> list.addWord(
                        IN_SCOPE, JavaFragmentKinds.TYPE, it.getName().toString(), ""));
            }
        }
        AnalyzedSourceFile.around(atCaret.path())
                .flatMap(path -> AnalyzedSourceFile.statementsOf(path.getLeaf()).stream()
                        .filter(ClassTree.class::isInstance)
                        .map(local -> atCaret.trees().getElement(new TreePath(path, local))))
                .filter(JavacSymbolResolver::isBound)
                .forEach(local -> addVisible((TypeElement) local));
        for (TypeElement outer : atCaret.javac().classesAround(atCaret.path())) {
            ElementFilter.typesIn(atCaret.javac().elements().getAllMembers(outer))
                    .forEach(this::addVisible);
        }
    }

    /** After a syntax error, javac may take a later member for a part of an earlier method. */
    private boolean isAtCaret(MethodTree method) {
        SplitJavaFile unit = atCaret.unit();
        return unit.partAt(atCaret.code().start(method)) == unit.partAt(atCaret.offset());
    }

    void addImportable() {
        String word = list.position().word();
        Set<String> possibleSubtypes = sort == Sort.NEW ? classesThatMention(wanted) : Set.of();
        List<Guess> guesses = new ArrayList<>();
        for (Entry entry : ImportableTypeIndex.of(
                atCaret.javac().program(), atCaret.javac().set())) {
            int fit = CamelCaseMatcher.fit(word, entry.simpleName());
            // An exact match is shown first, which a library's obscure class named A does not deserve.
            boolean isObscure = fit == 0
                    && word.length() == 1
                    && entry.origin() != ImportableTypeIndex.Origin.PROJECT
                    && !isUsedNearby(entry);
            if (fit != CamelCaseMatcher.NO_FIT && !isObscure) {
                boolean mayBeWanted = sort == Sort.NEW
                        && (possibleSubtypes.contains(entry.qualifiedName()) || isNamedLikeWanted(entry));
                if (mayBeWanted || !word.isEmpty() || isUsedNearby(entry)) {
                    guesses.add(new Guess(entry, fit, scoreOf(entry) + (mayBeWanted ? 2 : 0)));
                }
            }
        }
        guesses.sort(Comparator.comparingInt(Guess::fit).thenComparingDouble(guess -> -guess.score()));
        int limit = offered.size() + MOST_OFFERED;
        for (int index = 0; index < Math.min(guesses.size(), MOST_LOADED) && offered.size() < limit; index++) {
            Entry entry = guesses.get(index).entry();
            TypeElement type = atCaret.javac().typeNamed(entry.qualifiedName());
            if (type != null && JavaCodeCompleter.isAccessible(atCaret, type) && fits(type) && offered.add(type)) {
                addWithImport(type, entry);
            }
        }
    }

    private void addWithImport(TypeElement type, Entry entry) {
        String qualified = entry.qualifiedName();
        if (sort != Sort.IMPORT && imports.reaches(qualified)) {
            add(type, entry.simpleName(), scoreOf(entry), List.of());
        } else if (sort != Sort.IMPORT && imports.canImport(qualified)) {
            add(type, entry.simpleName(), scoreOf(entry), list.importOf(qualified, false));
        } else {
            add(type, qualified, scoreOf(entry) - 2, List.of());
        }
    }

    private boolean isUsedNearby(Entry entry) {
        return ranker.ofUses(entry.simpleName()) > 0 || list.nearby().ofSimpleName(entry.simpleName()) > 0;
    }

    private boolean isNamedLikeWanted(Entry entry) {
        return wanted.stream()
                .anyMatch(
                        type -> entry.simpleName().endsWith(type.getSimpleName().toString()));
    }

    /** A direct subtype names its parent, so it is in one of these files. */
    private Set<String> classesThatMention(List<TypeElement> types) {
        Snapshot snapshot = atCaret.javac().program().snapshot();
        return types.stream()
                .filter(type -> !atCaret.javac().packageOf(type).startsWith("java."))
                .flatMap(type ->
                        JavaWordIndexSentinel.uses(
                                snapshot, Set.of(type.getSimpleName().toString()))
                                .files()
                                .stream())
                .limit(MOST_LOADED)
                .flatMap(file -> snapshot.scopesOf(file).stream())
                .collect(Collectors.toSet());
    }

    private double scoreOf(Entry entry) {
        String name = entry.simpleName();
        double score = likelihoodOf(entry, imports, list.nearby());
        score += imports.reaches(entry.qualifiedName()) ? ranker.ofUses(name) : 0;
        if (wantsThrowable) {
            return score + (name.endsWith("Exception") || name.endsWith("Error") ? 0 : -6);
        }
        return score + (sort == Sort.ANNOTATION && entry.qualifiedName().contains(".annotation") ? 1 : 0);
    }

    /** How likely it is that a file means a class, from what the project imports and from the class's name alone. */
    static double likelihoodOf(Entry entry, ImportInserter imports, NearbyCodeUsage nearby) {
        String name = entry.simpleName();
        String qualifier = WrittenTypeName.qualifierOf(entry.qualifiedName());
        boolean isReached = imports.reaches(entry.qualifiedName());
        int users = isReached ? nearby.ofSimpleName(name) : nearby.ofImport(qualifier, name);
        double score = -2 + (users == 0 ? 0 : 1 + 0.5 * Math.log(users)) - 0.01 * name.length();
        score += isReached ? (qualifier.equals("java.lang") ? 0.5 : 2) : nearby.importsFrom(qualifier) > 0 ? 0.7 : 0;
        boolean isNested = Character.isUpperCase(entry.qualifiedName().charAt(qualifier.lastIndexOf('.') + 1));
        score -= isNested && !isReached ? 1.5 : 0;
        // The project means another class by this name.
        score -= users == 0 && nearby.ofSimpleName(name) > 0 ? 1 : 0;
        if (entry.origin() == ImportableTypeIndex.Origin.PROJECT) {
            return score + 1.5;
        } else if (entry.origin() == ImportableTypeIndex.Origin.LIBRARY) {
            return score - (Stream.of(".internal", ".shaded", ".impl").anyMatch(qualifier::contains) ? 2 : 0);
        }
        boolean isCore = Stream.of(
                        "java.lang", "java.util", "java.io", "java.nio", "java.time", "java.math", "java.net")
                .anyMatch(qualifier::startsWith);
        return score
                + (!isCore
                        ? -0.5
                        : isEveryday(entry.qualifiedName()) ? 1.5 : qualifier.equals("java.util") ? 0.8 : 0.5);
    }

    /** Whether it is one of the JDK's classes that nearly every program uses. */
    static boolean isEveryday(String qualifiedName) {
        String qualifier = WrittenTypeName.qualifierOf(qualifiedName);
        return EVERYDAY_PACKAGES.contains(qualifier)
                && EVERYDAY.contains(qualifiedName.substring(qualifier.length() + 1));
    }

    private boolean fits(TypeElement type) {
        if (wantsThrowable) {
            return isSubtype(type, atCaret.typeNamed("java.lang.Throwable"));
        }
        return switch (sort) {
            case ANNOTATION -> type.getKind() == ElementKind.ANNOTATION_TYPE;
            case INTERFACE -> type.getKind() == ElementKind.INTERFACE;
            case SUPERCLASS ->
                type.getKind() == ElementKind.CLASS && !type.getModifiers().contains(Modifier.FINAL);
            default -> true;
        };
    }

    private boolean isSubtype(TypeElement type, TypeMirror parent) {
        Types types = atCaret.javac().types();
        return types.isSubtype(types.erasure(type.asType()), types.erasure(parent));
    }

    private void add(TypeElement type, String written, double likelihood, List<Splice> needed) {
        String name = type.getSimpleName().toString();
        double score = likelihood + (atCaret.javac().elements().isDeprecated(type) ? CompletionRanker.DEPRECATED : 0);
        boolean isWanted = wanted.stream().anyMatch(it -> isSubtype(type, it.asType()));
        Insertion insertion = Insertion.of(written);
        String label = name;
        if (sort == Sort.NEW) {
            List<ExecutableElement> constructors = constructorsOf(type);
            boolean isArray = expected.types().stream()
                    .anyMatch(it -> it instanceof ArrayType array
                            && type.equals(atCaret.javac().types().asElement(array.getComponentType())));
            score += isArray ? 8 : constructors.isEmpty() ? (wanted.contains(type) ? 1 : -3) : isWanted ? 8 : 0;
            boolean hasBrackets = list.position().isFollowedBy("(<[.");
            if (isArray && !hasBrackets) {
                insertion = new Insertion(written + "[]", written.length() + 1, 0, 0, List.of());
                label = name + "[]";
            } else if (!constructors.isEmpty() && !hasBrackets) {
                boolean hasParameters =
                        constructors.stream().anyMatch(it -> !it.getParameters().isEmpty());
                insertion =
                        Insertion.ofCall(type.getTypeParameters().isEmpty() ? written : written + "<>", hasParameters);
                ExecutableElement first = constructors.get(0);
                label = constructors.size() > 1
                        ? name + "(…)"
                        : CompletionList.labelOf(
                                atCaret.javac(), new VisibleNameFinder.Candidate(first, first.asType()));
            } else if (wanted.contains(type) && !hasBrackets && isOpenToAnonymousClass(type)) {
                String diamond = type.getTypeParameters().isEmpty() ? "" : "<>";
                insertion = CompletionTemplate.expand(
                        "%s() {\n\t${}\n}",
                        written + diamond, list, list.position().start());
                label = name + "() {…}";
            }
        } else if (sort == Sort.CLASS_BODY
                && atCaret.javac().classesAround(atCaret.path()).indexOf(type) == 0) {
            // It may start a constructor.
            score += 1.5;
        } else if (sort == Sort.ANNOTATION
                && needsArguments(type)
                && !list.position().isFollowedBy("(")) {
            insertion = Insertion.ofCall(written, true);
        } else if (sort.allowsValues()
                && wanted.contains(type)
                && !list.position().isQualified()) {
            // Its constants and factory methods are likely values.
            score += 2;
        }
        String qualifier = WrittenTypeName.qualifierOf(type.getQualifiedName().toString());
        list.add(
                score,
                JavaFragmentKinds.TYPE,
                name,
                label,
                qualifier,
                insertion.with(needed),
                DocumentationFinder.symbolOf(type));
    }

    /** Those that {@code new} can call from here. */
    private List<ExecutableElement> constructorsOf(TypeElement type) {
        if (type.getModifiers().contains(Modifier.ABSTRACT) || type.getKind() == ElementKind.ENUM) {
            return List.of();
        }
        return ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .filter(it -> JavaCodeCompleter.isAccessible(atCaret, it))
                .toList();
    }

    private static boolean needsArguments(TypeElement annotation) {
        return ElementFilter.methodsIn(annotation.getEnclosedElements()).stream()
                .anyMatch(it -> it.getDefaultValue() == null);
    }

    private static boolean isOpenToAnonymousClass(TypeElement type) {
        return type.getModifiers().contains(Modifier.ABSTRACT)
                && !type.getModifiers().contains(Modifier.SEALED)
                && (type.getKind() == ElementKind.CLASS || type.getKind() == ElementKind.INTERFACE);
    }
}
