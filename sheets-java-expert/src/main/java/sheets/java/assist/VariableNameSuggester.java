package sheets.java.assist;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.type.TypeMirror;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaTokenList;

/**
 * Suggests names for a variable, the best first: {@code owners} for a {@code List<Owner>}, and {@code lastName} for
 * {@code owner.getLastName()}. There is always at least one, and none of them is a keyword or a taken name.
 */
public final class VariableNameSuggester {
    private static final Pattern WORD =
            Pattern.compile("\\p{Lu}+\\d*(?!\\p{Ll})|\\p{Lu}?[\\p{L}&&\\P{Lu}][\\p{L}\\d&&\\P{Lu}]*");
    private static final Pattern GENERIC = Pattern.compile("([^<]+)<(.*)>");
    private static final Pattern COLLECTION = Pattern.compile(".*(List|Set|Collection|Queue|Deque|Iterable|Stream)");
    private static final Set<String> WRAPPERS = Set.of("Optional", "AtomicReference", "WeakReference");

    /** In a method's name, these say how the value is obtained, and not what it is. */
    private static final Set<String> VERBS = Set.of(("get is to as of new create make build find load read parse fetch"
                    + " compute calculate resolve lookup require")
            .split(" "));

    private static final Set<String> PREPOSITIONS = Set.of("by", "for", "from", "with", "at", "in", "of", "or");

    /** Methods whose names say nothing about their results. */
    private static final Set<String> VAGUE = Set.of(("all instance value valueOf copyOf string list set array next"
                    + " apply call collect map filter orElse orElseGet orElseThrow nonNull default remove poll pop")
            .split(" "));

    private static final Map<String, String> BY_TYPE = Map.ofEntries(
            Map.entry("int", "i"),
            Map.entry("long", "l"),
            Map.entry("short", "i"),
            Map.entry("byte", "b"),
            Map.entry("boolean", "b"),
            Map.entry("Boolean", "b"),
            Map.entry("char", "c"),
            Map.entry("Class", "type"),
            Map.entry("Object", "o"));

    private VariableNameSuggester() {}

    public static List<String> forType(TypeMirror type, Set<String> taken) {
        return forWrittenType(TypeSourceFormatter.SIMPLE.of(type), taken);
    }

    /** For a type as it is written in the source, such as {@code java.util.List<Owner>}. */
    public static List<String> forWrittenType(String type, Set<String> taken) {
        return free(fromType(type), taken);
    }

    /** For a variable that holds the value of an expression. */
    public static List<String> forExpression(Tree expression, TypeMirror type, Set<String> taken) {
        return free(Stream.concat(fromExpression(expression), fromType(TypeSourceFormatter.SIMPLE.of(type))), taken);
    }

    /** For the variable of a loop over an array or a collection: {@code pet} for {@code owner.getPets()}. */
    public static List<String> forElementOf(String collectionName, TypeMirror elementType, Set<String> taken) {
        return free(
                Stream.concat(
                        fromMethod(collectionName).flatMap(VariableNameSuggester::singular),
                        fromType(TypeSourceFormatter.SIMPLE.of(elementType))),
                taken);
    }

    private static List<String> free(Stream<String> names, Set<String> taken) {
        List<String> legal = names.filter(SourceVersion::isName).distinct().toList();
        List<String> all = legal.isEmpty() ? List.of("value") : legal;
        List<String> unused = all.stream().filter(it -> !taken.contains(it)).toList();
        return unused.isEmpty() ? List.of(TypeSourceFormatter.unique(all.get(0), new HashSet<>(taken))) : unused;
    }

