package sheets.java.split;

import static org.assertj.core.api.Assertions.assertThat;

import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.java.JavaSampleTexts;

/** Checks a split against a text in which each part is marked {@code «kind:like this»}. */
final class SplitAssertions {

    private SplitAssertions() {}

    static void check(String marked) {
        String text = marked.replaceAll("«\\w+:|»", "");
        assertThat(draw(JavaSampleTexts.split(text))).isEqualTo(marked);
    }

    private static String draw(Outline outline) {
        String text = outline.source().text();
        StringBuilder picture = new StringBuilder();
        for (int at = 0; at <= text.length(); at++) {
            for (Part part : outline.parts()) {
                picture.append(part.end() == at ? "»" : "").append(part.start() == at ? "«" + part.kind() + ":" : "");
            }
            picture.append(text, at, Math.min(at + 1, text.length()));
        }
        return picture.toString();
    }
}
