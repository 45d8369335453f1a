package sheets.java.assist;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import sheets.core.expert.Assistant;
import sheets.core.expert.Assistant.Completion;
import sheets.core.model.Kind;
import sheets.core.model.Splice;
import sheets.java.assist.CompletionPosition.Sort;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.ImportableTypeIndex;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaFragmentKinds;

/**
 * Lists completions for the word at the caret. {@link CompletionPosition} says what fits there, {@link CompletionProbe}
 * compiles the code, and one completer for each sort of item adds to a {@link CompletionList}.
 */
final class JavaCodeCompleter {
    /** In code, a word in lower case is rarely meant to be a class. Not searching for one saves most of the time. */
    private static final int LETTERS_FOR_CLASS_IN_LOWER_CASE = 4;

    private final JavaProgramSnapshot program;
    private final int caret;
    private final CompletionPosition position;
    private final NearbyCodeUsage nearby;
    private final Function<Splice, Assistant.Edit> asEdit;
    private final CompletionRanker ranker;
    private boolean receiverIsKnown;

    private JavaCodeCompleter(
            JavaProgramSnapshot program,
            CompletionPosition position,
            NearbyCodeUsage nearby,
            Function<Splice, Assistant.Edit> asEdit) {
        this.program = program;
        this.position = position;
        this.nearby = nearby;
        this.asEdit = asEdit;
        caret = position.start() + position.word().length();
        ranker = new CompletionRanker(position, nearby);
    }

    static Assistant.Completions at(DraftOverlay overlay, DraftOverlay.FileOffset caret) {
        var position = new CompletionPosition(caret);
        if (position.sort() == Sort.NOTHING) {
            return Assistant.Completions.NONE;
        }
        var nearby = NearbyCodeUsage.around(overlay.program(), caret.unit().file());
        var completer =
                new JavaCodeCompleter(overlay.program(), position, nearby, overlay.drafted(caret.path())::editFor);
        return new Assistant.Completions(completer.complete(), !position.isQualified());
    }

    /** For a program that may lack files and libraries. Empty unless the caret is after a dot, and nothing is missing. */
    static Optional<List<Completion>> membersOfKnownType(JavaProgramSnapshot program, DraftOverlay.FileOffset caret) {
        var position = new CompletionPosition(caret);
        if (!position.isQualified() || !position.sort().allowsValues()) {
            return Optional.empty();
        }
        // The file has no fragment yet that an import could be added to, so the items that need one are dropped.
        var completer = new JavaCodeCompleter(
                program,
                position,
                NearbyCodeUsage.NONE,
                it -> new Assistant.Edit(caret.unit().file().id(), it.start(), it.end(), it.text()));
        List<Completion> members = completer.complete().stream()
                .filter(it -> it.alongside().isEmpty())
                .toList();
        return completer.receiverIsKnown ? Optional.of(members) : Optional.empty();
    }

    private List<Completion> complete() {
        boolean needsCompiler = switch (position.sort()) {
            case OPERATOR, CLAUSE, BOUND, TOP_LEVEL -> false;
            case DECLARED_NAME -> position.endsLine() && position.reader().isInMemberHead(position.before());
            default -> true;
        };
        Optional<List<Completion>> compiled = !needsCompiler
                ? Optional.empty()
                : CompletionProbe.compile(program, position, caret, atCaret -> {
                    var list = new CompletionList(program, position, nearby, asEdit);
                    addFromCompiler(list, atCaret);
                    return Optional.of(list.bestFirst());
                });
        return compiled.orElseGet(() -> {
            var list = new CompletionList(program, position, nearby, asEdit);
            addFromTokens(list, CompletionExpectation.NONE);
            return list.bestFirst();
        });
    }

    private void addFromTokens(CompletionList list, CompletionExpectation expected) {
        if (position.sort() == Sort.DECLARED_NAME) {
            DeclaredNameCompleter.addTo(list);
        } else if (!position.isQualified()) {
            new KeywordCompleter(list, ranker).add(expected);
        }
    }

