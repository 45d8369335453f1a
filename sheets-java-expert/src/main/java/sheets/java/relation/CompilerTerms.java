package sheets.java.relation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sheets.core.model.AttributeType;
import sheets.core.model.AttributeValue;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;
import sheets.java.bind.Program;
import sheets.java.split.JavaKinds;

/** Declares the terms and attributes that need the compiler. It is one class to save start-up time in every command. */
public final class CompilerTerms implements TermDeclaration.Binder, AttributeType.SlowDerivation, Predicate<Fragment> {
    private final @Nullable Relation relation;

    private CompilerTerms(@Nullable Relation relation) {
        this.relation = relation;
    }

    public static List<TermDeclaration> declarations() {
        List<TermDeclaration> terms = new ArrayList<>();
        for (Relation relation : Relation.values()) {
            terms.add(new TermDeclaration(
                    relation.key,
                    TermDeclaration.TARGET,
                    relation.help,
                    TermDeclaration.Dependency.COMPILER,
                    new CompilerTerms(relation)));
        }
        terms.add(new TermDeclaration(
                "problem",
                "SEVERITY",
                "has a compiler error or warning",
                TermDeclaration.Dependency.COMPILER,
                new CompilerTerms(null)));
        return terms;
    }

    public static List<AttributeType> attributes() {
        return List.of(
                attribute(Relation.CALLERS, "What calls it"),
                attribute(Relation.CALLEES, "What it calls, in this project"),
                attribute(Relation.OVERRIDERS, "What overrides it"),
                attribute(Relation.SUBTYPES, "What extends or implements it"));
    }

    private static AttributeType attribute(Relation relation, String help) {
        var own = new CompilerTerms(relation);
        return AttributeType.writable(relation.key, AttributeType.Shape.ORDERED_LIST, help)
                .onlyOn(own)
                .derivedBy(own);
    }

    @Override
    public Term bind(TermDeclaration.Argument argument) {
        if (relation != null) {
            return new RelationTerm(relation, argument);
        }
        List<String> severities = List.of("error", "warning");
        if (!severities.contains(argument.text())) {
            throw argument.mistake("unknown severity \"" + argument.text() + '"', severities);
        }
        return new ProblemTerm(argument.snapshot(), argument.text().equals("error"));
    }

    /** Whether the attribute applies. */
    @Override
    public boolean test(Fragment fragment) {
        Kind kind = fragment.kind();
        boolean fits = switch (requireNonNull(relation)) {
            case SUBTYPES -> kind.is(JavaKinds.TYPE);
            case OVERRIDERS -> kind.is(JavaKinds.METHOD);
            case CALLERS -> kind.is(JavaKinds.METHOD) || kind.is(JavaKinds.CONSTRUCTOR) || kind.is(JavaKinds.TYPE);
            default -> kind.role() == Kind.Role.ROUTINE || kind.role() == Kind.Role.DATA;
        };
        return fits
                && fragment.place().isPresent()
                && fragment.place().get().file().endsWith(".java");
    }

    @Override
    public AttributeValue of(Fragment fragment, Snapshot snapshot, BooleanSupplier cancelled) {
        Program program = Program.of(snapshot);
        Targets targets = new Targets(program).add(program.pieceOf(fragment).orElseThrow());
        List<Program.Piece> pieces = new ArrayList<>(new Relations(program)
                .find(requireNonNull(relation), targets)
                .pieces()
                .keySet());
        if (relation != Relation.CALLEES) {
            pieces.sort(
                    Comparator.comparing((Program.Piece piece) -> piece.file().path())
                            .thenComparingInt(Program.Piece::part));
        }
        return AttributeValue.of(
                pieces.stream().map(piece -> program.fragmentOf(piece).id()).toList());
    }
}
