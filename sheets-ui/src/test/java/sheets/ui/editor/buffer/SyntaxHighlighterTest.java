package sheets.ui.editor.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.core.expert.StyledToken;
import sheets.core.project.ExpertRegistryFactory;

class SyntaxHighlighterTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
pom.xml        | <a><!-- one\\ntwo --></a> | COMMENT | two -->
ci.yml         | key: "value" # why       | COMMENT | # why
app.properties | # why\\nkey=value         | COMMENT | # why
bin/run        | #!/bin/sh\\nif true       | KEYWORD | if
a.json         | {"a": true}              | KEYWORD | true
""")
    void filesWithAndWithoutAnExpertGetColours(String path, String escaped, StyledToken.Style style, String expected) {
        String text = escaped.replace("\\n", "\n");
        assertThat(new SyntaxHighlighter(ExpertRegistryFactory.load(warning -> {}))
                        .of(path, text).stream()
                                .filter(token -> token.style() == style)
                                .map(token -> text.substring(token.start(), token.end()))
                                .collect(Collectors.joining()))
                .contains(expected);
    }
}
