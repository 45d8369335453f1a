package sheets.java.refactor.verify;

import com.sun.source.tree.MemberReferenceTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.java.bind.javac.AnalyzedSourceFile;

/** Lists the ways in which a change would, or might, break a program or alter what it does. */
public final class RefactoringVerifier {
    private RefactoringVerifier() {}

    /** An old expression, and one of its copies in the new program. */
    record ExpressionPair(AnalyzedExpression before, AnalyzedExpression after) {}

    /**
     * Empty if the change meets its guarantee.
     *
     * @param renamedFiles the paths of files that will be renamed, and are still compiled under their old names
     */
    public static List<RefactoringConflict> check(ChangedProgramWithOrigins change, Set<String> renamedFiles) {
        if (change.paths().isEmpty()) {
            return List.of();
        }
        var parts = new AffectedMemberFinder(change);
        Set<MemberIndexInFile> changed = change.changes().stream()
                .flatMap(part -> Stream.ofNullable(part.before()))
                .map(DeclaredMember::ref)
                .collect(Collectors.toCollection(HashSet::new));
        AffectedCodeAnalysis before = new AffectedCodeAnalyzer(
                        new ProgramBeforeOrAfterChange.Before(change.before()), parts.methodNames(), changed)
                .read(parts.before());
        AffectedCodeAnalysis after = new AffectedCodeAnalyzer(change, parts.methodNames(), changed).read(parts.after());
        after.errors.removeIf(error -> error.code().endsWith("class.public.should.be.in.file")
                && renamedFiles.contains(error.place().path()));

        List<RefactoringConflict> findings =
                new ArrayList<>(new NewCompileErrorCheck(change, before, after).findings());
        if (change.intent().promise() != RefactoringGuarantee.Promise.STILL_COMPILES) {
            List<ExpressionPair> pairs = pair(before, after);
            var callees = new MethodBodyEffectAnalyzer(change.before());
            findings.addAll(new BindingPreservationCheck(change, before, after).findings(pairs));
            var types = new ExpressionTypePreservationCheck(change, callees);
            pairs.forEach(pair -> types.finding(pair).ifPresent(findings::add));
            findings.addAll(new EvaluationOrderCheck(change, callees).findings(before, after));
            findings.addAll(new InitializationOrderCheck(change, callees).findings());
            findings.addAll(new JvmSpecialMemberCheck(change).findings());
        }
        findings.addAll(new UnresolvedCodeCheck(change, before, after).findings());
        return findings;
    }

    /** Whether evaluating a method reference may throw, because its receiver is not known to be non-null. */
    public static boolean mayHaveNullReceiver(AnalyzedSourceFile code, MemberReferenceTree reference) {
        var version = new ProgramBeforeOrAfterChange.Before(code.javac().program());
        int colons = new TreeAnchorTokenPicker(code).ofFunction(reference);
        var keys = new StableSymbolKeys(List.of(code), version);
        return ExecutionOrderAnalyzer.read(code, version, keys, any -> true).values().stream()
                .flatMap(List::stream)
                .anyMatch(it ->
                        it.span().place().offset() == colons && it.effects().has(SideEffects.Trait.THROWS));
    }

    private static List<ExpressionPair> pair(AffectedCodeAnalysis before, AffectedCodeAnalysis after) {
        Map<FileOffsetPosition, AnalyzedExpression> old = new HashMap<>();
        before.expressions.forEach(expression -> old.put(expression.span().place(), expression));
        return after.expressions.stream()
                .flatMap(
                        now -> Stream.ofNullable(old.get(now.span().origin())).map(was -> new ExpressionPair(was, now)))
                .toList();
    }
}