    private void addFromCompiler(CompletionList list, CompilationAroundCaret atCaret) {
        TreePath path = atCaret.path();
        Sort sort = position.sort();
        boolean isName = CompilationAroundCaret.nameOf(path.getLeaf()).equals(CompletionProbe.NAME);
        if (sort.allowsValues()
                && path.getLeaf() instanceof VariableTree it
                && it.getName().contentEquals(CompletionProbe.NAME)) {
            // It is a lambda's parameter.
            return;
        }
        CompletionExpectation expected = isName ? expectationAt(atCaret, path) : CompletionExpectation.NONE;
        var types = new TypeCompleter(list, atCaret, ranker, expected);
        if (position.isQualified()) {
            if (isName) {
                addAfterQualifier(list, atCaret, expected, types);
            }
            return;
        } else if (sort == Sort.CASE_LABEL && addEnumLabels(list, atCaret)) {
            return;
        } else if (sort == Sort.ANNOTATION_ELEMENT && !addAnnotationElements(list, atCaret)) {
            return;
        } else if (sort.allowsValues() && isName) {
            addValues(list, atCaret, expected);
        } else if (sort == Sort.CLASS_BODY || sort == Sort.DECLARED_NAME) {
            MethodDeclarationCompleter.addTo(list, atCaret);
        } else if (sort == Sort.IMPORT) {
            addPackageContents(list, atCaret, "");
        }
        addFromTokens(list, expected);
        if (sort == Sort.CLASS_BODY) {
            new TemplateCompleter(list, atCaret).addAbbreviations(List.of());
        }
        if (sort != Sort.DECLARED_NAME) {
            types.addInScope();
            if (mayBeClass()) {
                types.addImportable();
            }
        }
    }

    private boolean mayBeClass() {
        String word = position.word();
        boolean onlyClasses = !position.sort().allowsValues() && position.sort() != Sort.CLASS_BODY;
        return onlyClasses
                || word.length() >= LETTERS_FOR_CLASS_IN_LOWER_CASE
                || (!word.isEmpty() && !Character.isLowerCase(word.charAt(0)));
    }

    private CompletionExpectation expectationAt(CompilationAroundCaret atCaret, TreePath name) {
        if (position.annotationBracket().isPresent() && position.sort().allowsValues()) {
            String element = AnalyzedSourceFile.around(name)
                    .flatMap(it -> it.getLeaf() instanceof AssignmentTree pair
                            ? Stream.of(pair.getVariable().toString())
                            : Stream.empty())
                    .findFirst()
                    .orElse("value");
            Stream<TypeMirror> types = annotationElements(atCaret).stream()
                    .filter(it -> it.getSimpleName().contentEquals(element))
                    .map(it -> it.getReturnType() instanceof ArrayType array
                            ? array.getComponentType()
                            : it.getReturnType());
            return CompletionExpectation.of(types, Set.of());
        } else if (position.sort() == Sort.NEW) {
            return AnalyzedSourceFile.around(name)
                    .limit(2)
                    .filter(it -> it.getLeaf() instanceof NewClassTree)
                    .findFirst()
                    .map(it -> CompletionExpectation.of(atCaret, it))
                    .orElse(CompletionExpectation.NONE);
        }
        return !position.sort().allowsValues() || name.getLeaf() instanceof MemberReferenceTree
                ? CompletionExpectation.NONE
                : CompletionExpectation.of(
                        atCaret, CompletionProbe.asCompiled(callOf(name).orElse(name)));
    }

    private static Optional<TreePath> callOf(TreePath name) {
        return Optional.of(name.getParentPath())
                .filter(it -> it.getLeaf() instanceof MethodInvocationTree call
                        && call.getMethodSelect().equals(name.getLeaf()));
    }

    private void addValues(CompletionList list, CompilationAroundCaret atCaret, CompletionExpectation expected) {
        List<VisibleNameFinder.Candidate> visible = new VisibleNameFinder(atCaret, atCaret.path()).candidates();
        addMembers(list, atCaret, visible, expected);
        Set<String> names =
                visible.stream().map(VisibleNameFinder.Candidate::name).collect(Collectors.toSet());
        var statics = new StaticMemberCompleter(list, atCaret, expected);
        statics.addExpectedConstants(names);
        statics.addImportable(names);
        if (position.sort() == Sort.STATEMENT) {
            new TemplateCompleter(list, atCaret).addAbbreviations(visible);
        }
    }

    /** Adds the variables and methods among some candidates. */
    private void addMembers(
            CompletionList list,
            CompilationAroundCaret atCaret,
            List<VisibleNameFinder.Candidate> candidates,
            CompletionExpectation expected) {
        TreePath path = atCaret.path();
        Optional<List<Optional<TypeMirror>>> arguments = callOf(path)
                .map(call -> AnalyzedSourceFile.argumentsOf(call.getLeaf()).stream()
                        .map(it -> atCaret.code().typeOf(new TreePath(call, it)))
                        .toList());
        Set<Element> unassigned = AnalyzedSourceFile.around(path)
                .takeWhile(it -> !AnalyzedSourceFile.isDeferred(it.getLeaf()))
                .filter(it -> it.getLeaf() instanceof VariableTree)
                .flatMap(it -> Stream.ofNullable(atCaret.trees().getElement(it)))
                .collect(Collectors.toSet());
        for (VisibleNameFinder.Candidate each : candidates) {
            Element element = each.element();
            boolean isValue = element instanceof VariableElement || element instanceof ExecutableElement;
            boolean isBeingDeclared = !position.isQualified()
                    && unassigned.stream()
                            .anyMatch(it -> it.getSimpleName().equals(element.getSimpleName())
                                    && it.getKind() == element.getKind());
            if (isValue && !isBeingDeclared && (position.isQualified() || list.matches(each.name()))) {
                list.addMember(ranker.of(atCaret, each, expected, arguments), atCaret.javac(), each);
            }
        }
    }

