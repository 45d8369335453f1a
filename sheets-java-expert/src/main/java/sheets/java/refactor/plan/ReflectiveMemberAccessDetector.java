package sheets.java.refactor.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.refactor.plan.RenamedOrMovedDeclaration.ChangeKind;
import sheets.java.refactor.plan.RenamedOrMovedDeclaration.Sort;
import sheets.java.refactor.verify.DeclaredMember;
import sheets.java.refactor.verify.MemberIndexInFile;
import sheets.java.refactor.verify.MembersToCompile;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;

/**
 * Finds code that lists all members of a class by reflection, as {@code Foo.class.getDeclaredFields()} and JSON mappers
 * do. Such code names no member, but its behaviour changes when one is renamed or moved.
 */
record ReflectiveMemberAccessDetector(JavaProgramSnapshot program, RenamedOrMovedDeclaration changed) {
    private static final Pattern LISTS_FIELDS = Pattern.compile("get(Declared)?Fields|getRecordComponents");
    private static final Pattern LISTS_METHODS = Pattern.compile("get(Declared)?Methods|getBeanInfo");
    private static final Pattern MAPS_DATA = Pattern.compile(
            "fromJson|getAdapter|readValues?|readerFor|convertValue|treeToValue|unmarshal|loadAs|getForObject|bodyToMono");
    private static final Pattern ACCESSOR = Pattern.compile("(get|set|is)[A-Z].*");

    /** These fix the name that a mapper uses, or leave the member out. */
    private static final Pattern NAMES_ITSELF =
            Pattern.compile("SerializedName|JsonProperty|JsonbProperty|JsonIgnore|XmlTransient");

    static boolean canNotice(RenamedOrMovedDeclaration changed) {
        return (changed.sort() == Sort.FIELD || changed.sort() == Sort.METHOD)
                && changed.how() != ChangeKind.OTHER_PARAMETERS;
    }

    /** Whether the class literal that ends at this token, the word {@code class}, may be used to list the member. */
    boolean listsAt(SplitJavaFile unit, int token) {
        var tokens = unit.tokens();
        var member = new DeclaredMember(unit, unit.partAt(tokens.originalStart(token)));
        if (tokens.is(token + 1, ".")) {
            return lists(member, token + 2);
        }
        String call = EnclosingCall.of(tokens, token).name();
        Set<MemberIndexInFile> seen = new HashSet<>();
        return (MAPS_DATA.matcher(call).matches() && isMapped())
                || listsAVariable(member)
                || (member.is(JavaFragmentKinds.FIELD)
                        && membersUsing(member.part().names()).anyMatch(it -> passesOn(it, seen)))
                || reachesAListing(call, seen);
    }

    /** Whether a project method of this name takes a class, and lists its members or passes it to one that does. */
    private boolean reachesAListing(String call, Set<MemberIndexInFile> seen) {
        return membersUsing(List.of(call))
                .filter(it -> it.part().names().contains(call)
                        && it.parameterTokens()
                                .anyMatch(token -> it.unit().tokens().is(token, "Class")))
                .anyMatch(it -> passesOn(it, seen));
    }

    private boolean passesOn(DeclaredMember member, Set<MemberIndexInFile> seen) {
        var tokens = member.unit().tokens();
        return seen.add(member.ref())
                && (listsAVariable(member)
                        || tokensOf(member)
                                .filter(at ->
                                        tokens.isIdentifier(at) && tokens.is(at + 1, "(") && !tokens.is(at + 2, ")"))
                                .anyMatch(at -> reachesAListing(tokens.word(at), seen)));
    }

    private Stream<DeclaredMember> membersUsing(List<String> names) {
        return new MembersToCompile(program)
                .filesUsing(Set.copyOf(names)).stream()
                        .map(program::unit)
                        .flatMap(unit -> MembersToCompile.using(unit.outline(), Set.copyOf(names)).stream()
                                .mapToObj(part -> new DeclaredMember(unit, part)));
    }

    private boolean listsAVariable(DeclaredMember member) {
        return tokensOf(member)
                .anyMatch(at -> lists(member, at) && !member.unit().tokens().is(at - 2, "class"));
    }

    private boolean lists(DeclaredMember member, int token) {
        return (changed.sort() == Sort.FIELD ? LISTS_FIELDS : LISTS_METHODS)
                        .matcher(member.unit().tokens().word(token))
                        .matches()
                && !picksByAnnotation(member);
    }

    /** Code that picks methods by their annotation, as a test runner does, still finds one that is renamed. */
    private boolean picksByAnnotation(DeclaredMember member) {
        var tokens = member.unit().tokens();
        return changed.sort() == Sort.METHOD
                && changed.how() == ChangeKind.RENAMED
                && !ACCESSOR.matcher(changed.name()).matches()
                && tokensOf(member)
                        .anyMatch(at -> tokens.word(at).matches("getAnnotation|isAnnotationPresent")
                                && changed.before().declaration().annotations().contains(tokens.word(at + 2)));
    }

    private static IntStream tokensOf(DeclaredMember member) {
        return IntStream.range(member.declaration().firstToken(), member.unit().ownEndToken(member.index()));
    }

    private boolean isMapped() {
        var member = changed.before().declaration();
        return (changed.sort() == Sort.FIELD || ACCESSOR.matcher(changed.name()).matches())
                && !member.modifiers().contains(JavaModifier.STATIC)
                && !member.modifiers().contains(JavaModifier.TRANSIENT)
                && member.annotations().stream().noneMatch(NAMES_ITSELF.asMatchPredicate());
    }
}
