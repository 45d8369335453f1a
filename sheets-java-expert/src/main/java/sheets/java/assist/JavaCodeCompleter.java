package sheets.java.assist;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Scope;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.expert.Assistant.Completion;
import sheets.core.model.Kind;
import sheets.core.model.Splice;
import sheets.core.text.CamelCaseMatcher;
import sheets.java.bind.javac.ImportableTypeIndex;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaLexer;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.WrittenTypeName;

/** Lists completions for the word at the caret. It compiles the part with a placeholder name instead of the word. */
final class JavaCodeCompleter {
    private static final String PROBE = "$caret$";
    private static final int MOST_TYPES = 40;
    private static final Kind KEYWORD = new Kind("keyword", Kind.Role.OTHER);
    private static final Kind PACKAGE = Kind.FOLDER;
    private static final Kind VARIABLE = new Kind("variable", Kind.Role.DATA);
    private static final List<String> KEYWORDS = List.of(
            ("abstract assert boolean break byte case catch char class continue default double else enum extends false"
                            + " final finally float for implements import instanceof int interface long new null private protected"
                            + " public record return short static super switch synchronized this throw throws true try var void"
                            + " volatile while yield")
                    .split(" ", -1));

    private final JavaProgramSnapshot program;
    private final Function<Splice, Assistant.Edit> asEdit;
    private final DraftOverlay.FileOffset spot;
    private final String word;
    private final boolean hasBracket;
    private final ImportInserter imports;
    private final List<Completion> items = new ArrayList<>();
    private boolean partial;
    private boolean receiverIsKnown;

    JavaCodeCompleter(
            JavaProgramSnapshot program, DraftOverlay.FileOffset caret, Function<Splice, Assistant.Edit> asEdit) {
        this.program = program;
        this.asEdit = asEdit;
        spot = new DraftOverlay.FileOffset(caret.unit(), caret.wordStart());
        word = caret.unit().text().substring(spot.offset(), caret.offset());
        hasBracket = caret.unit().text().startsWith("(", caret.offset());
        imports = new ImportInserter(program, caret.unit());
    }

    /** For a program that may lack files and libraries. Empty unless the caret is after a dot, and nothing is missing. */
    static Optional<List<Completion>> membersOfKnownType(JavaProgramSnapshot program, DraftOverlay.FileOffset caret) {
        var completer = new JavaCodeCompleter(program, caret, anImport -> {
            throw new IllegalStateException("A member needs no import");
        });
        if (caret.isInCommentOrLiteral() || caret.unit().tokens().type(completer.spot.tokenBefore()) != JavaLexer.DOT) {
            return Optional.empty();
        }
        List<Completion> members = completer.complete().items();
        return completer.receiverIsKnown ? Optional.of(members) : Optional.empty();
    }

    Assistant.Completions complete() {
        int end = spot.offset() + word.length();
        // The rest of the word after the caret is not edited, and must not be parsed as part of the placeholder.
        int wordEnd = new DraftOverlay.FileOffset(spot.unit(), end).wordEnd();
        boolean beforeStatement = SourceVersion.isKeyword(spot.unit().text().substring(end, wordEnd));
        int to = beforeStatement ? end : wordEnd;
        String probe = beforeStatement ? PROBE + "; " : PROBE;
        return CompilationAroundCaret.onUnfinished(program, spot, to, probe, spot.offset(), atCaret -> {
                    items.clear();
                    collect(atCaret);
                    return Optional.of(new Assistant.Completions(List.copyOf(items), partial));
                })
                .orElse(Assistant.Completions.NONE);
    }

    private void collect(CompilationAroundCaret atCaret) {
        TreePath path = atCaret.path();
        Tree leaf = path.getLeaf();
        var tokens = spot.unit().tokens();
        int before = spot.tokenBefore();
        if (!CompilationAroundCaret.nameOf(leaf).equals(PROBE)) {
            boolean declares = (leaf instanceof VariableTree it && it.getName().contentEquals(PROBE))
                    || (leaf instanceof ClassTree type && type.getSimpleName().contentEquals(PROBE));
            if (!declares && tokens.type(before) != JavaLexer.DOT) {
                addKeywords();
                addTypes(atCaret, null, type -> true);
            }
            return;
        }
        var visibleNames = new VisibleNameFinder(atCaret, path);
        Optional<TreePath> receiver = visibleNames.receiver();
        if (receiver.isPresent()) {
            addAfterDot(atCaret, visibleNames, path);
        } else if (tokens.type(before) == JavaLexer.AT) {
            addTypes(atCaret, visibleNames.scope(), type -> type.getKind() == ElementKind.ANNOTATION_TYPE);
        } else {
            SplitJavaFile unit = atCaret.unit();
            boolean onlyTypes =
                    tokens.is(before, "new") || unit.is(unit.partAt(spot.offset()), JavaFragmentKinds.HEADER);
            addCaseLabels(atCaret, path);
            new CompletionRanker(atCaret, path)
                    .sort(visibleNames.candidates()).stream()
                            .filter(it -> !onlyTypes || it.element() instanceof TypeElement)
                            .forEach(it -> add(it, false));
            if (!onlyTypes) {
                addKeywords();
            }
            addTypes(atCaret, visibleNames.scope(), type -> true);
        }
    }

