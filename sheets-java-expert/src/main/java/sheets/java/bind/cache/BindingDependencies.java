package sheets.java.bind.cache;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import sheets.core.expert.Part;
import sheets.core.model.Edition;
import sheets.java.bind.javac.FalseUnresolvedNameFilter;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaFragmentKinds;

/**
 * Computes what a binding depends on outside its file: declarations, class heads and member lists, each by name.
 * {@link InvalidatedBindingKeyCollector} turns an interface change into the same keys. Both work on tokens and simple names, so Sheets
 * sometimes recompiles more than it needs to, and never less.
 */
public final class BindingDependencies {
    private BindingDependencies() {}

    /** The key for any declaration with this name. */
    static int name(int hash) {
        return hash * 3;
    }

    /** The key for the head of a class with this name, or of one of its supertypes. */
    static int head(int hash) {
        return hash * 3 + 1;
    }

    /** The key for the member list of a class with this name, or of a class used by a member with this name. */
    static int memberList(int hash) {
        return hash * 3 + 2;
    }

    /** Whether a class that is not found is an error also depends on the classes that it may be generated from. */
    static int[] of(SplitJavaFile unit, int part, FragmentBindings binding) {
        IntStream origins = binding.references().stream()
                .filter(it -> it.symbol() == null && it.role() != FragmentBindings.Role.CALL)
                .map(FragmentBindings.Reference::name)
                .filter(name -> !name.isEmpty() && !Character.isLowerCase(name.charAt(0)))
                .distinct()
                .flatMap(FalseUnresolvedNameFilter::originsOf)
                .mapToInt(origin -> head(origin.hashCode()));
        // A record pattern calls accessors whose names are not among its tokens.
        IntStream implied = binding.references().stream()
                .filter(it -> it.start() == it.end())
                .mapToInt(it -> name(it.name().hashCode()));
        return IntStream.concat(IntStream.of(of(unit, part)), IntStream.concat(origins, implied))
                .distinct()
                .toArray();
    }

    static int[] of(SplitJavaFile unit, int part) {
        JavaTokenList tokens = unit.tokens();
        Set<Integer> found = new HashSet<>();
        Set<Integer> words = new HashSet<>();
        boolean needsMemberLists = unit.declaresClass(part);
        for (int token = unit.declaration(part).firstToken(); token < unit.ownEndToken(part); token++) {
            if (tokens.isIdentifier(token)) {
                words.add(tokens.word(token).hashCode());
                if (isAnnotationName(tokens, token)) {
                    found.add(memberList(tokens.word(token).hashCode()));
                }
            } else if (tokens.is(token, "for") || tokens.is(token, "try")) {
                words.add((tokens.is(token, "for") ? "iterator" : "close").hashCode());
            }
            int start = tokens.start(token);
            needsMemberLists |= tokens.is(token, "switch")
                    || tokens.text().startsWith("->", start)
                    || tokens.text().startsWith("::", start);
        }
        for (int word : words) {
            found.add(name(word));
            found.add(needsMemberLists ? memberList(word) : name(word));
        }
        for (int owner = unit.part(part).container();
                owner != Part.TOP;
                owner = unit.part(owner).container()) {
            int hash = unit.part(owner).names().get(0).hashCode();
            found.add(head(hash));
            found.add(unit.is(part, JavaFragmentKinds.METHOD) ? head(hash) : memberList(hash));
        }
        // What a simple name means also depends on the class that it is imported from.
        for (String imported : unit.header().imports()) {
            String[] steps = imported.split("\\.", -1);
            String last = steps[steps.length - 1];
            boolean isUsed = last.equals("*") || words.contains(last.hashCode());
            for (int step = 0; isUsed && step < steps.length - 1; step++) {
                found.add(head(steps[step].hashCode()));
            }
        }
        return found.stream().mapToInt(Integer::intValue).toArray();
    }

    private static boolean isAnnotationName(JavaTokenList tokens, int token) {
        int first = token;
        while (first > 1 && tokens.type(first - 1) == JavaLexer.DOT) {
            first -= 2;
        }
        return first > 0 && tokens.type(first - 1) == JavaLexer.AT;
    }

    /** For each part, a hash of everything in its own file that its binding depends on, apart from the interface. */
    public static long[] keysOf(SplitJavaFile unit) {
        int count = unit.parts().size();
        long[] keys = new long[count];
        long construction = 0;
        long imports = wordsOf(unit.tokens(), 0, unit.header().endToken());
        for (int part = 0; part < count; part++) {
            var declaration = unit.declaration(part);
            if (unit.takesPartInConstruction(part)) {
                construction =
                        construction * 31 + wordsOf(unit.tokens(), declaration.firstToken(), declaration.endToken());
            } else if (unit.is(part, JavaFragmentKinds.FIELD)) {
                // Their order decides what is a forward reference.
                construction = construction * 31 + declaration.names().hashCode();
            }
        }
        Map<String, Integer> seen = new HashMap<>();
        for (int part = 0; part < count; part++) {
            Part own = unit.part(part);
            boolean hasMembers = part + 1 < count && unit.part(part + 1).container() == part;
            int end = hasMembers ? unit.part(part + 1).start() : own.end();
            int owner = own.container();
            String container = owner == Part.TOP ? "" : unit.part(owner).address();
            String place = own.kind() + " " + own.address() + container;
            // If something is declared twice, the second declaration has the error.
            int occurrence = own.names().isEmpty() && !unit.is(part, JavaFragmentKinds.INITIALIZER)
                    ? 0
                    : seen.merge(place, 1, Integer::sum);
            boolean closed = own.membersEnd() < own.end();
            var edition = Edition.of(place + occurrence + closed + unit.text().substring(own.start(), end));
            keys[part] = edition.hash() + imports * 31 + (unit.dependsOnConstruction(part) ? construction : 0);
        }
        return keys;
    }

    private static long wordsOf(JavaTokenList tokens, int from, int to) {
        long hash = 0;
        for (int token = from; token < to; token++) {
            hash = (hash ^ tokens.word(token).hashCode()) * 0x9e3779b97f4a7c15L + 1;
        }
        return hash;
    }
}
