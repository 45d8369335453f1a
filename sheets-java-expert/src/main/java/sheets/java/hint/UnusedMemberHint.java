package sheets.java.hint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.java.bind.source.CodeHint;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.TypeDeclarationKind;
import sheets.java.split.WrittenTypeName;

/**
 * A private field that is never read, or a private method, constructor or class that is never used. Only its own file can
 * name it, so the tokens are enough. A word that might mean the member counts as a use.
 */
final class UnusedMemberHint {
    private final SplitJavaFile unit;
    private final JavaTokenList tokens;
    private final Snapshot snapshot;
    private @Nullable ReflectiveUseDetector reflection;

    /** The identifiers that are spelt like a private member. Filled at the first question. */
    private final Map<String, List<Integer>> tokensByName = new HashMap<>();

    UnusedMemberHint(JavaProgramSnapshot program, SplitJavaFile unit) {
        this.unit = unit;
        tokens = unit.tokens();
        snapshot = program.snapshot();
    }

    List<CodeHint> of(int part) {
        JavaDeclaration declaration = unit.declaration(part);
        if (!isPrivate(part) || unit.part(part).container() == Part.TOP) {
            return List.of();
        }
        List<CodeHint> hints = new ArrayList<>();
        for (String name : declaration.names()) {
            int own = nameToken(name, part);
            if (own >= 0 && !isUsed(name, part, own) && !reflection().mayUse(name, part)) {
                boolean isAssigned = unit.is(part, JavaFragmentKinds.FIELD)
                        && mentionsOutside(name, part).findAny().isPresent();
                int origin = unit.part(part).start();
                String what = unit.is(part, JavaFragmentKinds.TYPE)
                        ? unit.part(part).flavor()
                        : unit.part(part).kind().name();
                hints.add(new CodeHint(
                        CodeHint.Sort.UNUSED_MEMBER,
                        tokens.originalStart(own) - origin,
                        tokens.originalEnd(own) - origin,
                        "the private " + what + " " + name
                                + (isAssigned ? " is assigned but never read" : " is never used")));
            }
        }
        return hints;
    }

    private ReflectiveUseDetector reflection() {
        if (reflection == null) {
            reflection = new ReflectiveUseDetector(snapshot, unit);
        }
        return reflection;
    }

    private boolean isPrivate(int part) {
        return unit.declaration(part).modifiers().contains(JavaModifier.PRIVATE);
    }

    private IntStream spelt(String name) {
        if (tokensByName.isEmpty()) {
            IntStream.range(0, unit.parts().size())
                    .filter(this::isPrivate)
                    .forEach(part ->
                            unit.declaration(part).names().forEach(it -> tokensByName.put(it, new ArrayList<>())));
            for (int token = unit.header().endToken(); token < tokens.count(); token++) {
                List<Integer> same = tokens.isIdentifier(token) ? tokensByName.get(tokens.word(token)) : null;
                if (same != null) {
                    same.add(token);
                }
            }
        }
        return tokensByName.getOrDefault(name, List.of()).stream().mapToInt(Integer::intValue);
    }

    /** The token that declares the name, or -1. */
    private int nameToken(String name, int part) {
        boolean isRoutine = unit.part(part).kind().role() == Kind.Role.ROUTINE;
        return spelt(name)
                .filter(token ->
                        isIn(token, part) && token >= unit.declaration(part).afterAnnotations())
                .filter(token -> !isRoutine || tokens.is(token + 1, "("))
                .findFirst()
                .orElse(-1);
    }

    private boolean isIn(int token, int part) {
        return unit.declaration(part).firstToken() <= token
                && token < unit.declaration(part).endToken();
    }

