package sheets.java.refactor.verify;

import static java.util.Objects.requireNonNull;
import static sheets.java.bind.javac.AnalyzedSourceFile.parentOf;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.refactor.verify.CallSideEffectAnalyzer.Call;
import sheets.java.refactor.verify.EvaluationStep.Guard;
import sheets.java.refactor.verify.EvaluationStep.HiddenCode;
import sheets.java.refactor.verify.EvaluationStep.Result;
import sheets.java.refactor.verify.EvaluationStep.Role;
import sheets.java.refactor.verify.EvaluationStep.Target;
import sheets.java.refactor.verify.SideEffects.Location;
import sheets.java.refactor.verify.SideEffects.Sort;
import sheets.java.refactor.verify.SideEffects.Trait;

/**
 * Lists the {@link EvaluationStep}s of a member in the order in which they run. A call of a method that the change has added is
 * replaced by that method's steps, so extracted code compares equal to the original.
 */
final class ExecutionOrderAnalyzer extends GuardTrackingTreeScanner {
    private static final Pattern COMPARES_IDENTITY = Pattern.compile("[sS]ame\\w*\\(|[iI]dentityHash|compareAnd");

    private final StableSymbolKeys keys;
    private final CallSideEffectAnalyzer calls;
    private final ImplicitConversionAnalyzer conversions;
    private final ImplicitlyRunCodeFinder hiddenCode;
    private final AccessedObjectFinder objects;
    private final Map<Element, TreePath> newMethods;
    private final List<EvaluationStep> steps = new ArrayList<>();
    private final Set<Element> entered = new HashSet<>();

    private ExecutionOrderAnalyzer(
            AnalyzedSourceFile code,
            ProgramBeforeOrAfterChange version,
            StableSymbolKeys keys,
            Map<Element, TreePath> newMethods) {
        super(code, version);
        this.keys = keys;
        this.newMethods = newMethods;
        calls = new CallSideEffectAnalyzer(code, keys);
        conversions = new ImplicitConversionAnalyzer(code, keys);
        hiddenCode = new ImplicitlyRunCodeFinder(code, version, keys);
        objects = new AccessedObjectFinder(code);
    }

    /** The steps of each part that passes the test. A class has the steps of its implicit constructor. */
    static Map<MemberIndexInFile, List<EvaluationStep>> read(
            AnalyzedSourceFile code,
            ProgramBeforeOrAfterChange version,
            StableSymbolKeys keys,
            Predicate<MemberIndexInFile> wanted) {
        Map<Element, TreePath> newMethods = new HashMap<>();
        List<TreePath> classes = new ArrayList<>();
        code.all().forEach(path -> {
            Tree tree = path.getLeaf();
            Element element = tree instanceof MethodTree || tree instanceof ClassTree ? code.elementOf(path) : null;
            if (element != null
                    && element.getKind() == ElementKind.METHOD
                    && StableSymbolKeys.isNew(keys.of(element))) {
                newMethods.put(element, path);
            } else if (element instanceof TypeElement && keys.partOf(element).isPresent()) {
                classes.add(path);
            }
        });
        Map<MemberIndexInFile, List<EvaluationStep>> found = new LinkedHashMap<>();
        SplitJavaFile unit = code.stubbed().unit();
        for (TreePath type : classes) {
            for (Tree member : ((ClassTree) type.getLeaf()).getMembers()) {
                Tree named = code.isWritten(member) ? member : type.getLeaf();
                var part = new MemberIndexInFile(
                        unit.file().path(), unit.partAt(new TreeAnchorTokenPicker(code).of(named)));
                if (!(member instanceof ClassTree) && code.stubbed().isWanted(part.index()) && wanted.test(part)) {
                    var reader = new ExecutionOrderAnalyzer(code, version, keys, newMethods);
                    reader.scan(new TreePath(type, member), null);
                    found.computeIfAbsent(part, any -> new ArrayList<>()).addAll(reader.steps);
                }
            }
        }
        return found;
    }

    @Override
    void add(Tree tree, SideEffects effects) {
        add(tree, effects, Target.OTHER);
    }

    private void add(Tree tree, SideEffects effects, Target target) {
        add(tree, anchors.of(tree), new Call(effects, null), Role.ORDINARY, target);
    }

