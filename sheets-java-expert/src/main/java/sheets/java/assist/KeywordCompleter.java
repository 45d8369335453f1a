package sheets.java.assist;

import java.util.Set;
import sheets.java.bind.javac.TypeSourceFormatter;

/** Offers the keywords that fit the position. */
record KeywordCompleter(CompletionList list, CompletionRanker ranker) {
    private static final String PRIMITIVES = "int boolean long double char byte float short";
    private static final String CLASSES = "class interface enum record";
    private static final Set<String> COMMON =
            Set.of("return if for new this try throw private public static final void class int import".split(" "));
    private static final Set<String> BEFORE_A_SPACE = Set.of((CLASSES
                    + " new throw case import package extends implements permits throws instanceof private public"
                    + " protected static final abstract sealed void var assert yield")
            .split(" "));

    void add(CompletionExpectation expected) {
        CompletionPosition position = list.position();
        for (String keyword : keywordsAt(position).split(" ", -1)) {
            if (!keyword.isEmpty() && keyword.startsWith(position.word())) {
                double score = ranker.ofUses(keyword) + (COMMON.contains(keyword) ? 2 : 0) + gainOf(keyword, expected);
                String text = BEFORE_A_SPACE.contains(keyword) && !position.isFollowedBy(" ") ? keyword + " " : keyword;
                list.add(
                        position.word().isEmpty() ? -1 : score,
                        CompletionList.KEYWORD,
                        keyword,
                        keyword,
                        "",
                        CompletionList.Insertion.of(text),
                        "");
            }
        }
    }

    private static String keywordsAt(CompletionPosition position) {
        BackwardTokenReader reader = position.reader();
        return switch (position.sort()) {
            case OPERATOR -> "instanceof";
            case CLAUSE ->
                reader.classKeyword(position.before()) == BackwardTokenReader.NONE
                        ? "throws default"
                        : "extends implements permits";
            case TOP_LEVEL -> "public import package final abstract sealed " + CLASSES;
            case BOUND -> "extends super";
            case ANNOTATION -> "interface";
            case IMPORT -> "static";
            case CLASS_BODY ->
                "private public protected static final void abstract default synchronized volatile"
                        + " transient native sealed " + CLASSES + " " + PRIMITIVES;
            case TYPE -> "final var " + PRIMITIVES;
            case NEW -> PRIMITIVES;
            case STATEMENT ->
                (reader.isAny(position.before(), "}") ? "else catch finally " : "else ")
                        + "return if for new this throw try while switch case default break continue do final var super"
                        + " assert synchronized yield " + CLASSES + " " + PRIMITIVES;
            case EXPRESSION, ANNOTATION_ELEMENT ->
                "new null this true false super switch throw var final " + PRIMITIVES;
            default -> "";
        };
    }

    private double gainOf(String keyword, CompletionExpectation expected) {
        boolean wantsObject =
                expected.types().stream().anyMatch(type -> !type.getKind().isPrimitive());
        boolean wantsBoolean = expected.types().stream()
                .anyMatch(type -> TypeSourceFormatter.SIMPLE.of(type).equalsIgnoreCase("boolean"));
        BackwardTokenReader reader = list.position().reader();
        int before = list.position().before();
        boolean isCompared = reader.isAny(before, "=") && reader.isAny(before - 1, "=", "!");
        int owner = reader.isAny(before, "}")
                ? reader.statementStart(reader.openBracket(before - 1) - 1)
                : BackwardTokenReader.NONE;
        boolean fits = switch (keyword) {
            case "true", "false" -> wantsBoolean && !reader.isAny(before - 1, "if", "while");
            case "null" -> wantsObject && isCompared;
            case "else" -> reader.isAny(owner, "if", "else");
            case "catch", "finally" -> reader.isAny(owner, "try", "catch");
            case "case", "default", "break" ->
                reader.isAny(reader.statementStart(reader.openBracket(before) - 1), "switch");
            default -> false;
        };
        if (fits) {
            return CompletionRanker.HAS_EXPECTED_TYPE + 1;
        }
        return !wantsObject ? 0 : keyword.equals("new") ? 2 : keyword.equals("null") ? 3.5 : 0;
    }
}
