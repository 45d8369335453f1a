package sheets.java.bind.cache;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.java.bind.source.FileApiSignature;

/** Collects interface changes, and computes the {@link BindingDependencies} keys that they invalidate. */
final class InvalidatedBindingKeyCollector {
    private final Set<Integer> names = new HashSet<>();
    private final Set<Integer> heads = new HashSet<>();
    /** Classes whose member list changed, including inherited members. */
    private final Set<Integer> memberLists = new HashSet<>();

    private final Set<Integer> packages = new HashSet<>();

    void typeChanged(String name) {
        heads.add(name.hashCode());
    }

    void memberChanged(String name, String owner) {
        names.add(name.hashCode());
        memberLists.add(owner.hashCode());
    }

    /** Records that a package gained its first class, or lost its last. */
    void packageChanged(String name) {
        for (String step : name.split("\\.", -1)) {
            packages.add(step.hashCode());
        }
    }

    void shapeChanged(FileApiSignature before, FileApiSignature after) {
        Map<Long, Integer> surplus = new HashMap<>();
        before.members().forEach(member -> surplus.merge(member.hash(), -1, Integer::sum));
        after.members().forEach(member -> surplus.merge(member.hash(), 1, Integer::sum));
        Stream.concat(before.members().stream(), after.members().stream())
                .filter(member -> surplus.getOrDefault(member.hash(), 0) != 0)
                .forEach(this::changed);
    }

    /** Propagates the changes through the API signatures that cached bindings depend on. */
    Set<Integer> spreadThrough(Collection<FileApiSignature> shapes) {
        return spreadThrough(shapes, (shape, type) -> true);
    }

    /** @param mayTell whether a lambda or a switch can depend on the members of one of a shape's types */
    Set<Integer> spreadThrough(Collection<FileApiSignature> shapes, BiPredicate<FileApiSignature, Integer> mayTell) {
        Set<Integer> affected = new HashSet<>();
        Set<Integer> telling = new HashSet<>();
        for (int known = 0; known != size() + telling.size(); ) {
            known = size() + telling.size();
            for (FileApiSignature shape : shapes) {
                shape.members()
                        .forEach(member -> spreadTo(member, type -> mayTell.test(shape, type), telling, affected));
            }
        }
        names.forEach(name -> affected.add(BindingDependencies.name(name)));
        packages.forEach(it -> affected.addAll(List.of(BindingDependencies.name(it), BindingDependencies.head(it))));
        heads.forEach(name -> affected.addAll(List.of(BindingDependencies.name(name), BindingDependencies.head(name))));
        memberLists.forEach(name -> affected.add(BindingDependencies.memberList(name)));
        return affected;
    }

    boolean isEmpty() {
        return size() == 0 && packages.isEmpty();
    }

    private int size() {
        return names.size() + heads.size() + memberLists.size();
    }

    /** @param telling the types whose members a lambda or a switch can depend on without naming the type */
    private void spreadTo(
            FileApiSignature.Member member, IntPredicate mayTell, Set<Integer> telling, Set<Integer> affected) {
        if (member.sort() == FileApiSignature.Sort.MEMBER_LIST
                && memberLists.contains(member.name())
                && mayTell.test(member.name())) {
            telling.add(member.name());
        }
        for (int mention : member.mentions()) {
            if (heads.contains(mention)
                    || (member.sort() == FileApiSignature.Sort.CONSTANT && names.contains(mention))) {
                changed(member);
                return;
            } else if (member.sort().isType() && memberLists.contains(mention)) {
                memberLists.add(member.name());
            }
            if (telling.contains(mention)) {
                affected.add(BindingDependencies.memberList(member.name()));
                int type = member.sort().isType() ? member.name() : member.owner();
                if ((member.sort().isType() || member.sort() == FileApiSignature.Sort.ABSTRACT) && mayTell.test(type)) {
                    telling.add(type);
                    memberLists.add(type);
                }
            }
        }
    }

    private void changed(FileApiSignature.Member member) {
        (member.sort().isType() ? heads : names).add(member.name());
        if (member.owner() != 0) {
            memberLists.add(member.owner());
        }
        if (member.sort().isType()) {
            // A sealed supertype has gained or lost a case.
            IntStream.of(member.mentions()).forEach(memberLists::add);
        }
    }
}
