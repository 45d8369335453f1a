package sheets.java.refactor.verify;

import static java.util.Objects.requireNonNull;
import static sheets.java.bind.javac.JavacSymbolResolver.isBound;

import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.project.SourceSet;
import sheets.java.refactor.verify.EvaluationStep.Callee;
import sheets.java.refactor.verify.EvaluationStep.Target;
import sheets.java.refactor.verify.SideEffects.Location;
import sheets.java.refactor.verify.SideEffects.Trait;

/** Finds the side effects of one call, as far as they are known without reading the project's method bodies. */
record CallSideEffectAnalyzer(AnalyzedSourceFile code, StableSymbolKeys keys) {
    private static final Pattern EMPTY_OBJECT =
            Pattern.compile("=\\s*(\\{\\s*}|new [\\w.<>?]+\\[0](\\[])*|new Object\\(\\));\\s*$");

    /** @param callee the project method whose body determines the remaining effects, or null */
    record Call(SideEffects effects, @Nullable Callee callee) {
        static final Call UNKNOWN = new Call(SideEffects.UNKNOWN, null);
    }

    Call of(@Nullable Element called, List<TypeMirror> arguments, Target target) {
        if (!(called instanceof ExecutableElement routine) || !isBound(called)) {
            return Call.UNKNOWN;
        }
        var owner = (TypeElement) requireNonNull(routine.getEnclosingElement());
        boolean isConstructor = routine.getKind() == ElementKind.CONSTRUCTOR;
        Optional<MemberIndexInFile> part = keys.partOf(routine);
        if (part.isEmpty()) {
            if (JdkMethodSideEffects.isArrayClone(routine)) {
                return new Call(
                        SideEffects.NONE
                                .reading(Location.all(SideEffects.Sort.ARRAY_ELEMENTS))
                                .with(Trait.ALLOCATES),
                        null);
            } else if (code.javac().symbols().of(routine).isEmpty()) { // It belongs to a local class.
                return Call.UNKNOWN;
            }
            SideEffects effects = JdkMethodSideEffects.of(routine, arguments, target == Target.NEW_JDK_COLLECTION);
            boolean readsSetting =
                    JdkMethodSideEffects.settersOfWhatIsReadBy(routine).stream().anyMatch(this::projectCalls);
            return new Call(
                    readsSetting
                            ? effects.reading(Location.all(SideEffects.Sort.SETTINGS))
                                    .with(Trait.READS_ARGUMENTS)
                            : effects,
                    null);
        } else if (keys.isImplied(routine)
                && !(isConstructor && routine.getParameters().isEmpty())) {
            return new Call(ofImplied(routine, owner), null);
        } else if (routine.getModifiers().contains(Modifier.NATIVE)
                || (routine.getModifiers().contains(Modifier.ABSTRACT)
                        && owner.getKind().isInterface())) {
            // A lambda or a proxy may implement an interface's method.
            return Call.UNKNOWN;
        }
        boolean mayBeOverridden = MethodOverrideFinder.isVirtual(routine)
                && !routine.getModifiers().contains(Modifier.FINAL)
                && !owner.getModifiers().contains(Modifier.FINAL);
        String name = routine.getSimpleName().toString();
        var callee = new Callee(part.get(), keys.of(routine), name, isConstructor, mayBeOverridden);
        SideEffects own =
                routine.getModifiers().contains(Modifier.SYNCHRONIZED) ? SideEffects.SYNCHRONIZES : SideEffects.NONE;
        return new Call(isConstructor ? own.with(Trait.ALLOCATES) : own, callee);
    }

    /** What happens when a method reference is called. */
    Call ofReference(TreePath reference) {
        Element called = code.elementOf(reference);
        List<TypeMirror> arguments = called instanceof ExecutableElement routine
                ? routine.getParameters().stream().map(Element::asType).toList()
                : List.of();
        Call call = of(called, arguments, Target.OTHER);
        return call.effects().has(Trait.RUNS_FUNCTIONS)
                ? Call.UNKNOWN
                : new Call(call.effects().with(Trait.THROWS), call.callee());
    }

    /** Whether each function that a call passes is written there, or is made there by the JDK. */
    boolean seesEveryFunctionPassedBy(TreePath call) {
        // An Iterable that is no collection is itself a function.
        if (call.getLeaf() instanceof MethodInvocationTree it
                && code.elementOf(call) instanceof ExecutableElement method
                && String.valueOf(method.getEnclosingElement()).equals("java.lang.Iterable")
                && !(it.getMethodSelect() instanceof MemberSelectTree select
                        && JdkMethodSideEffects.isCollection(
                                code.typeOf(new TreePath(new TreePath(call, select), select.getExpression()))
                                        .orElse(null)))) {
            return false;
        }
        return AnalyzedSourceFile.argumentsOf(call.getLeaf()).stream()
                .map(it -> new TreePath(call, it))
                .filter(it ->
                        code.typeOf(it).map(JdkMethodSideEffects::isFunction).orElse(true))
                .allMatch(this::isVisibleFunction);
    }

