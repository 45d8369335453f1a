package sheets.java.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the ways in which a change would, or might, break a program or alter what it does. */
public final class Verifier {
    private Verifier() {}

    /** An old expression, and one of its copies in the new program. */
    record Pair(ExpressionFact before, ExpressionFact after) {}

    /**
     * Empty if the change meets its guarantee.
     *
     * @param renamedFiles the paths of files that will be renamed, and are still compiled under their old names
     */
    public static List<Finding> check(ProgramChange change, Set<String> renamedFiles) {
        if (change.paths().isEmpty()) {
            return List.of();
        }
        AffectedParts parts = new AffectedParts(change);
        Set<PartRef> changed = change.changes().stream()
                .flatMap(part -> Stream.ofNullable(part.before()))
                .map(Member::ref)
                .collect(Collectors.toCollection(HashSet::new));
        Facts before =
                new FactReader(new Version.Before(change.before()), parts.methodNames(), changed).read(parts.before());
        Facts after = new FactReader(change, parts.methodNames(), changed).read(parts.after());
        after.errors.removeIf(error -> error.code().endsWith("class.public.should.be.in.file")
                && renamedFiles.contains(error.place().path()));

        List<Finding> findings = new ArrayList<>(new ErrorCheck(change, before, after).findings());
        if (change.intent().promise() != Intent.Promise.STILL_COMPILES) {
            List<Pair> pairs = pair(before, after);
            Set<PartRef> comparingIdentity = comparingIdentity(change, before, changed);
            findings.addAll(new BindingCheck(change, before, after).findings(pairs));
            TypeCheck types = new TypeCheck(change, comparingIdentity);
            pairs.forEach(pair -> types.finding(pair).ifPresent(findings::add));
            CalleeEffects callees = new CalleeEffects(change.before());
            findings.addAll(new EvaluationCheck(change, callees, comparingIdentity).findings(before, after));
            findings.addAll(new InitializationCheck(change, callees).findings());
            findings.addAll(new DeclarationCheck(change).findings());
        }
        findings.addAll(new DoubtCheck(change, before, after).findings());
        return findings;
    }

    private static List<Pair> pair(Facts before, Facts after) {
        Map<Position, ExpressionFact> old = new HashMap<>();
        before.expressions.forEach(fact -> old.put(fact.span().place(), fact));
        return after.expressions.stream()
                .flatMap(now -> Stream.ofNullable(old.get(now.span().origin())).map(was -> new Pair(was, now)))
                .toList();
    }

    /** The changed parts in which it can matter whether two equal strings or boxes are one object. */
    private static Set<PartRef> comparingIdentity(ProgramChange change, Facts before, Set<PartRef> changed) {
        return before.expressions.stream()
                .filter(fact -> fact.comparesIdentity()
                        && fact.operands().stream()
                                .anyMatch(
                                        it -> it.type().isString() || it.type().isBox()))
                .map(fact -> change.oldPartAt(fact.span().place()))
                .filter(changed::contains)
                .collect(Collectors.toSet());
    }
}
