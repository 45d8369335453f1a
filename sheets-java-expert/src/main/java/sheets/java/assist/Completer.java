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
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.expert.Part;
import sheets.core.model.Kind;
import sheets.core.text.Abbreviation;
import sheets.java.bind.Program;
import sheets.java.bind.TypeIndex;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.Tokens;
import sheets.java.split.JavaKinds;
import sheets.java.split.TypeName;

/** Lists completions for the word at the caret. It compiles the part with a placeholder name instead of the word. */
final class Completer {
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

    private final Desk desk;
    private final Desk.Spot spot;
    private final String word;
    private final boolean hasBracket;
    private final Imports imports;
    private final List<Assistant.Completion> items = new ArrayList<>();
    private boolean partial;
    private @Nullable Receivers receivers;
    private boolean widened;

    Completer(Desk desk, Desk.Spot caret) {
        this.desk = desk;
        spot = new Desk.Spot(caret.unit(), caret.wordStart());
        word = caret.unit().text().substring(spot.offset(), caret.offset());
        hasBracket = caret.unit().text().startsWith("(", caret.offset());
        imports = new Imports(desk.program(), caret.unit());
    }

    Assistant.Completions complete() {
        int end = spot.offset() + word.length();
        // The rest of the word after the caret is not edited, and must not be parsed as part of the placeholder.
        int wordEnd = new Desk.Spot(spot.unit(), end).wordEnd();
        boolean beforeStatement = SourceVersion.isKeyword(spot.unit().text().substring(end, wordEnd));
        Function<Program, Optional<Assistant.Completions>> attempt = program -> Focus.onUnfinished(
                program,
                spot,
                beforeStatement ? end : wordEnd,
                beforeStatement ? PROBE + "; " : PROBE,
                spot.offset(),
                focus -> {
                    items.clear();
                    gather(focus);
                    return Optional.of(new Assistant.Completions(List.copyOf(items), partial));
                });
        int part = spot.unit().partAt(spot.offset());
        boolean narrows = spot.unit().tokens().type(spot.tokenBefore()) == JavaLexer.DOT
                && part != Part.TOP
                && spot.unit().parts().get(part).kind().role() == Kind.Role.ROUTINE;
        if (!narrows) {
            return attempt.apply(desk.program()).orElse(Assistant.Completions.NONE);
        }
        receivers = new Receivers(desk.program(), spot);
        Optional<Assistant.Completions> answer = attempt.apply(receivers.narrowed());
        return (widened ? attempt.apply(receivers.narrowed()) : answer).orElse(Assistant.Completions.NONE);
    }

    private void gather(Focus focus) {
        TreePath path = focus.path();
        Tree leaf = path.getLeaf();
        Tokens tokens = spot.unit().tokens();
        int before = spot.tokenBefore();
        if (!Focus.nameOf(leaf).equals(PROBE)) {
            boolean declares = (leaf instanceof VariableTree it && it.getName().contentEquals(PROBE))
                    || (leaf instanceof ClassTree type && type.getSimpleName().contentEquals(PROBE));
            if (!declares && tokens.type(before) != JavaLexer.DOT) {
                addKeywords();
                addTypes(focus, null, type -> true);
            }
            return;
        }
        Reach reach = new Reach(focus, path);
        Optional<TreePath> receiver = reach.receiver();
        if (receiver.isPresent() && receivers != null && receivers.widenFor(focus, receiver.get())) {
            widened = true;
        } else if (receiver.isPresent()) {
            addAfterDot(focus, reach, receiver.get(), leaf instanceof MemberReferenceTree);
        } else if (tokens.type(before) == JavaLexer.AT) {
            addTypes(focus, reach.scope(), type -> type.getKind() == ElementKind.ANNOTATION_TYPE);
        } else {
            boolean onlyTypes = tokens.is(before, "new")
                    || focus.skeleton().unit().is(focus.skeleton().unit().partAt(spot.offset()), JavaKinds.HEADER);
            addCaseLabels(focus, path);
            reach.candidates().stream()
                    .filter(it -> !onlyTypes || it.element() instanceof TypeElement)
                    .forEach(it -> add(it, false));
            if (!onlyTypes) {
                addKeywords();
            }
            addTypes(focus, reach.scope(), type -> true);
        }
    }

