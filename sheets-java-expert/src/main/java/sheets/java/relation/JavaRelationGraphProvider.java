package sheets.java.relation;

import java.util.List;
import java.util.Set;
import sheets.core.expert.Relator;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.split.JavaFragmentKinds;

/** Calls, the type hierarchy, overriding and the dependencies of packages, from the compiler's bindings. */
public final class JavaRelationGraphProvider implements Relator {
    private static final Relation CALLS = new Relation("calls", Sort.USE, "callers", "callees");
    private static final Relation TYPES = new Relation("types", Sort.INHERITANCE, "subtypes", "supertypes");
    private static final Relation OVERRIDES = new Relation("overrides", Sort.INHERITANCE, "overriders", "overridden");
    private static final Relation PACKAGES = new Relation("packages", Sort.DEPENDENCY, "", "");

    @Override
    public List<Relation> relations() {
        return List.of(CALLS, TYPES, OVERRIDES, PACKAGES);
    }

    @Override
    public Web relate(Snapshot snapshot, Relation relation, List<Fragment> fragments, List<String> others) {
        return relate(snapshot, relation, fragments, others, Set.of());
    }

    @Override
    public Web relate(
            Snapshot snapshot,
            Relation relation,
            List<Fragment> fragments,
            List<String> others,
            Set<FragmentId> reached) {
        var graphBuilder = new RelationGraphBuilder(JavaProgramSnapshot.of(snapshot), fragments);
        if (relation.equals(PACKAGES)) {
            return graphBuilder.packages();
        }
        return relation.equals(CALLS)
                ? graphBuilder.calls(others, reached)
                : graphBuilder.hierarchy(
                        relation.equals(TYPES) ? JavaFragmentKinds.TYPE : JavaFragmentKinds.METHOD, others);
    }

    @Override
    public void forEachPair(Snapshot snapshot, Relation relation, PairSink pairs) {
        if (relation.equals(CALLS)) {
            new ProjectCallLister(JavaProgramSnapshot.of(snapshot)).forEachCall(pairs);
        } else {
            Relator.super.forEachPair(snapshot, relation, pairs);
        }
    }
}