    private void addAfterQualifier(
            CompletionList list, CompilationAroundCaret atCaret, CompletionExpectation expected, TypeCompleter types) {
        var names = new VisibleNameFinder(atCaret, atCaret.path());
        if (names.receiver().isEmpty()) {
            return;
        }
        TreePath receiver = names.receiver().orElseThrow();
        boolean isReference = atCaret.path().getLeaf() instanceof MemberReferenceTree;
        boolean allowsValues = position.sort().allowsValues();
        TypeMirror type = atCaret.trees().getTypeMirror(receiver);
        TypeKind kind = type == null ? TypeKind.ERROR : type.getKind();
        receiverIsKnown = kind == TypeKind.DECLARED
                && atCaret.javac()
                        .knowsAllMembersOf((TypeElement) atCaret.javac().types().asElement(type));
        boolean isOnType = names.isOnType()
                || receiver.getLeaf() instanceof PrimitiveTypeTree
                || receiver.getLeaf() instanceof ArrayTypeTree;
        if (kind == TypeKind.ARRAY && !isOnType && !isReference) {
            list.addWord(CompletionRanker.HAS_EXPECTED_TYPE, JavaFragmentKinds.FIELD, "length", "int");
            list.add(
                    0,
                    JavaFragmentKinds.METHOD,
                    "clone",
                    "clone()",
                    TypeSourceFormatter.SIMPLE.of(type),
                    CompletionList.Insertion.ofCall("clone", false),
                    "");
        }
        List<VisibleNameFinder.Candidate> candidates = names.candidates();
        if (allowsValues || position.sort() == Sort.IMPORT) {
            addMembers(list, atCaret, candidates, expected);
        }
        ElementFilter.typesIn(candidates.stream()
                        .map(VisibleNameFinder.Candidate::element)
                        .toList())
                .forEach(types::addVisible);
        if (kind == TypeKind.PACKAGE || kind == TypeKind.ERROR) {
            addPackageContents(list, atCaret, receiver.getLeaf() + ".");
        } else if (allowsValues && isOnType) {
            boolean wantsClass = expected.classes().stream()
                    .anyMatch(it -> it.getSimpleName().contentEquals("Class"));
            String keyword = isReference ? "new" : "class";
            list.addWord(
                    ranker.ofUses(keyword) + (wantsClass ? 2 * CompletionRanker.HAS_EXPECTED_TYPE : 0),
                    CompletionList.KEYWORD,
                    keyword,
                    "");
            if (!isReference
                    && atCaret.javac()
                            .classesAround(atCaret.path())
                            .contains(atCaret.trees().getElement(receiver))) {
                list.addWord(-1, CompletionList.KEYWORD, "this", "");
            }
        } else if (allowsValues && !isReference && !position.reader().isAny(position.before() - 1, "super")) {
            new TemplateCompleter(list, atCaret).addPostfix(receiver, type);
        }
    }

    private void addPackageContents(CompletionList list, CompilationAroundCaret atCaret, String prefix) {
        atCaret.importableTypes()
                .map(ImportableTypeIndex.Entry::qualifiedName)
                .filter(name -> name.startsWith(prefix) && (!prefix.isEmpty() || name.startsWith(position.word())))
                .map(name -> name.substring(prefix.length()).split("\\.", 2)[0])
                .distinct()
                .sorted()
                .forEach(name -> {
                    if (Character.isLowerCase(name.charAt(0))) {
                        list.addWord(0, Kind.FOLDER, name, "");
                    } else if (!prefix.startsWith("java") || isUsable(atCaret, prefix + name, any -> true)) {
                        list.add(
                                0,
                                JavaFragmentKinds.TYPE,
                                name,
                                name,
                                "",
                                CompletionList.Insertion.of(name),
                                prefix + name);
                    }
                });
    }