    private boolean isVisibleFunction(TreePath function) {
        Tree tree = function.getLeaf();
        if (tree instanceof MethodInvocationTree call && code.elementOf(function) instanceof ExecutableElement maker) {
            return String.valueOf(maker.getEnclosingElement())
                            .matches("java\\.util\\.(Comparator|function\\.\\w+|stream\\.Collectors)")
                    && (maker.getModifiers().contains(Modifier.STATIC)
                            || (call.getMethodSelect() instanceof MemberSelectTree select
                                    && isVisibleFunction(
                                            new TreePath(new TreePath(function, select), select.getExpression()))));
        }
        return tree instanceof LambdaExpressionTree || tree instanceof MemberReferenceTree;
    }

    /** Whether the object in a static field never changes, as a string or an empty array does not. */
    boolean holdsNoState(VariableElement field) {
        var program = code.javac().program();
        return hasNoState(field.asType())
                || keys.partOf(field)
                        .map(part -> new DeclaredMember(
                                program.unit(program.file(part.path()).orElseThrow()), part.index()))
                        .filter(it -> it.part().names().size() == 1
                                && field.getModifiers().contains(Modifier.FINAL))
                        .filter(it -> EMPTY_OBJECT.matcher(it.text()).find())
                        .isPresent();
    }

    /** An enum's constant has state if it has a field that can change. */
    private boolean hasNoState(TypeMirror type) {
        return JdkMethodSideEffects.isImmutable(type)
                && (!isEnum(type)
                        || ElementFilter.fieldsIn(
                                        ((DeclaredType) type).asElement().getEnclosedElements())
                                .stream()
                                .filter(field -> !field.getModifiers().contains(Modifier.STATIC)
                                        && keys.partOf(field).isPresent())
                                .allMatch(field -> field.getModifiers().contains(Modifier.FINAL)
                                        && JdkMethodSideEffects.isImmutable(field.asType())));
    }

    /** Where no visible code changes a setting such as the default locale, it is as good as a constant. */
    private boolean projectCalls(String setter) {
        var program = code.javac().program();
        List<SourceSet> visible = program.visibleFrom(code.javac().set());
        return new MembersToCompile(program)
                .filesUsing(Set.of(setter.substring(setter.indexOf('.') + 1))).stream()
                        .anyMatch(file -> visible.contains(program.setOf(file))
                                && program.unit(file).text().contains(setter));
    }

    /** Joining a value to a string calls its {@code toString}. */
    Call ofToString(TypeMirror type) {
        if (type.getKind() == TypeKind.ARRAY || (JdkMethodSideEffects.isImmutable(type) && !isEnum(type))) {
            return new Call(SideEffects.NONE, null);
        }
        return ofMethod(type, "toString", 0);
    }

    /** A call of the method that a type has or inherits with this name and number of parameters. */
    Call ofMethod(TypeMirror type, String name, int parameters) {
        return code.types().asElement(code.types().erasure(type)) instanceof TypeElement owner && isBound(owner)
                ? code.methodsOf(owner, name).stream()
                        .filter(method -> method.getParameters().size() == parameters)
                        .reduce((one, other) -> code.javac().elements().overrides(one, other, owner) ? one : other)
                        .map(method -> of(method, Collections.nCopies(parameters, type), Target.OTHER))
                        .orElse(Call.UNKNOWN)
                : Call.UNKNOWN;
    }

    static boolean isEnum(TypeMirror type) {
        return type instanceof DeclaredType declared && declared.asElement().getKind() == ElementKind.ENUM;
    }

    /** The implicit members of records and enums only read fields. Those from a processor may do anything. */
    private static SideEffects ofImplied(ExecutableElement routine, TypeElement owner) {
        String name = routine.getSimpleName().toString();
        if (owner.getKind() == ElementKind.RECORD && routine.getKind() == ElementKind.CONSTRUCTOR) {
            return SideEffects.NONE.with(Trait.ALLOCATES);
        } else if (owner.getRecordComponents().stream()
                .anyMatch(it -> it.getSimpleName().contentEquals(name))) {
            return SideEffects.NONE;
        }
        return owner.getKind() == ElementKind.ENUM && name.matches("values|valueOf")
                ? SideEffects.NONE.with(Trait.CALLS_PROJECT, name.equals("values") ? Trait.ALLOCATES : Trait.THROWS)
                : SideEffects.UNKNOWN;
    }
}
