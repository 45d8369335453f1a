package sheets.java.refactor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sheets.java.split.Flavor;
import sheets.java.split.JavaKinds;
import sheets.java.verify.Member;
import sheets.java.verify.ProgramChange;

/**
 * A class or member that was renamed, moved or given other parameters, so that a look-up by name would fail.
 *
 * @param before the declaration; for an implicit member, its class or the field that it derives from
 * @param owner the class that a member was in, or the class itself
 */
record Redeclaration(
        Sort sort, String name, String newName, Member before, Member after, Member owner, Member newOwner, How how) {
    enum Sort {
        TYPE,
        METHOD,
        CONSTRUCTOR,
        FIELD,
        CONSTANT
    }

    enum How {
        RENAMED,
        MOVED,
        OTHER_PARAMETERS
    }

    static List<Redeclaration> allIn(ProgramChange change) {
        List<Redeclaration> all = new ArrayList<>();
        for (ProgramChange.PartChange part : change.changes()) {
            Member old = part.before();
            Member now = part.after();
            if (now != null && old == null && now.is(JavaKinds.CONSTRUCTOR)) {
                all.addAll(lossOfImpliedConstructor(now));
            } else if (now != null && old != null && old.is(JavaKinds.TYPE)) {
                change.intent().derivedNames().forEach((name, newName) -> addComponent(all, old, now, name, newName));
                if (!old.part().address().equals(now.part().address())
                        && (part.changesContainer() || part.changesSignature())) {
                    How how = part.changesContainer() ? How.MOVED : How.RENAMED;
                    all.add(new Redeclaration(Sort.TYPE, nameOf(old), nameOf(now), old, now, old, now, how));
                }
            } else if (now != null
                    && old != null
                    && old.container().isPresent()
                    && now.container().isPresent()) {
                addMember(all, part, old, now);
            }
        }
        return all;
    }

    /** A record's component is a field and a method. */
    private static void addComponent(List<Redeclaration> all, Member old, Member now, String name, String newName) {
        if (old.declaration().flavor() == Flavor.RECORD && hasInHead(old, name) && hasInHead(now, newName)) {
            for (Sort sort : List.of(Sort.FIELD, Sort.METHOD)) {
                all.add(new Redeclaration(sort, name, newName, old, now, old, now, How.RENAMED));
            }
        }
    }

    private static boolean hasInHead(Member type, String word) {
        return IntStream.range(
                        type.declaration().afterAnnotations(),
                        type.declaration().bodyToken())
                .anyMatch(token -> type.unit().tokens().is(token, word));
    }

    private static void addMember(List<Redeclaration> all, ProgramChange.PartChange part, Member old, Member now) {
        Sort sort = old.is(JavaKinds.METHOD)
                ? Sort.METHOD
                : old.is(JavaKinds.CONSTRUCTOR)
                        ? Sort.CONSTRUCTOR
                        : old.is(JavaKinds.CONSTANT) ? Sort.CONSTANT : Sort.FIELD;
        List<String> names = old.part().names();
        for (int index = 0; index < Math.min(names.size(), now.part().names().size()); index++) {
            String newName = now.part().names().get(index);
            boolean isRenamed = sort != Sort.CONSTRUCTOR && !names.get(index).equals(newName);
            if (isRenamed || part.changesContainer() || part.changesParameters()) {
                all.add(new Redeclaration(
                        sort,
                        names.get(index),
                        newName,
                        old,
                        now,
                        old.container().orElseThrow(),
                        now.container().orElseThrow(),
                        isRenamed ? How.RENAMED : part.changesContainer() ? How.MOVED : How.OTHER_PARAMETERS));
            }
        }
    }

    /** A class's first constructor takes the place of the implied one. */
    private static List<Redeclaration> lossOfImpliedConstructor(Member added) {
        Member type = added.container().orElseThrow();
        boolean isLost = !added.declaration().parameters().isEmpty()
                && type.members().filter(it -> it.is(JavaKinds.CONSTRUCTOR)).count() == 1;
        return isLost
                ? List.of(new Redeclaration(
                        Sort.CONSTRUCTOR, nameOf(type), nameOf(type), type, added, type, type, How.OTHER_PARAMETERS))
                : List.of();
    }

    static String nameOf(Member member) {
        return member.part().names().get(0);
    }

    /** The name that {@code Class.forName} takes. */
    static String binaryNameOf(Member type) {
        return type.container()
                .map(outer -> binaryNameOf(outer) + "$" + nameOf(type))
                .orElse(type.part().address());
    }

    /** Matches a class's binary or canonical name, as a whole word. */
    static Pattern fullNameOf(Member type) {
        return Pattern.compile("(?<![\\w.$])(?:" + Pattern.quote(binaryNameOf(type)) + "|"
                + Pattern.quote(type.part().address()) + ")(?!\\w)");
    }

    /** The new full name of a class, in the form that the old one was written in. */
    String newFullName(String written, boolean wantsBinaryName) {
        boolean isCanonical = !wantsBinaryName && !written.contains("$");
        return isCanonical ? newOwner.part().address() : binaryNameOf(newOwner);
    }

    boolean isInAPackage() {
        return !owner.unit().outline().header().packageName().isEmpty();
    }

    /** Whether its class has another method of that name, which a name alone could mean as well. */
    boolean isOverloaded(Predicate<Member> counts) {
        return sort == Sort.METHOD
                && owner.members()
                        .anyMatch(it -> it.index() != before.index()
                                && it.is(JavaKinds.METHOD)
                                && nameOf(it).equals(name)
                                && counts.test(it));
    }

    /** Whether it is the constructor that frameworks call, the one without parameters. */
    boolean isDefaultConstructor() {
        return sort == Sort.CONSTRUCTOR
                && (before.is(JavaKinds.TYPE)
                        || before.declaration().parameters().isEmpty());
    }

    String label() {
        if (!before.is(JavaKinds.TYPE) || sort == Sort.TYPE) {
            return before.part().address();
        }
        return sort == Sort.CONSTRUCTOR
                ? "the constructor " + name + "()"
                : before.part().address() + "#" + name;
    }

    String mayBeNamedHere() {
        return "This may refer to " + label() + " by name, and would no longer find it.";
    }
}
