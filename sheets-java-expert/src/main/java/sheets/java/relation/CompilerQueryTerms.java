package sheets.java.relation;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static sheets.java.split.JavaFragmentKinds.CONSTRUCTOR;
import static sheets.java.split.JavaFragmentKinds.METHOD;
import static sheets.java.split.JavaFragmentKinds.TYPE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sheets.core.model.AttributeType;
import sheets.core.model.AttributeType.SlowDerivation;
import sheets.core.model.AttributeValue;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;

/** Declares the terms and attributes that need the compiler. It is one class to save start-up time in every command. */
public final class CompilerQueryTerms implements TermDeclaration.Binder, SlowDerivation, Predicate<Fragment> {
    private final @Nullable CodeRelationKind relation;

    private CompilerQueryTerms(@Nullable CodeRelationKind relation) {
        this.relation = relation;
    }

    public static List<TermDeclaration> declarations() {
        List<TermDeclaration> terms = new ArrayList<>();
        for (CodeRelationKind relation : CodeRelationKind.values()) {
            terms.add(declare(relation.key, TermDeclaration.TARGET, relation.help, relation));
        }
        terms.add(declare("problem", "SEVERITY", "has a compiler error or warning, or a hint", null));
        return terms;
    }

    private static TermDeclaration declare(String key, String value, String help, @Nullable CodeRelationKind relation) {
        return new TermDeclaration(
                key, value, help, TermDeclaration.Dependency.COMPILER, new CompilerQueryTerms(relation));
    }

    public static List<AttributeType> attributes() {
        return List.of(
                attribute(CodeRelationKind.CALLERS, "What calls it"),
                attribute(CodeRelationKind.CALLEES, "What it calls, in this project"),
                attribute(CodeRelationKind.OVERRIDERS, "What overrides it"),
                attribute(CodeRelationKind.SUBTYPES, "What extends or implements it"));
    }

    private static AttributeType attribute(CodeRelationKind relation, String help) {
        var own = new CompilerQueryTerms(relation);
        return AttributeType.writable(relation.key, AttributeType.Shape.ORDERED_LIST, help)
                .onlyOn(own)
                .derivedBy(own);
    }

    @Override
    public Term bind(TermDeclaration.Argument argument) {
        if (relation != null) {
            return new RelationQueryTerm(relation, argument);
        }
        List<String> severities = List.of("error", "warning", "hint");
        if (!severities.contains(argument.text())) {
            throw argument.mistake("unknown severity \"" + argument.text() + '"', severities);
        }
        return new ProblemQueryTerm(argument.snapshot(), argument.text());
    }

    /** Whether the attribute applies. */
    @Override
    public boolean test(Fragment fragment) {
        Kind kind = fragment.kind();
        boolean fits = switch (requireNonNull(relation)) {
            case SUBTYPES -> kind.is(TYPE);
            case OVERRIDERS -> kind.is(METHOD);
            case CALLERS -> kind.is(METHOD) || kind.is(CONSTRUCTOR) || kind.is(TYPE);
            default -> kind.role() == Kind.Role.ROUTINE || kind.role() == Kind.Role.DATA;
        };
        boolean looksInside = relation == CodeRelationKind.CALLEES;
        return fits
                && (looksInside ? fragment.place() : fragment.shownPlace())
                        .filter(it -> it.file().endsWith(".java"))
                        .isPresent();
    }

    @Override
    public AttributeValue of(Fragment fragment, Snapshot snapshot, BooleanSupplier cancelled) {
        var program = JavaProgramSnapshot.of(snapshot);
        RelationQueryTargets targets = new RelationQueryTargets(program).addAll(List.of(fragment));
        var found = new CodeRelationFinder(program).find(requireNonNull(relation), targets);
        List<JavaMemberInFile> pieces = new ArrayList<>(found.pieces().keySet());
        if (relation != CodeRelationKind.CALLEES) {
            pieces.sort(comparing((JavaMemberInFile piece) -> piece.file().path())
                    .thenComparingInt(JavaMemberInFile::part));
        }
        return AttributeValue.of(
                pieces.stream().map(piece -> program.fragmentOf(piece).id()).toList());
    }
}