    private void add(Tree tree, int anchor, Call call, Role role, Target target) {
        ExpressionValueType type = typeOf(getCurrentPath());
        Result result = type.isPrimitive() || type.key().equals("VOID") ? Result.NO_IDENTITY : Result.OBJECT;
        if ((type.isString() || type.isBox()) && !(tree instanceof NewClassTree)) {
            result = conversions.showsIdentity(getCurrentPath()) ? Result.VALUE_OBJECT : Result.NO_IDENTITY;
        }
        SideEffects effects = call.effects().plus(conversions.effectsAt(getCurrentPath()));
        // A method that returns a box may have just made it.
        effects = type.isBox() && call.callee() != null ? effects.with(Trait.ALLOCATES) : effects;
        var span = RefactoringConflictExcerpt.of(code, version, tree, anchor);
        // Making a function does not run what it refers to.
        boolean runs = !effects.has(Trait.CHECKS_RECEIVER);
        for (HiddenCode hidden : runs ? hiddenCode.runBy(getCurrentPath(), target) : List.<HiddenCode>of()) {
            steps.add(new EvaluationStep(
                    span, SideEffects.NONE, null, hidden, Result.NO_IDENTITY, Role.ORDINARY, Target.OTHER, guards()));
        }
        steps.add(new EvaluationStep(span, effects, call.callee(), null, result, role, target, guards()));
    }

    private ExpressionValueType typeOf(TreePath path) {
        return ExpressionValueType.of(code.typeOf(path).orElse(null), keys);
    }

    @Override
    public @Nullable Void visitIdentifier(IdentifierTree tree, @Nullable Void none) {
        readVariable(tree);
        return null;
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree tree, @Nullable Void none) {
        scan(tree.getExpression(), null);
        readVariable(tree);
        return null;
    }

    private void readVariable(Tree tree) {
        TreePath path = getCurrentPath();
        Element element = code.elementOf(path);
        if (ExpressionAnalyzer.isNameOfCall(path) || AnalyzedSourceFile.isOverwritten(path)) {
            return;
        } else if (element instanceof VariableElement) {
            add(tree, accessTo(path, false), objects.ownerOf(path));
        } else if (!JavacSymbolResolver.isBound(element)
                && code.isWritten(tree)
                && !Character.isUpperCase(code.text(tree).charAt(0))) {
            // By convention it is not a class or a constant, and so may be a field of a class that was not found.
            add(tree, SideEffects.NONE.reading(Location.all(Sort.HEAP)));
        }
    }

    @Override
    public @Nullable Void visitArrayAccess(ArrayAccessTree tree, @Nullable Void none) {
        super.visitArrayAccess(tree, null);
        if (!AnalyzedSourceFile.isOverwritten(getCurrentPath())) {
            add(tree, accessTo(getCurrentPath(), false), objects.ownerOf(getCurrentPath()));
        }
        return null;
    }

    private SideEffects accessTo(TreePath path, boolean writes) {
        Tree tree = path.getLeaf();
        if (tree instanceof ParenthesizedTree brackets) {
            return accessTo(new TreePath(path, brackets.getExpression()), writes);
        }
        SideEffects effects = SideEffects.NONE;
        Location location = Location.all(tree instanceof ArrayAccessTree ? Sort.ARRAY_ELEMENTS : Sort.HEAP);
        boolean isStatic = false;
        if (!(tree instanceof ArrayAccessTree) && code.elementOf(path) instanceof VariableElement variable) {
            isStatic = variable.getModifiers().contains(Modifier.STATIC);
            if (variable.getConstantValue() != null) {
                return SideEffects.NONE;
            } else if (variable.getModifiers().contains(Modifier.VOLATILE)) {
                effects = SideEffects.SYNCHRONIZES.without(Trait.CALLS_PROJECT);
            }
            location = locationOf(variable);
        }
        if (tree instanceof ArrayAccessTree
                || (tree instanceof MemberSelectTree select
                        && !isStatic
                        && nulls.mayThrowOnUse(new TreePath(path, select.getExpression())))) {
            effects = effects.with(Trait.THROWS);
        }
        return writes ? effects.writing(location) : effects.reading(location);
    }

