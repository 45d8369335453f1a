package sheets.java.refactor.plan;

import static sheets.java.split.TypeDeclarationKind.RECORD;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import sheets.java.refactor.verify.ChangedProgramWithOrigins;
import sheets.java.refactor.verify.DeclaredMember;
import sheets.java.split.JavaFragmentKinds;

/**
 * A class or member that was renamed, moved or given other parameters, so that a look-up by name would fail.
 *
 * @param before the declaration; for an implicit member, its class or the field that it derives from
 * @param owner the class that a member was in, or the class itself
 */
record RenamedOrMovedDeclaration(
        Sort sort,
        String name,
        String newName,
        DeclaredMember before,
        DeclaredMember after,
        DeclaredMember owner,
        DeclaredMember newOwner,
        ChangeKind how) {
    enum Sort {
        TYPE,
        METHOD,
        CONSTRUCTOR,
        FIELD,
        CONSTANT
    }

    enum ChangeKind {
        RENAMED,
        MOVED,
        OTHER_PARAMETERS
    }

    static List<RenamedOrMovedDeclaration> allIn(ChangedProgramWithOrigins change) {
        List<RenamedOrMovedDeclaration> all = new ArrayList<>();
        for (ChangedProgramWithOrigins.PartChange part : change.changes()) {
            DeclaredMember old = part.before();
            DeclaredMember now = part.after();
            if (now != null && old == null && now.is(JavaFragmentKinds.CONSTRUCTOR)) {
                all.addAll(lossOfImpliedConstructor(now));
            } else if (now != null && old != null && old.is(JavaFragmentKinds.TYPE)) {
                change.intent().derivedNames().forEach((name, newName) -> addComponent(all, old, now, name, newName));
                if (!old.address().equals(now.address()) && (part.changesContainer() || part.changesSignature())) {
                    ChangeKind how = part.changesContainer() ? ChangeKind.MOVED : ChangeKind.RENAMED;
                    all.add(new RenamedOrMovedDeclaration(Sort.TYPE, old.name(), now.name(), old, now, old, now, how));
                }
            } else if (now != null && old != null && !old.isTopLevel() && !now.isTopLevel()) {
                addMember(all, part, old, now);
            }
        }
        return all;
    }

    /** A record's component is a field and a method. */
    private static void addComponent(
            List<RenamedOrMovedDeclaration> all, DeclaredMember old, DeclaredMember now, String name, String newName) {
        if (old.declaration().flavor() == RECORD && hasInHead(old, name) && hasInHead(now, newName)) {
            for (Sort sort : List.of(Sort.FIELD, Sort.METHOD)) {
                all.add(new RenamedOrMovedDeclaration(sort, name, newName, old, now, old, now, ChangeKind.RENAMED));
            }
        }
    }

    private static boolean hasInHead(DeclaredMember type, String word) {
        return type.wordsOfHead().anyMatch(word::equals);
    }

    private static void addMember(
            List<RenamedOrMovedDeclaration> all,
            ChangedProgramWithOrigins.PartChange part,
            DeclaredMember old,
            DeclaredMember now) {
        Sort sort = old.is(JavaFragmentKinds.METHOD)
                ? Sort.METHOD
                : old.is(JavaFragmentKinds.CONSTRUCTOR)
                        ? Sort.CONSTRUCTOR
                        : old.is(JavaFragmentKinds.CONSTANT) ? Sort.CONSTANT : Sort.FIELD;
        List<String> names = old.part().names();
        DeclaredMember owner = old.container().orElseThrow();
        DeclaredMember newOwner = now.container().orElseThrow();
        for (int index = 0; index < Math.min(names.size(), now.part().names().size()); index++) {
            String newName = now.part().names().get(index);
            boolean isRenamed = sort != Sort.CONSTRUCTOR && !names.get(index).equals(newName);
            if (isRenamed || part.changesContainer() || part.changesParameters()) {
                ChangeKind other = part.changesContainer() ? ChangeKind.MOVED : ChangeKind.OTHER_PARAMETERS;
                ChangeKind how = isRenamed ? ChangeKind.RENAMED : other;
                all.add(new RenamedOrMovedDeclaration(sort, names.get(index), newName, old, now, owner, newOwner, how));
            }
        }
    }

    /** A class's first constructor takes the place of the implied one. */
    private static List<RenamedOrMovedDeclaration> lossOfImpliedConstructor(DeclaredMember added) {
        DeclaredMember type = added.container().orElseThrow();
        long count = type.members()
                .filter(it -> it.is(JavaFragmentKinds.CONSTRUCTOR))
                .count();
        String name = type.name();
        var loss = new RenamedOrMovedDeclaration(
                Sort.CONSTRUCTOR, name, name, type, added, type, type, ChangeKind.OTHER_PARAMETERS);
        return count == 1 && !added.declaration().parameters().isEmpty() ? List.of(loss) : List.of();
    }

    /** The name that {@code Class.forName} takes. */
    static String binaryNameOf(DeclaredMember type) {
        return type.container()
                .map(outer -> binaryNameOf(outer) + "$" + type.name())
                .orElse(type.address());
    }

    /** Matches a class's binary or canonical name, as a whole word. */
    static Pattern fullNameOf(DeclaredMember type) {
        return Pattern.compile("(?<![\\w.$])(?:" + Pattern.quote(binaryNameOf(type)) + "|"
                + Pattern.quote(type.address()) + ")(?!\\w)");
    }

    /** The new full name of a class, in the form that the old one was written in. */
    String newFullName(String written, boolean wantsBinaryName) {
        boolean isCanonical = !wantsBinaryName && !written.contains("$");
        return isCanonical ? newOwner.address() : binaryNameOf(newOwner);
    }

    boolean isInAPackage() {
        return !owner.unit().header().packageName().isEmpty();
    }

    /** Whether its class has another method of that name, which a name alone could mean as well. */
    boolean isOverloaded(Predicate<DeclaredMember> counts) {
        return sort == Sort.METHOD
                && owner.members()
                        .anyMatch(it -> it.index() != before.index()
                                && it.is(JavaFragmentKinds.METHOD)
                                && it.name().equals(name)
                                && counts.test(it));
    }

    /** Whether it is the constructor that frameworks call, the one without parameters. */
    boolean isDefaultConstructor() {
        return sort == Sort.CONSTRUCTOR
                && (before.is(JavaFragmentKinds.TYPE)
                        || before.declaration().parameters().isEmpty());
    }

    String label() {
        if (!before.is(JavaFragmentKinds.TYPE) || sort == Sort.TYPE) {
            return before.address();
        }
        return sort == Sort.CONSTRUCTOR ? "the constructor " + name + "()" : before.address() + "#" + name;
    }

    String mayBeNamedHere() {
        return "This may refer to " + label() + " by name, and would no longer find it.";
    }
}