    private static Stream<String> fromExpression(Tree tree) {
        if (tree instanceof ParenthesizedTree it) {
            return fromExpression(it.getExpression());
        } else if (tree instanceof TypeCastTree it) {
            return Stream.concat(fromType(it.getType().toString()), fromExpression(it.getExpression()));
        } else if (tree instanceof ArrayAccessTree it) {
            return fromExpression(it.getExpression()).flatMap(VariableNameSuggester::singular);
        } else if (tree instanceof MethodInvocationTree call) {
            String name = nameOf(call.getMethodSelect());
            boolean takesElement = Set.of("get", "getFirst", "getLast", "remove", "poll", "pop")
                    .contains(name);
            return takesElement && call.getMethodSelect() instanceof MemberSelectTree select
                    ? fromExpression(select.getExpression()).flatMap(VariableNameSuggester::singular)
                    : fromMethod(name);
        } else if (tree instanceof LiteralTree it && it.getValue() instanceof String text) {
            return text.matches("\\p{L}+([ _-]\\p{L}+){0,2}") ? endings(wordsOf(text)) : Stream.of();
        }
        return tree instanceof MemberReferenceTree ? Stream.of() : endings(wordsOf(nameOf(tree)));
    }

    private static String nameOf(Tree tree) {
        return tree instanceof MemberSelectTree select
                ? select.getIdentifier().toString()
                : tree instanceof IdentifierTree simple ? simple.getName().toString() : "";
    }

    private static Stream<String> fromMethod(String name) {
        List<String> all = wordsOf(name);
        List<String> words = all.stream()
                .skip(!all.isEmpty() && VERBS.contains(all.get(0)) ? 1 : 0)
                .takeWhile(word -> !PREPOSITIONS.contains(word))
                .toList();
        return VAGUE.contains(name) || VAGUE.contains(camelCase(words)) ? Stream.of() : endings(words);
    }

    private static Stream<String> fromType(String written) {
        String type = written.replaceAll("@[\\w.]+|\\?\\s*(extends|super)\\b|\\s", "")
                .replace("...", "[]")
                .replaceAll("[\\w$]+\\.", "");
        Matcher generic = GENERIC.matcher(type);
        if (type.endsWith("[]")) {
            String element = type.replace("[]", "");
            return element.matches("[a-z]+") ? Stream.of(element + "s") : plurals(element);
        } else if (!generic.matches()) {
            return BY_TYPE.containsKey(type) ? Stream.of(BY_TYPE.get(type)) : endings(wordsOf(type));
        }
        String outer = generic.group(1);
        Stream<String> ofArgument = COLLECTION.matcher(outer).matches()
                ? plurals(generic.group(2))
                : WRAPPERS.contains(outer) ? fromType(generic.group(2)) : Stream.of();
        return Stream.concat(ofArgument.filter(name -> name.length() > 2), fromType(outer));
    }

    private static Stream<String> plurals(String type) {
        return endings(wordsOf(type.replaceFirst("<.*", "")))
                .map(name ->
                        name.matches(".*(s|x|ch|sh)") ? name + "es" : name.replaceFirst("(?<![aeiou])y$", "ie") + "s");
    }

    private static Stream<String> singular(String name) {
        String one = name.matches(".+(List|Set|Array)")
                ? name.replaceFirst("(List|Set|Array)$", "")
                : name.replaceFirst("(?<=[cC]hild)ren$|(?<=ss|x|ch|sh)es$|(?<![su])s$", "")
                        .replaceFirst(name.endsWith("ies") ? "ie$" : "(?!)", "y");
        return one.equals(name) ? Stream.of() : Stream.of(one);
    }

    /** The whole name, then without its first word, and so on. */
    private static Stream<String> endings(List<String> words) {
        List<String> names = new ArrayList<>();
        for (int first = 0; first < words.size(); first++) {
            names.add(camelCase(words.subList(first, words.size())));
        }
        return names.stream();
    }

    private static List<String> wordsOf(String name) {
        return WORD.matcher(name)
                .results()
                .map(MatchResult::group)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    private static String camelCase(List<String> words) {
        var name = new StringBuilder();
        for (String word : words) {
            name.append(name.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1));
        }
        return name.toString();
    }

    /** The words in a part that a new variable there could clash with, or hide. */
    public static Set<String> takenIn(SplitJavaFile unit, int part) {
        JavaTokenList tokens = unit.tokens();
        return IntStream.range(unit.declaration(part).firstToken(), unit.ownEndToken(part))
                .filter(token -> tokens.isIdentifier(token) && !tokens.is(token - 1, ".") && !tokens.is(token + 1, "("))
                .mapToObj(tokens::word)
                .collect(Collectors.toSet());
    }
}