    private void addAfterDot(Focus focus, Reach reach, TreePath receiver, boolean isReference) {
        TypeMirror type = focus.trees().getTypeMirror(receiver);
        if (type != null && type.getKind() == TypeKind.ARRAY && !isReference) {
            items.add(plain(JavaKinds.FIELD, "length", "int"));
            items.add(new Assistant.Completion(
                    JavaKinds.METHOD, "clone", "clone()", TypeText.SIMPLE.of(type), "clone()", 7, List.of()));
        }
        reach.candidates().forEach(candidate -> add(candidate, isReference));
        if (reach.isOnType() && type != null && type.getKind() == TypeKind.DECLARED) {
            items.add(plain(KEYWORD, isReference ? "new" : "class", ""));
        } else if (type == null || type.getKind() == TypeKind.PACKAGE || type.getKind() == TypeKind.ERROR) {
            String prefix = receiver.getLeaf() + ".";
            TypeIndex.of(desk.program(), focus.compilation().set()).stream()
                    .map(TypeIndex.Entry::qualifiedName)
                    .filter(name -> name.startsWith(prefix))
                    .map(name -> name.substring(prefix.length()).split("\\.", 2)[0])
                    .distinct()
                    .sorted()
                    .filter(name -> Character.isLowerCase(name.charAt(0))
                            || !prefix.startsWith("java")
                            || isUsable(focus, reach.scope(), prefix + name, any -> true))
                    .forEach(name -> items.add(
                            plain(Character.isLowerCase(name.charAt(0)) ? PACKAGE : JavaKinds.TYPE, name, "")));
        }
    }

    /** An enum's constants are in scope after {@code case}, and nowhere else. */
    private void addCaseLabels(Focus focus, TreePath path) {
        for (TreePath outer = path;
                outer != null && spot.unit().tokens().is(spot.tokenBefore(), "case");
                outer = outer.getParentPath()) {
            Tree selector = outer.getLeaf() instanceof SwitchTree it
                    ? it.getExpression()
                    : outer.getLeaf() instanceof SwitchExpressionTree other ? other.getExpression() : null;
            if (selector != null
                    && focus.trees().getTypeMirror(new TreePath(outer, selector)) instanceof DeclaredType type) {
                type.asElement().getEnclosedElements().stream()
                        .filter(it -> it.getKind() == ElementKind.ENUM_CONSTANT)
                        .forEach(it -> add(new Reach.Candidate(it, type), false));
                return;
            }
        }
    }

    private void add(Reach.Candidate candidate, boolean isReference) {
        Element element = candidate.element();
        String name = candidate.name();
        if (element instanceof ExecutableElement routine && candidate.type() instanceof ExecutableType type) {
            String parameters = String.join(", ", TypeText.SIMPLE.parametersOf(routine, type))
                    .replaceAll(" arg\\d+", "");
            String text = isReference || hasBracket ? name : name + "()";
            int caret = text.length() - (text.equals(name) || parameters.isEmpty() ? 0 : 1);
            items.add(new Assistant.Completion(
                    JavaKinds.METHOD,
                    name,
                    name + "(" + parameters + ")",
                    TypeText.SIMPLE.of(type.getReturnType()),
                    text,
                    caret,
                    List.of()));
        } else if (element instanceof VariableElement) {
            items.add(plain(
                    element.getKind().isField() ? JavaKinds.FIELD : VARIABLE,
                    name,
                    TypeText.SIMPLE.of(candidate.type())));
        } else {
            items.add(plain(JavaKinds.TYPE, name, ""));
        }
    }

