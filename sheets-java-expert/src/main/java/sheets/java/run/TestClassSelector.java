package sheets.java.run;

import static sheets.java.split.JavaFragmentKinds.TYPE;
import static sheets.java.split.TypeDeclarationKind.INTERFACE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.project.JavaFileInfo;
import sheets.java.relation.CodeRelationFinder;
import sheets.java.relation.CodeRelationKind;
import sheets.java.relation.RelationQueryTargets;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaModifier;

/**
 * Works out which classes a build tool must be told to run for a test. A test in an abstract class or an interface runs
 * in each concrete class that inherits it, and those may be in other modules.
 */
final class TestClassSelector {
    private final Snapshot snapshot;
    private final JavaProgramSnapshot program;

    /**
     * A class to select.
     *
     * @param runIn a file of the source set whose test task runs it
     * @param name a binary name
     */
    record TestClass(JavaFileInfo runIn, String name) {}

    TestClassSelector(Snapshot snapshot) {
        this.snapshot = snapshot;
        program = JavaProgramSnapshot.of(snapshot);
    }

    /** The innermost class around some code that declares tests, or else one that inherits some. */
    Optional<Fragment> testTypeOf(RunOrTestTarget subject) {
        return subject.testType()
                .or(() -> subject.types().stream()
                        .filter(type ->
                                related(CodeRelationKind.SUPERTYPES, type).anyMatch(RunOrTestTarget::hasTestAnnotation))
                        .reduce((outer, inner) -> inner));
    }

    /** Returns at least one class, or throws a {@code Refusal}. */
    List<TestClass> classesFor(RunOrTestTarget subject) {
        Fragment type = testTypeOf(subject)
                .orElseThrow(() ->
                        new Refusal(subject.fragment().address() + " is not in a test. Choose a test or its class."));
        List<TestClass> classes = new ArrayList<>(running(type));
        if (classes.isEmpty()) {
            throw new Refusal("No test ran: " + type.address() + " is abstract, or is inside an abstract class, and no"
                    + " concrete class inherits its tests. Write a subclass.");
        }
        if (subject.testMethod().isEmpty()) {
            // A nested test class keeps the name of the class that declares it.
            List<String> inherited = related(CodeRelationKind.SUPERTYPES, type)
                    .flatMap(above -> above.contents().all().stream().map(snapshot::get))
                    .filter(it -> it.kind().is(TYPE) && isInner(it) && RunOrTestTarget.hasTestAnnotation(it))
                    .map(member -> subjectAt(member).className())
                    .toList();
            for (TestClass each : List.copyOf(classes)) {
                inherited.forEach(name -> classes.add(new TestClass(each.runIn(), name)));
            }
        }
        return classes.stream().distinct().toList();
    }

    private List<TestClass> running(Fragment type) {
        Stream<Fragment> concrete = isAbstract(type)
                ? related(CodeRelationKind.SUBTYPES, type).filter(below -> !isAbstract(below))
                : Stream.of(type);
        List<TestClass> classes = new ArrayList<>();
        for (RunOrTestTarget each : concrete.map(this::subjectAt).toList()) {
            List<TestClass> around =
                    abstractClassAround(each.fragment()).map(this::running).orElse(null);
            if (around == null) {
                classes.add(new TestClass(each.file(), each.className()));
            } else {
                classes.addAll(around);
                around.forEach(outer -> classes.add(new TestClass(outer.runIn(), each.className())));
            }
        }
        return classes;
    }

    /** An inner class needs an instance of the class around it. One that extends that class is not followed. */
    private Optional<Fragment> abstractClassAround(Fragment type) {
        return type.owner()
                .filter(outer -> outer.kind().is(TYPE) && isInner(type))
                .flatMap(outer -> isAbstract(outer) ? Optional.of(outer) : abstractClassAround(outer))
                .filter(outer -> related(CodeRelationKind.SUPERTYPES, type)
                        .noneMatch(above -> above.id().equals(outer.id())));
    }

    private Stream<Fragment> related(CodeRelationKind relation, Fragment type) {
        var targets = new RelationQueryTargets(program);
        program.pieceOf(type).ifPresent(targets::add);
        return new CodeRelationFinder(program)
                .find(relation, targets).pieces().keySet().stream()
                        .map(program::fragmentOf)
                        .filter(found -> found.kind().is(TYPE));
    }

    private boolean isAbstract(Fragment type) {
        return type.flavor().equals(INTERFACE.word()) || modifiersOf(type).contains(JavaModifier.ABSTRACT);
    }

    private boolean isInner(Fragment type) {
        return !modifiersOf(type).contains(JavaModifier.STATIC);
    }

    private Set<JavaModifier> modifiersOf(Fragment type) {
        return program.pieceOf(type)
                .map(piece -> program.unit(piece.file()).declaration(piece.part()))
                .map(JavaDeclaration::modifiers)
                .orElse(Set.of());
    }

    private RunOrTestTarget subjectAt(Fragment type) {
        return RunOrTestTarget.at(snapshot, type).orElseThrow();
    }
}