    private Location locationOf(VariableElement variable) {
        Set<Modifier> modifiers = variable.getModifiers();
        Sort ofField = modifiers.contains(Modifier.FINAL) ? Sort.FINAL_FIELD : Sort.FIELD;
        boolean isStatic =
                modifiers.contains(Modifier.STATIC) && !variable.getSimpleName().contentEquals("class");
        String owner = isStatic ? keys.of(requireNonNull(variable.getEnclosingElement())) : "";
        boolean isMutable = isStatic && !calls.holdsNoState(variable);
        return new Location(variable.getKind().isField() ? ofField : Sort.LOCAL, keys.of(variable), owner, isMutable);
    }

    @Override
    public @Nullable Void visitVariable(VariableTree tree, @Nullable Void none) {
        Tree value = tree.getInitializer();
        scan(value, null);
        if (code.elementOf(getCurrentPath()) instanceof VariableElement variable && value != null) {
            nulls.assigned(variable, pathOf(value));
            if (variable.getKind().isField() && variable.getConstantValue() == null) {
                Target target = variable.getModifiers().contains(Modifier.STATIC) ? Target.OTHER : Target.THIS;
                add(tree, SideEffects.NONE.writing(locationOf(variable)), target);
            }
            objects.declared(getCurrentPath(), variable);
        }
        return null;
    }

    @Override
    public @Nullable Void visitAssignment(AssignmentTree tree, @Nullable Void none) {
        super.visitAssignment(tree, null);
        TreePath target = pathOf(tree.getVariable());
        Element variable = code.elementOf(target);
        Role role = Role.ORDINARY;
        if (variable instanceof VariableElement && !variable.getKind().isField()) {
            nulls.assigned(variable, pathOf(tree.getExpression()));
            role = parentOf(getCurrentPath()) instanceof ExpressionStatementTree ? Role.REWRITABLE : role;
        }
        add(tree, anchors.of(tree), new Call(accessTo(target, true), null), role, objects.ownerOf(target));
        return null;
    }

    @Override
    public @Nullable Void visitCompoundAssignment(CompoundAssignmentTree tree, @Nullable Void none) {
        super.visitCompoundAssignment(tree, null);
        Call operator = operatorOf(tree.getKind(), tree.getVariable(), tree.getExpression());
        SideEffects effects = operator.effects().plus(accessTo(pathOf(tree.getVariable()), true));
        // Joining strings runs toString on another object.
        Target target =
                operator.effects().has(Trait.ALLOCATES) ? Target.OTHER : objects.ownerOf(pathOf(tree.getVariable()));
        add(tree, anchors.of(tree), new Call(effects, operator.callee()), Role.ORDINARY, target);
        return null;
    }

    @Override
    public @Nullable Void visitUnary(UnaryTree tree, @Nullable Void none) {
        scan(tree.getExpression(), null);
        if (tree.getKind().name().endsWith("CREMENT")) {
            TreePath variable = pathOf(tree.getExpression());
            add(tree, accessTo(variable, true), objects.ownerOf(variable));
        }
        return null;
    }

    @Override
    public @Nullable Void visitBinary(BinaryTree tree, @Nullable Void none) {
        super.visitBinary(tree, null);
        Call operator = operatorOf(tree.getKind(), tree.getLeftOperand(), tree.getRightOperand());
        if (operator.callee() != null || !operator.effects().equals(SideEffects.NONE)) {
            add(tree, anchors.of(tree), operator, Role.ORDINARY, Target.OTHER);
        }
        return null;
    }

    /** Dividing whole numbers can throw, and joining strings calls {@code toString}. */
    private Call operatorOf(Tree.Kind kind, Tree left, Tree right) {
        ExpressionValueType type = typeOf(getCurrentPath());
        if (kind.name().startsWith("PLUS") && type.primitive() == TypeKind.NONE) {
            List<Call> parts = Stream.of(left, right)
                    .map(it -> code.typeOf(pathOf(it)).map(calls::ofToString).orElse(Call.UNKNOWN))
                    .sorted(Comparator.comparing(call -> call.callee() == null))
                    .toList();
            SideEffects both =
                    parts.get(0).effects().plus(parts.get(1).effects()).with(Trait.ALLOCATES);
            var callee = parts.get(0).callee();
            return parts.get(1).callee() != null ? Call.UNKNOWN : new Call(both, callee);
        }
        if (kind.name().endsWith("EQUAL_TO") && conversions.comparesIdentityOfValues(pathOf(left), pathOf(right))) {
            return new Call(SideEffects.NONE.with(Trait.COMPARES_IDENTITY), null);
        }
        Object value = right instanceof LiteralTree literal
                ? literal.getValue()
                : code.elementOf(pathOf(right)) instanceof VariableElement it ? it.getConstantValue() : null;
        boolean isSafeDivisor = value instanceof Number divisor && divisor.longValue() != 0;
        boolean mayThrow = kind.name().matches("(DIVIDE|REMAINDER).*") && type.isWholeNumber() && !isSafeDivisor;
        return new Call(SideEffects.NONE.throwingIf(mayThrow), null);
    }

