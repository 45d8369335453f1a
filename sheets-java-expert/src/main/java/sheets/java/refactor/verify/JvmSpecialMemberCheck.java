package sheets.java.refactor.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.WrittenTypeName;

/** Checks changes to members that the JVM treats specially: those found by name, native or synchronized ones, and those that ask for their own class. */
record JvmSpecialMemberCheck(ChangedProgramWithOrigins change) {
    /** The methods that the launcher and serialization look up, with their maximum number of parameters. */
    private static final Map<String, Integer> METHODS_FOUND_BY_NAME = Map.of(
            "main", 1,
            "premain", 2,
            "agentmain", 2,
            "readObject", 1,
            "writeObject", 1,
            "readObjectNoData", 0,
            "readResolve", 0,
            "writeReplace", 0);

    private static final Set<String> FIELDS_FOUND_BY_NAME = Set.of("serialVersionUID", "serialPersistentFields");

    private static final Pattern ASKS_FOR_ITS_CLASS = Pattern.compile(
            "MethodHandles\\s*(\\.|::)\\s*lookup|(?<![\\w.])lookup\\(\\)|}\\s*\\.getClass\\(\\)\\s*\\.getEnclosing");

    List<RefactoringConflict> findings() {
        List<RefactoringConflict> findings = new ArrayList<>();
        for (ChangedProgramWithOrigins.PartChange part : change.changes()) {
            DeclaredMember old = part.before();
            DeclaredMember now = part.after();
            if (now != null && (old == null || part.changesContainer() || part.changesSignature())) {
                FileOffsetPosition place = old != null
                        ? old.position()
                        : change.placeOf(now.ref().path(), now.position().offset());
                problemWith(old, now, part.changesContainer())
                        .ifPresent(message -> findings.add(new RefactoringConflict(place, message)));
            }
        }
        return findings;
    }

    private static Optional<String> problemWith(@Nullable DeclaredMember old, DeclaredMember now, boolean moves) {
        if (old != null && isFoundByName(old)) {
            return Optional.of("The JVM looks for " + old.address() + " by name, and would no longer find it.");
        } else if (isFoundByName(now)) {
            return Optional.of("The JVM would start to use " + now.address() + ", because of its name.");
        } else if (old != null && isNativeOrHasAny(old)) {
            return Optional.of("Native code is linked to " + old.address() + " by name, and would no longer be found.");
        }
        if (old != null
                && moves
                && !old.is(JavaFragmentKinds.TYPE)
                && ASKS_FOR_ITS_CLASS.matcher(old.text()).find()) {
            return Optional.of(old.address() + " asks the JVM for a result that depends on the class that it is in.");
        }
        return Optional.ofNullable(old)
                .filter(it -> moves && it.declaration().modifiers().contains(JavaModifier.SYNCHRONIZED))
                .map(it -> it.address() + " is synchronized, and would take another lock.");
    }

    private static boolean isNativeOrHasAny(DeclaredMember member) {
        return member.declaration().modifiers().contains(JavaModifier.NATIVE)
                || member.members().anyMatch(JvmSpecialMemberCheck::isNativeOrHasAny);
    }

    private static boolean isFoundByName(DeclaredMember member) {
        List<String> names = member.part().names();
        if (member.is(JavaFragmentKinds.FIELD)) {
            return !Collections.disjoint(names, FIELDS_FOUND_BY_NAME);
        }
        List<WrittenTypeName> parameters = member.declaration().parameters();
        String name = names.isEmpty() ? "" : names.get(0);
        if (!member.is(JavaFragmentKinds.METHOD) || parameters.size() > METHODS_FOUND_BY_NAME.getOrDefault(name, -1)) {
            return false;
        }
        String address = member.address();
        return switch (name) {
            case "readObject" -> address.endsWith("(ObjectInputStream)");
            case "writeObject" -> address.endsWith("(ObjectOutputStream)");
            case "main" -> address.matches(".*\\((String(\\[]|\\.\\.\\.))?\\)");
            default -> true;
        };
    }
}