    private void addAfterDot(CompilationAroundCaret atCaret, VisibleNameFinder visibleNames, TreePath path) {
        TreePath receiver = visibleNames.receiver().orElseThrow();
        boolean isReference = path.getLeaf() instanceof MemberReferenceTree;
        var type = atCaret.trees().getTypeMirror(receiver);
        receiverIsKnown = type != null
                && type.getKind() == TypeKind.DECLARED
                && atCaret.javac().knowsAllMembersOf((TypeElement) ((DeclaredType) type).asElement());
        if (type != null && type.getKind() == TypeKind.ARRAY && !isReference) {
            items.add(plain(JavaFragmentKinds.FIELD, "length", "int"));
            String result = TypeSourceFormatter.SIMPLE.of(type);
            items.add(new Completion(JavaFragmentKinds.METHOD, "clone", "clone()", result, "clone()", 7, List.of()));
        }
        new CompletionRanker(atCaret, path)
                .sort(visibleNames.candidates())
                .forEach(candidate -> add(candidate, isReference));
        if (visibleNames.isOnType() && type != null && type.getKind() == TypeKind.DECLARED) {
            items.add(plain(KEYWORD, isReference ? "new" : "class", ""));
        } else if (type == null || type.getKind() == TypeKind.PACKAGE || type.getKind() == TypeKind.ERROR) {
            String prefix = receiver.getLeaf() + ".";
            atCaret.importableTypes()
                    .map(ImportableTypeIndex.Entry::qualifiedName)
                    .filter(name -> name.startsWith(prefix))
                    .map(name -> name.substring(prefix.length()).split("\\.", 2)[0])
                    .distinct()
                    .sorted()
                    .filter(name -> Character.isLowerCase(name.charAt(0))
                            || !prefix.startsWith("java")
                            || isUsable(atCaret, visibleNames.scope(), prefix + name, any -> true))
                    .forEach(name -> items.add(
                            plain(Character.isLowerCase(name.charAt(0)) ? PACKAGE : JavaFragmentKinds.TYPE, name, "")));
        }
    }

    /** An enum's constants are in scope after {@code case}, and nowhere else. */
    private void addCaseLabels(CompilationAroundCaret atCaret, TreePath path) {
        for (TreePath outer = path;
                outer != null && spot.unit().tokens().is(spot.tokenBefore(), "case");
                outer = outer.getParentPath()) {
            Tree selector = outer.getLeaf() instanceof SwitchTree it
                    ? it.getExpression()
                    : outer.getLeaf() instanceof SwitchExpressionTree other ? other.getExpression() : null;
            if (selector != null
                    && atCaret.trees().getTypeMirror(new TreePath(outer, selector)) instanceof DeclaredType type) {
                type.asElement().getEnclosedElements().stream()
                        .filter(it -> it.getKind() == ElementKind.ENUM_CONSTANT)
                        .forEach(it -> add(new VisibleNameFinder.Candidate(it, type), false));
                return;
            }
        }
    }

    private void add(VisibleNameFinder.Candidate candidate, boolean isReference) {
        Element element = candidate.element();
        String name = candidate.name();
        if (element instanceof ExecutableElement routine && candidate.type() instanceof ExecutableType type) {
            String parameters = String.join(", ", TypeSourceFormatter.SIMPLE.parametersOf(routine, type))
                    .replaceAll(" arg\\d+", "");
            String text = isReference || hasBracket ? name : name + "()";
            int caret = text.length() - (text.equals(name) || parameters.isEmpty() ? 0 : 1);
            String label = name + "(" + parameters + ")";
            String result = TypeSourceFormatter.SIMPLE.of(type.getReturnType());
            items.add(new Completion(JavaFragmentKinds.METHOD, name, label, result, text, caret, List.of()));
        } else if (element instanceof VariableElement) {
            Kind kind = element.getKind().isField() ? JavaFragmentKinds.FIELD : VARIABLE;
            items.add(plain(kind, name, TypeSourceFormatter.SIMPLE.of(candidate.type())));
        } else {
            items.add(plain(JavaFragmentKinds.TYPE, name, ""));
        }
    }