    /** Adds the constants that have no case yet. Returns false unless the switch is over an enum. */
    private static boolean addEnumLabels(CompletionList list, CompilationAroundCaret atCaret) {
        for (TreePath outer = atCaret.path(); outer != null; outer = outer.getParentPath()) {
            if (outer.getLeaf() instanceof SwitchTree it) {
                return addEnumLabels(list, atCaret, new TreePath(outer, it.getExpression()), it.getCases());
            } else if (outer.getLeaf() instanceof SwitchExpressionTree it) {
                return addEnumLabels(list, atCaret, new TreePath(outer, it.getExpression()), it.getCases());
            }
        }
        return false;
    }

    private static boolean addEnumLabels(
            CompletionList list, CompilationAroundCaret atCaret, TreePath selector, List<? extends CaseTree> cases) {
        if (!(atCaret.trees().getTypeMirror(selector) instanceof DeclaredType type)
                || type.asElement().getKind() != ElementKind.ENUM) {
            return false;
        }
        Set<String> used = cases.stream()
                .flatMap(branch -> branch.getExpressions().stream())
                .map(CompilationAroundCaret::nameOf)
                .collect(Collectors.toSet());
        type.asElement().getEnclosedElements().stream()
                .filter(it -> it.getKind() == ElementKind.ENUM_CONSTANT
                        && !used.contains(it.getSimpleName().toString()))
                .forEach(it -> list.addMember(0, atCaret.javac(), new VisibleNameFinder.Candidate(it, type)));
        return true;
    }

    /** Adds the elements that are not set yet. Returns whether a value without a name fits too. */
    private boolean addAnnotationElements(CompletionList list, CompilationAroundCaret atCaret) {
        JavaTokenList tokens = position.unit().tokens();
        int open = position.annotationBracket().orElseThrow();
        int close = Math.min(tokens.closingParenthesis(open), tokens.count());
        Set<String> set = IntStream.range(open, close == tokens.count() ? position.before() : close)
                .filter(token -> tokens.is(token + 1, "=") && token != position.before() + 1)
                .mapToObj(tokens::word)
                .collect(Collectors.toSet());
        boolean hasEquals = tokens.is(tokens.tokenFrom(position.end()), "=");
        List<ExecutableElement> elements = annotationElements(atCaret);
        for (ExecutableElement element : elements) {
            String name = element.getSimpleName().toString();
            if (!set.contains(name)) {
                list.add(
                        10 + ranker.ofUses(name) + (element.getDefaultValue() == null ? 2 : 0),
                        JavaFragmentKinds.FIELD,
                        name,
                        name,
                        TypeSourceFormatter.SIMPLE.of(element.getReturnType()),
                        CompletionList.Insertion.of(hasEquals ? name : name + " = "),
                        DocumentationFinder.symbolOf(element));
            }
        }
        return open == position.before()
                && !hasEquals
                && elements.stream().anyMatch(it -> it.getSimpleName().contentEquals("value"));
    }

    private List<ExecutableElement> annotationElements(CompilationAroundCaret atCaret) {
        int name = position.unit()
                .tokens()
                .originalStart(position.annotationBracket().orElseThrow() - 1);
        return atCaret.trees().getElement(atCaret.pathAt(name)) instanceof TypeElement annotation
                ? ElementFilter.methodsIn(annotation.getEnclosedElements())
                : List.of();
    }

    /** Orders the classes that a file could import, the likeliest first. */
    static Comparator<ImportableTypeIndex.Entry> byLikelihood(ImportInserter imports) {
        NearbyCodeUsage nearby = imports.nearbyUsage();
        return Comparator.comparingDouble(
                        (ImportableTypeIndex.Entry entry) -> -TypeCompleter.likelihoodOf(entry, imports, nearby))
                .thenComparing(ImportableTypeIndex.Entry::qualifiedName);
    }

    static boolean isUsable(CompilationAroundCaret atCaret, String qualifiedName, Predicate<TypeElement> test) {
        TypeElement type = atCaret.javac().typeNamed(qualifiedName);
        return type != null && test.test(type) && isAccessible(atCaret, type);
    }

    /** Whether any code in the file can use a class or a member. */
    static boolean isAccessible(CompilationAroundCaret atCaret, Element element) {
        Set<Modifier> modifiers = element.getModifiers();
        if (!modifiers.contains(Modifier.PUBLIC) && !atCaret.isInOwnPackage(element)) {
            return false;
        } else if (modifiers.contains(Modifier.PRIVATE)) {
            return atCaret.unit()
                    .file()
                    .types()
                    .contains(LibrarySourceFinder.outermost(element)
                            .getSimpleName()
                            .toString());
        }
        return !(element.getEnclosingElement() instanceof TypeElement outer) || isAccessible(atCaret, outer);
    }
}
