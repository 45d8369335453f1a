package sheets.java.refactor.verify;

import static sheets.java.split.JavaDeclaration.ABSENT;
import static sheets.java.split.JavaFragmentKinds.CONSTRUCTOR;
import static sheets.java.split.JavaFragmentKinds.METHOD;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.split.JavaModifier;
import sheets.java.split.TypeDeclarationKind;

/** Finds the parts whose meaning a change could alter: the edited ones, and those that use a changed declaration. */
final class AffectedMemberFinder {
    private final ChangedProgramWithOrigins change;
    private final MembersToCompile selection;
    private final Set<String> globalNames = new HashSet<>();
    private final Set<String> methodNames = new HashSet<>();

    AffectedMemberFinder(ChangedProgramWithOrigins change) {
        this.change = change;
        selection = new MembersToCompile(change.before());
        change.paths().forEach(this::addUsersOfChangedImports);
        change.changes().forEach(this::add);
        change.intent().derivedNames().forEach((old, now) -> {
            globalNames.addAll(List.of(old, now));
            methodNames.addAll(List.of(old, now));
        });
        selection.addUsing(globalNames);
    }

    Map<String, BitSet> before() {
        return selection.chosen();
    }

    /** The same parts in the new program, and those that are new. */
    Map<String, BitSet> after() {
        Map<String, BitSet> parts = new TreeMap<>(before());
        for (String path : change.paths()) {
            BitSet wanted = new BitSet();
            ChangedProgramWithOrigins.membersOf(change.newUnit(path)).forEach(member -> {
                MemberIndexInFile old = change.originOf(member.ref());
                BitSet chosen = old == null ? null : before().get(old.path());
                wanted.set(member.index(), old == null || (chosen != null && chosen.get(old.index())));
            });
            parts.put(path, wanted);
        }
        return parts;
    }

    /** The old and new names of the methods that could start or stop overriding. */
    Set<String> methodNames() {
        return methodNames;
    }

    private void add(ChangedProgramWithOrigins.PartChange part) {
        DeclaredMember old = part.before();
        if (old != null) {
            selection.add(old.ref());
            addConstructionOf(old, old.container().map(DeclaredMember::ref));
        }
        DeclaredMember now = part.after();
        if (now != null) {
            addConstructionOf(now, now.container().map(it -> change.originOf(it.ref())));
        }
        part.versions()
                .filter(it -> it.is(METHOD))
                .forEach(it -> methodNames.addAll(it.part().names()));
        if (part.changesInterface()) {
            part.versions().forEach(this::addUsersOf);
            if (old != null && old.is(METHOD) && old.declaration().bodyToken() == ABSENT) {
                selection.addLambdasOf(change.before()
                        .fragmentOf(new JavaMemberInFile(old.unit().file(), old.index())));
            }
        }
    }

    /** An error about a final field, or about the order of fields, can show up in any code that constructs the class. */
    private void addConstructionOf(DeclaredMember member, Optional<MemberIndexInFile> oldContainer) {
        Predicate<DeclaredMember> constructs = it -> it.initializes() || it.is(CONSTRUCTOR);
        if (constructs.test(member)) {
            oldContainer.map(change::oldMember).stream()
                    .flatMap(DeclaredMember::members)
                    .filter(constructs)
                    .forEach(it -> selection.add(it.ref()));
        }
    }

    private void addUsersOf(DeclaredMember member) {
        Set<String> names = new HashSet<>(member.part().names());
        member.container()
                .filter(owner -> owner.declaration().flavor() == TypeDeclarationKind.ANNOTATION)
                // A use of an annotation need not spell out the element `value`.
                .ifPresent(owner -> names.addAll(owner.part().names()));
        if (member.is(CONSTRUCTOR)) {
            names.forEach(selection::addConstructorsBesideUsesOf);
        }
        // A private method can only take over calls in its own file. A private field can hide one from subclasses.
        if (member.is(METHOD) && member.declaration().modifiers().contains(JavaModifier.PRIVATE)) {
            selection.addUsing(change.before().file(member.ref().path()).orElseThrow(), names);
            return;
        }
        if (globalNames.addAll(names) && member.is(METHOD) && !member.isStatic()) {
            names.forEach(selection::addInheriting);
        }
    }

    private void addUsersOfChangedImports(String path) {
        SplitJavaFile old = change.oldUnit(path);
        Set<String> differing = new HashSet<>(old.outline().header().imports());
        for (String name : Set.copyOf(change.newUnit(path).outline().header().imports())) {
            if (!differing.remove(name)) {
                differing.add(name);
            }
        }
        Set<String> names = differing.stream()
                .map(name -> name.substring(name.lastIndexOf('.') + 1))
                .collect(Collectors.toSet());
        BitSet parts = MembersToCompile.using(old.outline(), names);
        if (names.contains("*")) {
            parts.set(0, old.parts().size());
        }
        selection.add(old.file(), parts);
    }
}
