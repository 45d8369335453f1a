package sheets.java.edit;

import java.util.Map;
import sheets.core.expert.TextRules;

/** The editor's rules for typing Java: comment marker, quotes and live templates. */
public final class JavaCommentQuoteAndTemplateRules {
    public static final TextRules RULES = new TextRules(
            "//",
            "",
            "\"'",
            true,
            Map.of(
                    "fori", "for (int ${i} = 0; ${i} < ${count}; ${i}++) {\n\t${}\n}",
                    "iter", "for (var ${item} : ${items}) {\n\t${}\n}",
                    "ifn", "if (${value} == null) {\n\t${}\n}",
                    "inn", "if (${value} != null) {\n\t${}\n}",
                    "tryc", "try {\n\t${}\n} catch (${Exception} ${e}) {\n\tthrow new IllegalStateException(${e});\n}",
                    "thr", "throw new ${IllegalStateException}(${});",
                    "sout", "System.out.println(${});",
                    "psf", "private static final ${int} ${NAME} = ${};",
                    "psvm", "public static void main(String[] args) {\n\t${}\n}"));

    private JavaCommentQuoteAndTemplateRules() {}
}
