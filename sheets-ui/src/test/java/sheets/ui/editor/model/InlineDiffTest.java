package sheets.ui.editor.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import sheets.core.expert.StyledToken;
import sheets.core.git.review.ReviewHunk;

class InlineDiffTest {
    private static final String LICENCE = "/*\n" + " * terms\n".repeat(10) + " */";
    private static final List<StyledToken> TOKENS =
            List.of(new StyledToken(0, LICENCE.length(), StyledToken.Style.COMMENT));
    private static final String HEADER = LICENCE + "\npackage p;\nimport a.New;";
    private static final InlineDiff EDITED = InlineDiff.within(
            List.of(new ReviewHunk(13, 13, List.of(" package p;", "-import a.Old;", "+import a.New;"))),
            HEADER.lines().toList(),
            1);

    @Test
    void anUnchangedCommentIsLeftOutAsAWhole() {
        InlineDiff diff = EDITED.shortened(TOKENS, false);

        assertThat(diff.text()).isEqualTo("⋯ 12 lines\npackage p;\nimport a.Old;\nimport a.New;");
        assertThat(diff.hunkStarts()).containsExactly(2);
        assertThat(diff.hunkNear(0)).isZero();
    }

    @Test
    void theLicenceOfANewFileIsLeftOut() {
        InlineDiff added = InlineDiff.of(List.of(
                new ReviewHunk(0, 1, HEADER.lines().map(line -> "+" + line).toList())));

        assertThat(added.shortened(TOKENS, true).text()).isEqualTo("⋯ 12 lines\npackage p;\nimport a.New;");
        assertThat(added.shortened(TOKENS, false)).isEqualTo(added);
    }

    @Test
    void aRemovedLineIsFoundInTheTextThatHadIt() {
        InlineDiff diff = EDITED.shortened(TOKENS, false);
        int offset = HEADER.indexOf("import");

        assertThat(diff.locate(3, HEADER, 1)).contains(new InlineDiff.LineInText(HEADER, offset));
        assertThat(diff.locate(2, HEADER, 1)).contains(new InlineDiff.LineInText(HEADER.replace("New", "Old"), offset));
        assertThat(diff.locate(0, HEADER, 1)).isEmpty();
    }
}
