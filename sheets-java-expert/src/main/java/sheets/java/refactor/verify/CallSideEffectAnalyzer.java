package sheets.java.refactor.verify;

import static java.util.Objects.requireNonNull;
import static sheets.java.bind.javac.JavacSymbolResolver.isBound;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.project.SourceSet;
import sheets.java.refactor.verify.EvaluationStep.Callee;
import sheets.java.refactor.verify.SideEffects.Location;
import sheets.java.refactor.verify.SideEffects.Trait;

/** Finds the side effects of one call, as far as they are known without reading the project's method bodies. */
record CallSideEffectAnalyzer(AnalyzedSourceFile code, StableSymbolKeys keys) {
    /** @param callee the project method whose body determines the remaining effects, or null */
    record Call(SideEffects effects, @Nullable Callee callee) {
        static final Call UNKNOWN = new Call(SideEffects.UNKNOWN, null);
    }

    Call of(@Nullable Element called, List<TypeMirror> arguments) {
        if (!(called instanceof ExecutableElement routine) || !isBound(called)) {
            return Call.UNKNOWN;
        }
        var owner = (TypeElement) requireNonNull(routine.getEnclosingElement());
        boolean isConstructor = routine.getKind() == ElementKind.CONSTRUCTOR;
        Optional<MemberIndexInFile> part = keys.partOf(routine);
        if (part.isEmpty()) {
            if (code.javac().symbols().of(routine).isEmpty()) { // It belongs to a local class.
                return Call.UNKNOWN;
            }
            SideEffects effects = JdkMethodSideEffects.of(routine, arguments);
            boolean readsLocale = JdkMethodSideEffects.usesDefaultLocale(routine) && projectSetsLocale();
            return new Call(
                    readsLocale ? effects.reading(Location.all(SideEffects.Sort.DEFAULT_LOCALE)) : effects, null);
        } else if (keys.isImplied(routine)
                && !(isConstructor && routine.getParameters().isEmpty())) {
            return new Call(ofImplied(routine, owner), null);
        } else if (!Collections.disjoint(
                routine.getModifiers(), Set.of(Modifier.ABSTRACT, Modifier.NATIVE, Modifier.SYNCHRONIZED))) {
            return Call.UNKNOWN;
        }
        boolean mayBeOverridden = MethodOverrideFinder.isVirtual(routine)
                && !routine.getModifiers().contains(Modifier.FINAL)
                && !owner.getModifiers().contains(Modifier.FINAL);
        String name = routine.getSimpleName().toString();
        var callee = new Callee(part.get(), keys.of(routine), name, isConstructor, mayBeOverridden);
        return new Call(isConstructor ? SideEffects.NONE.with(Trait.ALLOCATES) : SideEffects.NONE, callee);
    }

    /** Where no visible code sets the default locale, it is as good as a constant. */
    private boolean projectSetsLocale() {
        var program = code.javac().program();
        List<SourceSet> visible = program.visibleFrom(code.javac().set());
        return new MembersToCompile(program)
                .filesUsing(Set.of("setDefault")).stream()
                        .anyMatch(file -> visible.contains(program.setOf(file))
                                && program.unit(file).text().contains("Locale.setDefault"));
    }

    /** Joining a value to a string calls its {@code toString}. */
    Call ofToString(TypeMirror type) {
        if (type.getKind() == TypeKind.ARRAY || (JdkMethodSideEffects.isImmutable(type) && !isEnum(type))) {
            return new Call(SideEffects.NONE, null);
        }
        return code.types().asElement(code.types().erasure(type)) instanceof TypeElement owner && isBound(owner)
                ? code.methodsOf(owner, "toString").stream()
                        .filter(method -> method.getParameters().isEmpty())
                        .reduce((one, other) -> code.javac().elements().overrides(one, other, owner) ? one : other)
                        .map(method -> of(method, List.of()))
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
