package sheets.java.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sheets.core.expert.Part;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.Tokens;
import sheets.java.split.Declaration;
import sheets.java.split.Flavor;
import sheets.java.split.JavaKinds;
import sheets.java.split.Modifier;

/** A summary of a file's interface, used to find what a change affects. Names are stored as hashes. */
record Shape(List<Shape.Member> members) {

    /** How other code can depend on a member. */
    enum Sort {
        CLASS,
        /** An interface, enum, annotation or sealed class, whose member list matters to lambdas, switches and uses. */
        ROSTER,
        /** An abstract interface method, which a lambda may implement. */
        ABSTRACT,
        CONSTANT,
        OTHER;

        boolean isType() {
            return this == CLASS || this == ROSTER;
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
    record Member(Sort sort, int name, int owner, long hash, int[] mentions) {}

    static Shape of(Unit unit) {
        Map<String, Integer> imports = new HashMap<>();
        long context = unit.outline().header().packageName().hashCode();
        for (String name : unit.outline().header().imports()) {
            String last = name.substring(name.lastIndexOf('.') + 1);
            context += last.equals("*") ? name.hashCode() : 0;
            imports.merge(last, name.hashCode(), Integer::sum);
        }
        boolean lombok = unit.usesLombok();
        List<Member> members = new ArrayList<>();
        for (int part = 0; part < unit.parts().size(); part++) {
            Part declared = unit.parts().get(part);
            if (declared.names().isEmpty() || unit.is(part, JavaKinds.HEADER)) {
                continue;
            }
            IntStream.Builder mentions = IntStream.builder();
            long hash = read(unit, part, imports, mentions)
                    + context * 31
                    + declared.longAddress().hashCode();
            // Lombok derives members with any name from a class's fields, so the fields count as part of its head.
            for (int inner = part + 1;
                    lombok
                            && inner < unit.parts().size()
                            && unit.parts().get(inner).container() >= part;
                    inner++) {
                hash = hash * 31 + read(unit, inner, imports, mentions);
            }
            int owner = declared.container() == Part.TOP
                    ? 0
                    : unit.parts().get(declared.container()).names().get(0).hashCode();
            int[] names = mentions.build().toArray();
            for (String name : declared.names()) {
                members.add(new Member(sortOf(unit, part), name.hashCode(), owner, hash * 31 + name.hashCode(), names));
            }
        }
        return new Shape(members);
    }

    private static long read(Unit unit, int part, Map<String, Integer> imports, IntStream.Builder mentions) {
        Tokens tokens = unit.tokens();
        Declaration declaration = unit.outline().declaration(part);
        int body = declaration.bodyToken();
        int end = body == Declaration.ABSENT ? unit.ownEndToken(part) : body + 1;
        if (unit.is(part, JavaKinds.FIELD) && (declaration.names().size() > 1 || unit.mayBeConstant(part))) {
            end = declaration.endToken();
        } else if (unit.is(part, JavaKinds.CONSTANT)) {
            end = declaration.afterAnnotations() + 1;
        }
        long hash = unit.isDeprecatedByComment(part) ? 1 : 0;
        for (int token = declaration.firstToken(); token < end; token++) {
            String word = tokens.word(token);
            hash = (hash ^ word.hashCode()) * 0x9e3779b97f4a7c15L + 1;
            if (tokens.type(token) == JavaLexer.IDENTIFIER) {
                hash += imports.getOrDefault(word, 0);
                mentions.add(word.hashCode());
            }
        }
        return hash;
    }

    private static Sort sortOf(Unit unit, int part) {
        Declaration declaration = unit.outline().declaration(part);
        if (unit.is(part, JavaKinds.TYPE)) {
            return declaration.flavor().isInterface()
                            || declaration.flavor() == Flavor.ENUM
                            || declaration.modifiers().contains(Modifier.SEALED)
                    ? Sort.ROSTER
                    : Sort.CLASS;
        } else if (unit.is(part, JavaKinds.FIELD)) {
            return unit.mayBeConstant(part) ? Sort.CONSTANT : Sort.OTHER;
        }
        boolean inInterface =
                unit.outline().flavorOf(unit.parts().get(part).container()).isInterface();
        return inInterface && declaration.bodyToken() == Declaration.ABSENT ? Sort.ABSTRACT : Sort.OTHER;
    }
}
