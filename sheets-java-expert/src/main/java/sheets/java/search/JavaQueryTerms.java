package sheets.java.search;

import java.util.List;
import java.util.stream.Stream;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;
import sheets.core.term.TermDeclaration.Argument;
import sheets.java.lex.JavaKeywordTable;
import sheets.java.split.JavaModifier;

/** Java's query terms. One class binds them all, since every command declares them and a lambda costs start-up time. */
public final class JavaQueryTerms implements TermDeclaration.Binder {

    /** Marks the pattern term, the only one that needs more than an index look-up. */
    private static final char PATTERN = '$';

    private final char facet;

    private JavaQueryTerms(char facet) {
        this.facet = facet;
    }

    public static List<TermDeclaration> declarations() {
        return List.of(
                declare(
                        "uses",
                        "IDENTIFIER",
                        IndexedWordRoles.USES,
                        "has this identifier in its own code, comments and strings aside; may be a glob"),
                declare(
                        "package",
                        "PACKAGE",
                        IndexedWordRoles.PACKAGE,
                        "is in exactly this package; a glob such as shop.* finds those below it"),
                declare(
                        "annotated",
                        "ANNOTATION",
                        IndexedWordRoles.ANNOTATED,
                        "is itself declared with this annotation: Deprecated, @Deprecated or java.lang.Deprecated"),
                declare(
                        "modifier",
                        "MODIFIER",
                        IndexedWordRoles.MODIFIER,
                        "has this modifier, written or implied (interface methods are public), or is package-private"),
                declare(
                        "returns",
                        "TYPE",
                        IndexedWordRoles.RETURNS,
                        "is a method that returns this type, by simple name without type arguments: List, int[], void"),
                declare(
                        "param",
                        "TYPE",
                        IndexedWordRoles.PARAM,
                        "has a parameter or record component of this type, by simple name; String... is String[]"),
                declare(
                        "throws",
                        "TYPE",
                        IndexedWordRoles.THROWS,
                        "names this type in its throws clause, by simple name"),
                declare(
                        "pattern",
                        "CODE",
                        PATTERN,
                        "has code of this form, where $x is any expression, name or type: \"$a.equals($b)\""));
    }

    private static TermDeclaration declare(String key, String parameter, char facet, String help) {
        return new TermDeclaration(
                key, parameter, help, TermDeclaration.Dependency.THE_FRAGMENT_ALONE, new JavaQueryTerms(facet));
    }

    @Override
    public Term bind(Argument argument) {
        String value = argument.text().strip();
        return switch (facet) {
            case PATTERN -> PatternQueryTerm.bind(argument);
            case IndexedWordRoles.USES ->
                new IdentifierQueryTerm(term(argument, "use the identifier ", identifier(argument, value)), value);
            case IndexedWordRoles.PACKAGE -> term(argument, "are in the package ", packageName(argument, value));
            case IndexedWordRoles.MODIFIER -> term(argument, "are ", modifier(argument, value));
            case IndexedWordRoles.ANNOTATED ->
                term(argument, "are annotated @", type(argument, value.startsWith("@") ? value.substring(1) : value));
            case IndexedWordRoles.RETURNS -> term(argument, "return ", type(argument, value));
            case IndexedWordRoles.PARAM -> term(argument, "take a parameter of type ", type(argument, value));
            default -> term(argument, "declare that they throw ", type(argument, value));
        };
    }

    private Term term(Argument argument, String phrase, String word) {
        return Term.indexed(
                phrase + word, argument.snapshot().index(JavaWordIndexSentinel.NAME), facet, word, List.of());
    }

    private static String identifier(Argument argument, String value) {
        if (JavaKeywordTable.isReserved(value)) {
            throw argument.mistake(value + " is a keyword, not an identifier; search for it with text:", List.of());
        }
        if (!isWordOrGlob(value)) {
            throw argument.mistake(
                    "uses: takes one identifier, such as total; search for longer text with text:", List.of());
        }
        return value;
    }

    private static String packageName(Argument argument, String value) {
        if (!isWordOrGlob(value.replace(".", ""))) {
            throw argument.mistake("expected the name of a package, such as java.util or java.*", List.of());
        }
        return value;
    }

    private static String modifier(Argument argument, String value) {
        var known = Stream.of(JavaModifier.values()).map(JavaModifier::word).toList();
        if (!known.contains(value)) {
            throw argument.mistake("unknown modifier \"" + value + "\"", known);
        }
        return value;
    }

    /** Reduces {@code java.util.List<String>...} to {@code List[]}. */
    private static String type(Argument argument, String value) {
        var outsideArguments = new StringBuilder();
        int depth = 0;
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            depth += c == '<' ? 1 : 0;
            if (depth == 0 && !Character.isWhitespace(c)) {
                outsideArguments.append(c);
            }
            depth -= c == '>' && depth > 0 ? 1 : 0;
        }
        String erased = outsideArguments.toString().replace("...", "[]");
        String simple = erased.substring(erased.lastIndexOf('.') + 1);
        if (!isWordOrGlob(withoutDimensions(simple))) {
            throw argument.mistake("expected the name of a type, such as List or int[]", List.of());
        }
        return simple;
    }

    private static String withoutDimensions(String type) {
        return type.replace("[]", "");
    }

    private static boolean isWordOrGlob(String value) {
        for (int at = 0; at < value.length(); at = value.offsetByCodePoints(at, 1)) {
            int c = value.codePointAt(at);
            if (c != '*' && c != '?' && !Character.isJavaIdentifierPart(c)) {
                return false;
            }
        }
        return !value.isEmpty();
    }
}