    private boolean isUsed(String name, int part, int own) {
        if (unit.is(part, JavaFragmentKinds.FIELD)) {
            return spelt(name)
                    .anyMatch(token -> token != own && mayBeField(token) && (isIn(token, part) || !isAssigned(token)));
        } else if (unit.is(part, JavaFragmentKinds.METHOD)) {
            return spelt(name)
                    .anyMatch(token -> !isIn(token, part) && (followsTwoColons(token) || mayCall(token, part)));
        } else if (unit.is(part, JavaFragmentKinds.CONSTRUCTOR)) {
            // A class's only constructor, or one without parameters, is there to forbid instances, or for a framework.
            return unit.declaration(part).parameters().isEmpty()
                    || !isOverloaded(part)
                    || unit.outline().flavorOf(unit.part(part).container()) != TypeDeclarationKind.CLASS
                    || spelt(name)
                            .anyMatch(token -> !isIn(token, part)
                                    && (tokens.is(token + 1, ":") || tokens.is(token + 1, "<") || mayCall(token, part)))
                    || IntStream.range(0, tokens.count())
                            .anyMatch(token ->
                                    (tokens.is(token, "this") || tokens.is(token, "super")) && mayCall(token, part));
        }
        return spelt(name).anyMatch(token -> !isIn(token, part));
    }

    /** The tokens in other parts that may name a field. */
    IntStream mentionsOutside(String field, int part) {
        return spelt(field).filter(token -> !isIn(token, part) && mayBeField(token));
    }

    /** It is not a method's name, or a parameter of the member that it is in. */
    private boolean mayBeField(int token) {
        if (tokens.is(token + 1, "(") || tokens.is(token - 1, ".")) {
            return !tokens.is(token + 1, "(");
        }
        int user = unit.partAt(tokens.originalStart(token));
        if (user == Part.TOP || unit.part(user).kind().role() != Kind.Role.ROUTINE) {
            return true;
        }
        JavaDeclaration routine = unit.declaration(user);
        int body = routine.bodyToken() == JavaDeclaration.ABSENT ? routine.endToken() : routine.bodyToken();
        return spelt(tokens.word(token))
                .noneMatch(it -> routine.firstToken() <= it && it < body && it <= token && declaresParameter(it));
    }

    private boolean declaresParameter(int token) {
        int before = tokens.type(token - 1);
        return (tokens.is(token + 1, ",") || tokens.is(token + 1, ")"))
                && Set.of(
                                JavaLexer.IDENTIFIER,
                                JavaLexer.PRIMITIVE,
                                JavaLexer.GREATER,
                                JavaLexer.RBRACKET,
                                JavaLexer.ELLIPSIS)
                        .contains(before);
    }

    private boolean isAssigned(int token) {
        return tokens.is(token + 1, "=") && !tokens.is(token + 2, "=");
    }

    private boolean followsTwoColons(int token) {
        return (tokens.is(token - 1, ":") && tokens.is(token - 2, ":"))
                || (tokens.is(token - 1, ">") && !tokens.is(token + 1, "("));
    }

    /** Tells overloads apart only by the number of arguments. */
    private boolean mayCall(int name, int routine) {
        int user = unit.partAt(tokens.originalStart(name));
        boolean declaresOverload = user != Part.TOP
                && unit.part(user).kind().role() == Kind.Role.ROUTINE
                && name < unit.declaration(user).bodyToken();
        if (!tokens.is(name + 1, "(") || declaresOverload) {
            return false;
        }
        List<WrittenTypeName> parameters = unit.declaration(routine).parameters();
        if (!isOverloaded(routine) || parameters.stream().anyMatch(WrittenTypeName::varargs)) {
            return true;
        }
        int arguments = tokens.is(name + 2, ")") ? 0 : 1;
        for (int token = name + 2, depth = 0; token < tokens.count() && depth >= 0; token++) {
            if (depth == 0 && tokens.is(token, "<")) {
                // The commas after it may be between type arguments.
                return true;
            }
            arguments += depth == 0 && tokens.is(token, ",") ? 1 : 0;
            depth += tokens.isOpeningBracket(token)
                    ? 1
                    : tokens.is(token, ")") || tokens.is(token, "}") || tokens.is(token, "]") ? -1 : 0;
        }
        return arguments == parameters.size();
    }

    private boolean isOverloaded(int routine) {
        Part own = unit.part(routine);
        return unit.parts().stream()
                        .filter(it ->
                                it.names().equals(own.names()) && it.kind().equals(own.kind()))
                        .count()
                > 1;
    }
}