    private void addKeywords() {
        KEYWORDS.stream()
                .filter(keyword -> !word.isEmpty() && keyword.startsWith(word))
                .forEach(keyword -> items.add(plain(KEYWORD, keyword, "")));
    }

    /** Adds importable types. There are tens of thousands, so only the best matches for the typed prefix are loaded. */
    private void addTypes(CompilationAroundCaret atCaret, @Nullable Scope scope, Predicate<TypeElement> test) {
        partial = true;
        if (word.isEmpty()) {
            return;
        }
        Set<String> offered = items.stream()
                .filter(item -> item.kind().is(JavaFragmentKinds.TYPE))
                .map(Completion::name)
                .collect(Collectors.toSet());
        List<ImportableTypeIndex.Entry> best = atCaret.importableTypes()
                .filter(entry -> CamelCaseMatcher.fit(word, entry.simpleName()) != CamelCaseMatcher.NO_FIT
                        && !offered.contains(entry.simpleName()))
                .sorted(Comparator.comparing(
                                (ImportableTypeIndex.Entry entry) -> CamelCaseMatcher.fit(word, entry.simpleName()))
                        .thenComparing(byLikelihood(imports)))
                .distinct()
                .limit(20L * MOST_TYPES)
                .filter(entry -> isUsable(atCaret, scope, entry.qualifiedName(), test))
                .limit(MOST_TYPES)
                .toList();
        for (ImportableTypeIndex.Entry entry : best) {
            String qualified = entry.qualifiedName();
            boolean needsImport = !imports.reaches(qualified) && imports.canImport(qualified);
            boolean inImport = spot.unit().tokens().type(spot.tokenBefore()) == JavaLexer.IMPORT
                    || spot.unit().is(Math.max(0, spot.unit().partAt(spot.offset())), JavaFragmentKinds.HEADER);
            String text = !inImport && (needsImport || imports.reaches(qualified)) ? entry.simpleName() : qualified;
            List<Assistant.Edit> edits = needsImport && !inImport
                    ? List.of(asEdit.apply(ImportInserter.add(spot.unit().outline(), qualified, false, List.of())))
                    : List.of();
            String qualifier = WrittenTypeName.qualifierOf(qualified);
            String name = entry.simpleName();
            items.add(new Completion(JavaFragmentKinds.TYPE, name, name, qualifier, text, text.length(), edits));
        }
    }

    /** Orders types: those already in scope first, then the project's, then those of common JDK packages. */
    static Comparator<ImportableTypeIndex.Entry> byLikelihood(ImportInserter imports) {
        return Comparator.comparing((ImportableTypeIndex.Entry entry) -> !imports.reaches(entry.qualifiedName()))
                .thenComparing(JavaCodeCompleter::rankOf)
                .thenComparing(entry -> entry.simpleName().length())
                .thenComparing(ImportableTypeIndex.Entry::qualifiedName);
    }

    private static int rankOf(ImportableTypeIndex.Entry entry) {
        String name = entry.qualifiedName();
        if (entry.origin() == ImportableTypeIndex.Origin.PROJECT) {
            return 0;
        } else if (name.matches("java\\.(util|io|nio|time|math|net)\\..*")) {
            return name.matches("java\\.util\\.\\w+") ? 1 : 2;
        }
        return entry.origin() == ImportableTypeIndex.Origin.LIBRARY && !name.matches(".*\\.(internal|shaded)\\..*")
                ? 3
                : 4;
    }

    static boolean isUsable(
            CompilationAroundCaret atCaret, @Nullable Scope scope, String qualifiedName, Predicate<TypeElement> test) {
        TypeElement type = atCaret.javac().typeNamed(qualifiedName);
        boolean usable = type != null && test.test(type);
        for (Element each = type; usable && each instanceof TypeElement level; each = each.getEnclosingElement()) {
            usable = scope != null
                    ? atCaret.trees().isAccessible(scope, level)
                    : level.getModifiers().contains(Modifier.PUBLIC) || atCaret.isInOwnPackage(level);
        }
        return usable;
    }

    private static Completion plain(Kind kind, String name, String detail) {
        return new Completion(kind, name, name, detail, name, name.length(), List.of());
    }
}