    @Override
    public @Nullable Void visitTypeCast(TypeCastTree tree, @Nullable Void none) {
        scan(tree.getExpression(), null);
        Optional<TypeMirror> from = code.typeOf(pathOf(tree.getExpression()));
        Optional<TypeMirror> to = code.typeOf(getCurrentPath());
        boolean isSafe = from.isPresent()
                && to.isPresent()
                && (from.get().getKind().isPrimitive() || code.types().isAssignable(from.get(), to.get()));
        if (!isSafe || conversions.isUnchecked(getCurrentPath())) {
            add(tree, isSafe ? SideEffects.NONE : SideEffects.NONE.with(Trait.THROWS));
        }
        return null;
    }

    @Override
    public @Nullable Void visitMethodInvocation(MethodInvocationTree tree, @Nullable Void none) {
        scan(tree.getMethodSelect(), null);
        scan(tree.getArguments(), null);
        Element called = code.elementOf(getCurrentPath());
        TreePath added = newMethods.get(called);
        if (added != null && called != null && version.originOf(code.path(), anchors.of(tree)) == null) {
            enter(called, added);
            return null;
        }
        int changed = JdkMethodSideEffects.changedArgumentOf(called);
        Target target = 0 <= changed && changed < tree.getArguments().size()
                ? objects.objectOf(pathOf(tree.getArguments().get(changed)))
                : objects.ownerOf(pathOf(tree.getMethodSelect()));
        Call call = calls.of(called, typesOf(tree.getArguments()), target);
        boolean mayThrow = tree.getMethodSelect() instanceof MemberSelectTree select
                && (called == null || !called.getModifiers().contains(Modifier.STATIC))
                && nulls.mayThrowOnUse(new TreePath(pathOf(select), select.getExpression()));
        if (called != null
                && called.getSimpleName().contentEquals("requireNonNull")
                && !tree.getArguments().isEmpty()) {
            nulls.learn(pathOf(tree.getArguments().get(0)));
        }
        boolean chains = called != null && called.getKind() == ElementKind.CONSTRUCTOR;
        add(
                tree,
                anchors.of(tree),
                asWritten(call, mayThrow),
                chains ? Role.CHAINS_CONSTRUCTOR : Role.ORDINARY,
                target);
        return null;
    }

    /** Adds what the current call does before its callee runs: it checks its receiver, and packs its arguments. */
    private Call asWritten(Call call, boolean mayThrow) {
        SideEffects effects = call.effects().throwingIf(mayThrow);
        // The name is matched as text, since the library of an assertSame may be missing.
        Tree tree = getCurrentPath().getLeaf();
        boolean compares = code.isWritten(tree)
                && COMPARES_IDENTITY.matcher(code.text(tree)).find();
        effects = compares ? effects.with(Trait.COMPARES_IDENTITY) : effects;
        if (effects.has(Trait.RUNS_FUNCTIONS) && !calls.seesEveryFunctionPassedBy(getCurrentPath())) {
            effects = effects.with(Trait.REACHES_OUTSIDE);
        }
        boolean packs =
                NameAndCallTargetResolver.packedBy(code, getCurrentPath()).isPresent();
        return new Call(packs ? effects.with(Trait.ALLOCATES) : effects, call.callee());
    }

    private void enter(Element method, TreePath declaration) {
        if (entered.add(method)) {

            scan(((MethodTree) declaration.getLeaf()).getBody(), null);
            entered.remove(method);
        }
    }

