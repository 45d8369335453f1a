package sheets.java.assist;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import sheets.core.text.Indentation;
import sheets.java.bind.source.SplitJavaFile;

/** Expands a template that is written like those of {@link TextRules#abbreviations}. */
final class CompletionTemplate {
    /** Stands for code that is copied as it is. */
    static final String CODE = "%s";

    private static final Pattern PARAMETER = Pattern.compile("\\$\\{([^}]*)}");

    private CompletionTemplate() {}

    /**
     * A completion can select only one range, so it selects the first parameter that occurs once.
     *
     * @param from where in the file the replaced text starts, which is at the word or before it
     */
    static CompletionList.Insertion expand(String template, String code, CompletionList list, int from) {
        CompletionPosition position = list.position();
        SplitJavaFile unit = position.unit();
        String indent = Indentation.of(unit.text().substring(unit.text().lastIndexOf('\n', from - 1) + 1, from));
        String step = list.indentStep();
        String laidOut = template.replace("\t", step).replaceAll("\n(?!\n)", "\n" + indent);
        UnaryOperator<String> plain =
                text -> PARAMETER.matcher(text).replaceAll("$1").replace(CODE, code);
        String text = plain.apply(laidOut);
        int replaced = position.start() - from;
        return PARAMETER
                .matcher(laidOut)
                .results()
                .filter(it -> laidOut.indexOf(it.group()) == laidOut.lastIndexOf(it.group()))
                .findFirst()
                .map(it -> new CompletionList.Insertion(
                        text,
                        plain.apply(laidOut.substring(0, it.start())).length(),
                        it.group(1).length(),
                        replaced,
                        List.of()))
                .orElseGet(() -> CompletionList.Insertion.of(text).replacing(replaced));
    }
}
