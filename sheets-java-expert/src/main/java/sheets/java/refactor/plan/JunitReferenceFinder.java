package sheets.java.refactor.plan;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sheets.core.expert.Part;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.refactor.plan.RenamedOrMovedDeclaration.ChangeKind;
import sheets.java.refactor.plan.RenamedOrMovedDeclaration.Sort;
import sheets.java.refactor.verify.DeclaredMember;
import sheets.java.split.JavaFragmentKinds;

/** Finds the methods and fields that JUnit's annotations name, as {@code @MethodSource} does. */
record JunitReferenceFinder(
        SplitJavaFile unit, RenamedOrMovedDeclaration changed, NonCodeReferenceUpdater.Found found) {
    private static final Set<String> ANNOTATIONS = Set.of("MethodSource", "FieldSource", "EnabledIf", "DisabledIf");

    static boolean namesAMember(EnclosingCall call) {
        return call.isAnnotation()
                && ANNOTATIONS.contains(call.name())
                && call.attribute().equals("value");
    }

    /** Whether a member is a test, which JUnit never uses as a factory method. */
    static boolean isTest(DeclaredMember member) {
        return member.declaration().annotations().stream()
                .anyMatch(it -> it.matches("\\w*Test|Test(Factory|Template)|(Method|Field)Source"));
    }

    /** Handles a string that starts at this offset with the member's name. */
    void inString(int start) {
        Optional<DeclaredMember> type = new DeclaredMember(unit, unit.partAt(start)).container();
        if (isTest(changed.before()) || type.isEmpty() || !mayBeFactoryOf(type.get())) {
            return;
        }
        if (!StringLiteralReferenceFinder.isInOwner(unit, changed, start) && !extendsOwner(type.get())) {
            if (supertypeWords(type.get()).findAny().isPresent()) {
                found.conflict(start, changed.mayBeNamedHere());
            }
        } else if (changed.how() == ChangeKind.OTHER_PARAMETERS || changed.isOverloaded(it -> !isTest(it))) {
            found.conflict(start, changed.mayBeNamedHere());
        } else {
            found.rewrite(start, start + changed.name().length(), newReference());
        }
    }

    /** Without a value, {@code @MethodSource} means the factory that has the test's own name. */
    void findImplied() {
        if (changed.sort() != Sort.METHOD && changed.sort() != Sort.FIELD) {
            return;
        }
        var tokens = unit.tokens();
        for (int token = 0; token < tokens.count(); token++) {
            if (tokens.is(token, "MethodSource") || tokens.is(token, "FieldSource")) {
                int end = tokens.originalEnd(token);
                int part = unit.partAt(end);
                boolean hasValue = tokens.is(token + 1, "(") && !tokens.is(token + 2, ")");
                if (part != Part.TOP && unit.is(part, JavaFragmentKinds.METHOD)) {
                    int close = tokens.is(token + 1, "(") ? tokens.originalEnd(token + 2) : end;
                    ofAnnotated(new DeclaredMember(unit, part), hasValue, end, close);
                }
            }
        }
    }

    private void ofAnnotated(DeclaredMember test, boolean hasValue, int start, int end) {
        String name = test.name();
        boolean isTheTest = isTest(changed.before())
                && name.equals(changed.newName())
                && test.container()
                        .map(DeclaredMember::address)
                        .equals(Optional.of(changed.newOwner().address()));
        if (isTheTest && changed.how() == ChangeKind.MOVED) {
            found.conflict(start, "This names a factory of the class that the test would leave.");
        } else if (isTheTest && !hasValue && changed.how() == ChangeKind.RENAMED) {
            found.rewrite(start, end, "(\"" + changed.name() + "\")");
        } else if (!hasValue
                && !isTest(changed.before())
                && name.equals(changed.name())
                && (StringLiteralReferenceFinder.isInOwner(unit, changed, start)
                        || test.container().filter(this::extendsOwner).isPresent())) {
            if (changed.how() == ChangeKind.OTHER_PARAMETERS) {
                found.conflict(start, changed.mayBeNamedHere());
            } else {
                found.rewrite(start, end, "(\"" + newReference() + "\")");
            }
        }
    }

    private String newReference() {
        return (changed.how() == ChangeKind.MOVED
                        ? RenamedOrMovedDeclaration.binaryNameOf(changed.newOwner()) + "#"
                        : "")
                + changed.newName();
    }

    /** False for another class that declares a member with that name, since the name then refers to that member. */
    private boolean mayBeFactoryOf(DeclaredMember type) {
        return type.address().equals(changed.owner().address())
                || type.members().noneMatch(it -> it.part().names().contains(changed.name()) && !isTest(it));
    }

    private boolean extendsOwner(DeclaredMember type) {
        return supertypeWords(type).anyMatch(changed.owner().name()::equals);
    }

    private Stream<String> supertypeWords(DeclaredMember type) {
        return type.wordsOfHead().dropWhile(word -> !word.equals("extends") && !word.equals("implements"));
    }
}
