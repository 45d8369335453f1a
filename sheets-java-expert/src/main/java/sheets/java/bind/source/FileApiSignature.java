package sheets.java.bind.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sheets.core.expert.Part;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.TypeDeclarationKind;

/** A summary of a file's interface, used to find what a change affects. Names are stored as hashes. */
public record FileApiSignature(List<FileApiSignature.Member> members) {

    /** How other code can depend on a member. */
    public enum Sort {
        CLASS,
        /** An interface, enum, annotation or sealed class, whose member list matters to lambdas, switches and uses. */
        MEMBER_LIST,
        /** An abstract interface method, which a lambda may implement. */
        ABSTRACT,
        CONSTANT,
        OTHER;

        public boolean isType() {
            return this == CLASS || this == MEMBER_LIST;
        }
    }

    /**
     * One declared name.
     *
     * @param owner its class, or 0
     * @param hash a hash of everything in the declaration that can affect another fragment
     * @param mentions the other names in that part of the declaration
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Member(Sort sort, int name, int owner, long hash, int[] mentions) {}

    public static FileApiSignature of(SplitJavaFile unit) {
        Map<String, Integer> imports = new HashMap<>();
        long context = unit.header().packageName().hashCode();
        for (String name : unit.header().imports()) {
            String last = name.substring(name.lastIndexOf('.') + 1);
            context += last.equals("*") ? name.hashCode() : 0;
            imports.merge(last, name.hashCode(), Integer::sum);
        }
        boolean lombok = unit.usesLombok();
        List<Member> members = new ArrayList<>();
        for (int part = 0; part < unit.parts().size(); part++) {
            Part declared = unit.part(part);
            if (declared.names().isEmpty() || unit.is(part, JavaFragmentKinds.HEADER)) {
                continue;
            }
            IntStream.Builder mentions = IntStream.builder();
            long hash = read(unit, part, imports, mentions)
                    + context * 31
                    + declared.longAddress().hashCode();
            // Lombok derives members with any name from a class's fields, so the fields count as part of its head.
            int end = lombok ? unit.parts().size() : 0;
            for (int inner = part + 1; inner < end && unit.part(inner).container() >= part; inner++) {
                hash = hash * 31 + read(unit, inner, imports, mentions);
            }
            int owner = declared.container() == Part.TOP
                    ? 0
                    : unit.part(declared.container()).names().get(0).hashCode();
            int[] names = mentions.build().toArray();
            for (String name : declared.names()) {
                members.add(new Member(sortOf(unit, part), name.hashCode(), owner, hash * 31 + name.hashCode(), names));
            }
        }
        return new FileApiSignature(members);
    }

    /** Changes when any declaration does, or their order. */
    public long hash() {
        return hashOf(member -> true);
    }

    /** Like {@link #hash}, but ignores methods, constructors and the fields that are not constants. */
    public long hashOfHeadersAndConstants() {
        return hashOf(member -> member.sort.isType() || member.sort == Sort.CONSTANT);
    }

    private long hashOf(Predicate<Member> counts) {
        return members.stream()
                .filter(counts)
                .mapToLong(Member::hash)
                .reduce(0, (sum, each) -> sum * 0x9e3779b97f4a7c15L + each);
    }

    private static long read(SplitJavaFile unit, int part, Map<String, Integer> imports, IntStream.Builder mentions) {
        var tokens = unit.tokens();
        JavaDeclaration declaration = unit.declaration(part);
        int body = declaration.bodyToken();
        int end = body == JavaDeclaration.ABSENT ? unit.ownEndToken(part) : body + 1;
        if (unit.is(part, JavaFragmentKinds.FIELD) && (declaration.names().size() > 1 || unit.mayBeConstant(part))) {
            end = declaration.endToken();
        } else if (unit.is(part, JavaFragmentKinds.CONSTANT)) {
            end = declaration.afterAnnotations() + 1;
        }
        long hash = unit.isDeprecatedByComment(part) ? 1 : 0;
        for (int token = declaration.firstToken(); token < end; token++) {
            String word = tokens.word(token);
            hash = (hash ^ word.hashCode()) * 0x9e3779b97f4a7c15L + 1;
            if (tokens.isIdentifier(token)) {
                hash += imports.getOrDefault(word, 0);
                mentions.add(word.hashCode());
            }
        }
        return hash;
    }

    private static Sort sortOf(SplitJavaFile unit, int part) {
        JavaDeclaration declaration = unit.declaration(part);
        if (unit.is(part, JavaFragmentKinds.TYPE)) {
            return declaration.flavor().isInterface()
                            || declaration.flavor() == TypeDeclarationKind.ENUM
                            || declaration.modifiers().contains(JavaModifier.SEALED)
                    ? Sort.MEMBER_LIST
                    : Sort.CLASS;
        } else if (unit.is(part, JavaFragmentKinds.FIELD)) {
            return unit.mayBeConstant(part) ? Sort.CONSTANT : Sort.OTHER;
        }
        boolean inInterface =
                unit.outline().flavorOf(unit.part(part).container()).isInterface();
        return inInterface && declaration.bodyToken() == JavaDeclaration.ABSENT ? Sort.ABSTRACT : Sort.OTHER;
    }
}