    @Override
    public @Nullable Void visitNewClass(NewClassTree tree, @Nullable Void none) {
        scan(tree.getEnclosingExpression(), null);
        scan(tree.getArguments(), null);
        ClassTree body = tree.getClassBody();
        Call call = body != null && body.getMembers().stream().anyMatch(ExecutionOrderAnalyzer::runsCode)
                ? Call.UNKNOWN
                : calls.of(
                        NameAndCallTargetResolver.calledBy(code, getCurrentPath()),
                        typesOf(tree.getArguments()),
                        Target.OTHER);
        // An enum constant has no `new`, and its name is the anchor of the field.
        boolean isWritten = code.isWritten(tree)
                && !(code.elementOf(getCurrentPath().getParentPath()) instanceof VariableElement it
                        && it.getKind() == ElementKind.ENUM_CONSTANT);
        boolean mayThrow =
                tree.getEnclosingExpression() != null && nulls.mayThrowOnUse(pathOf(tree.getEnclosingExpression()));
        add(
                tree,
                isWritten ? anchors.of(tree) : TreeAnchorTokenPicker.NONE,
                asWritten(call, mayThrow),
                Role.ORDINARY,
                Target.OTHER);
        scan(body, null);
        return null;
    }

    private static boolean runsCode(Tree member) {
        return member instanceof VariableTree field
                ? field.getInitializer() != null && !(field.getInitializer() instanceof LiteralTree)
                : !(member instanceof MethodTree);
    }

    @Override
    public @Nullable Void visitNewArray(NewArrayTree tree, @Nullable Void none) {
        scan(tree.getDimensions(), null);
        scan(tree.getInitializers(), null);
        boolean mayThrow = tree.getDimensions().stream().anyMatch(it -> !(it instanceof LiteralTree));
        add(tree, SideEffects.NONE.with(Trait.ALLOCATES).throwingIf(mayThrow));
        return null;
    }

    @Override
    public @Nullable Void visitMemberReference(MemberReferenceTree tree, @Nullable Void none) {
        scan(tree.getQualifierExpression(), null);
        int function = anchors.ofFunction(tree);
        SideEffects effects = SideEffects.NONE.with(Trait.ALLOCATES, Trait.CHECKS_RECEIVER);
        boolean mayThrow = nulls.mayThrowOnUse(pathOf(tree.getQualifierExpression()));
        add(tree, function, new Call(effects.throwingIf(mayThrow), null), Role.ORDINARY, Target.OTHER);
        Call call = calls.ofReference(getCurrentPath());
        guarded(Guard.Sort.DEFERRED, function, 0, () -> add(tree, anchors.of(tree), call, Role.ORDINARY, Target.OTHER));
        return null;
    }

    /** Visits a local or anonymous class. */
    @Override
    public @Nullable Void visitClass(ClassTree tree, @Nullable Void none) {
        for (Tree member : tree.getMembers()) {
            if (code.isWritten(member) && !newMethods.containsKey(code.elementOf(pathOf(member)))) {
                guarded(Guard.Sort.DEFERRED, anchors.of(member), 0, () -> scan(member, null));
            }
        }
        return null;
    }

    @Override
    public @Nullable Void scan(@Nullable Tree tree, @Nullable Void none) {
        super.scan(tree, null);
        if (tree != null && callsAccessors(tree)) {
            add(tree, SideEffects.UNKNOWN);
        }
        boolean jumps = tree instanceof ReturnTree
                || tree instanceof BreakTree
                || tree instanceof ContinueTree
                || tree instanceof YieldTree;
        if (tree != null && (jumps || tree instanceof ThrowTree)) {
            SideEffects effects = SideEffects.NONE.with(Trait.JUMPS).throwingIf(!jumps);
            var span = RefactoringConflictExcerpt.of(code, version, tree, anchors.of(tree));
            steps.add(new EvaluationStep(
                    span, effects, null, null, Result.NO_IDENTITY, Role.REWRITABLE, Target.OTHER, guards()));
        }
        return null;
    }

    /** Whether it is a pattern of a record whose accessors are written out. The API of Java 17 has no such tree. */
    private boolean callsAccessors(Tree tree) {
        return tree.getKind().name().equals("DECONSTRUCTION_PATTERN")
                && code.typeOf(pathOf(tree)).map(code.types()::asElement).orElse(null) instanceof TypeElement type
                && type.getRecordComponents().stream()
                        .anyMatch(it -> it.getAccessor() == null || !keys.isImplied(it.getAccessor()));
    }

    private List<TypeMirror> typesOf(List<? extends ExpressionTree> arguments) {
        return arguments.stream()
                .map(it -> code.typeOf(pathOf(it)).orElseGet(() -> code.types().getNoType(TypeKind.NONE)))
                .toList();
    }
}
