package sheets.java.refactor.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.WrittenTypeName;

/**
 * Checks changes to members that the JVM treats specially: those found by name, native or synchronized ones, those that
 * ask for their own class, and classes that a module exports or opens.
 */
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
                        .or(() -> Optional.ofNullable(old).flatMap(it -> inModule(it, now)))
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

    /** A class must stay open to the same modules, and a public one exported to the same. */
    private Optional<String> inModule(DeclaredMember old, DeclaredMember now) {
        String left = old.unit().header().packageName();
        if (old.isTopLevel()
                && grantees("exports", old, change.before()).isPresent()
                && !moduleOf(old, change.before()).isEmpty()
                && change.program().files().stream()
                        .filter(it -> it.packageName().equals(left))
                        .allMatch(it -> ChangedProgramWithOrigins.membersOf(
                                        change.program().unit(it))
                                .findAny()
                                .isEmpty())) {
            return Optional.of("module-info.java exports " + left + ", which would be empty.");
        }
        boolean isPublic = Stream.of(old, now)
                .anyMatch(it -> it.declaration().modifiers().contains(JavaModifier.PUBLIC)
                        || it.declaration().modifiers().contains(JavaModifier.PROTECTED));
        return Stream.of("exports", "opens")
                .filter(verb -> old.is(JavaFragmentKinds.TYPE) && (isPublic || verb.equals("opens")))
                .filter(verb -> !grantees(verb, old, change.before()).equals(grantees(verb, now, change.program())))
                .map(verb -> "The `" + verb + "` of module-info.java would give other modules than now access to "
                        + old.address() + ".")
                .findFirst();
    }

    /** The words after the package in its directive, if it has one. Without a module, there is no restriction. */
    private static Optional<String> grantees(String verb, DeclaredMember type, JavaProgramSnapshot program) {
        String directive = " " + verb + " " + type.unit().header().packageName();
        String module = moduleOf(type, program);
        return module.isEmpty() || (verb.equals("opens") && module.contains("open module "))
                ? Optional.of("")
                : Pattern.compile(Pattern.quote(directive) + "( to [^;]*)? ;")
                        .matcher(module)
                        .results()
                        .findFirst()
                        .map(it -> Objects.toString(it.group(1), ""));
    }

    /** The tokens of its module's declaration, or {@code ""}. */
    private static String moduleOf(DeclaredMember type, JavaProgramSnapshot program) {
        return program.files().stream()
                .filter(it -> it.path().endsWith("module-info.java")
                        && program.setOf(it).equals(program.setOf(type.unit().file())))
                .map(it -> program.unit(it).tokens())
                .flatMap(tokens -> IntStream.range(0, tokens.count()).mapToObj(tokens::word))
                .collect(Collectors.joining(" "))
                .replace(" . ", ".");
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