    private void addKeywords() {
        KEYWORDS.stream()
                .filter(keyword -> !word.isEmpty() && keyword.startsWith(word))
                .forEach(keyword -> items.add(plain(KEYWORD, keyword, "")));
    }

    /** Adds importable types. There are tens of thousands, so only the best matches for the typed prefix are loaded. */
    private void addTypes(Focus focus, @Nullable Scope scope, Predicate<TypeElement> test) {
        partial = true;
        if (word.isEmpty()) {
            return;
        }
        Set<String> offered = items.stream()
                .filter(item -> item.kind().is(JavaKinds.TYPE))
                .map(Assistant.Completion::name)
                .collect(Collectors.toSet());
        List<TypeIndex.Entry> best = TypeIndex.of(
                        desk.program(), focus.compilation().set())
                .stream()
                .filter(entry -> Abbreviation.fit(word, entry.simpleName()) != Abbreviation.NO_FIT
                        && !offered.contains(entry.simpleName()))
                .sorted(Comparator.comparing((TypeIndex.Entry entry) -> Abbreviation.fit(word, entry.simpleName()))
                        .thenComparing(byLikelihood(imports)))
                .distinct()
                .limit(20L * MOST_TYPES)
                .filter(entry -> isUsable(focus, scope, entry.qualifiedName(), test))
                .limit(MOST_TYPES)
                .toList();
        for (TypeIndex.Entry entry : best) {
            String qualified = entry.qualifiedName();
            boolean needsImport = !imports.reaches(qualified) && imports.canImport(qualified);
            boolean inImport = spot.unit().tokens().type(spot.tokenBefore()) == JavaLexer.IMPORT
                    || spot.unit().is(Math.max(0, spot.unit().partAt(spot.offset())), JavaKinds.HEADER);
            String text = !inImport && (needsImport || imports.reaches(qualified)) ? entry.simpleName() : qualified;
            List<Assistant.Edit> edits = needsImport && !inImport
                    ? List.of(desk.drafted(spot.path())
                            .editFor(Imports.add(spot.unit().outline(), qualified, false, List.of())))
                    : List.of();
            String qualifier = TypeName.qualifierOf(qualified);
            items.add(new Assistant.Completion(
                    JavaKinds.TYPE, entry.simpleName(), entry.simpleName(), qualifier, text, text.length(), edits));
        }
    }

    /** Orders types: those already in scope first, then the project's, then those of common JDK packages. */
    static Comparator<TypeIndex.Entry> byLikelihood(Imports imports) {
        return Comparator.comparing((TypeIndex.Entry entry) -> !imports.reaches(entry.qualifiedName()))
                .thenComparing(entry -> entry.origin() == TypeIndex.Origin.PROJECT
                        ? 0
                        : entry.qualifiedName().matches("java\\.util\\.\\w+")
                                ? 1
                                : entry.qualifiedName().matches("java\\.(util|io|nio|time|math|net)\\..*")
                                        ? 2
                                        : entry.origin() == TypeIndex.Origin.LIBRARY
                                                        && !entry.qualifiedName()
                                                                .matches(".*\\.(internal|shaded)\\..*")
                                                ? 3
                                                : 4)
                .thenComparing(entry -> entry.simpleName().length())
                .thenComparing(TypeIndex.Entry::qualifiedName);
    }

    static boolean isUsable(Focus focus, @Nullable Scope scope, String qualifiedName, Predicate<TypeElement> test) {
        TypeElement type = focus.compilation().typeNamed(qualifiedName);
        boolean usable = type != null && test.test(type);
        for (Element each = type; usable && each instanceof TypeElement level; each = each.getEnclosingElement()) {
            usable = scope != null
                    ? focus.trees().isAccessible(scope, level)
                    : level.getModifiers().contains(Modifier.PUBLIC) || focus.isInOwnPackage(level);
        }
        return usable;
    }

    private static Assistant.Completion plain(Kind kind, String name, String detail) {
        return new Assistant.Completion(kind, name, name, detail, name, name.length(), List.of());
    }
}
