package sheets.java.split;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.java.JavaSampleTexts;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;

class SplitPropertyTest {
    private static final String PIECES =
            "class A ¦enum E ¦record R¦@interface I ¦package p¦import ¦module m¦static ¦int ¦a¦B "
                    + "¦{¦{¦}¦}¦(¦)¦[¦]¦<¦>¦;¦;¦,¦.¦=¦@¦@A ¦non-¦sealed ¦throws ¦default ¦\n¦\n\n¦\n    ¦\r¦ ¦// c\n¦/* c */¦/** d */"
                    + "¦/*¦\"¦\\u007b¦#¦\n=======\n¦\n<<<<<<< a\n¦\n>>>>>>> b\n¦\n}¦*/¦*";

    @Test
    void anyTextGivesPartsThatNestAndLeaveNothingOut() {
        Random random = new Random(JavaSampleTexts.SEED);
        for (int round = 0; round < 30_000; round++) {
            checkShape(JavaSampleTexts.jumble(random, PIECES, 1 + random.nextInt(30)));
        }
    }

    @Test
    void soDoesAnyDamageToASample() {
        Random random = new Random(JavaSampleTexts.SEED);
        for (Source source : JavaSampleTexts.all()) {
            String text = source.text();
            assertThat(JavaSampleTexts.split(text).parts())
                    .noneMatch(part -> part.kind().is(JavaFragmentKinds.UNKNOWN));
            for (int round = 0; round < 200; round++) {
                int from = random.nextInt(text.length() + 1);
                int to = Math.min(text.length(), from + random.nextInt(20));
                checkShape(text.substring(0, from)
                        + JavaSampleTexts.jumble(random, PIECES, random.nextInt(3))
                        + text.substring(to));
            }
        }
    }

    @Test
    void validCodeSplitsAlikeOnOneLineAndOnMany() {
        for (Source source : JavaSampleTexts.all()) {
            JavaTokenList tokens = FastJavaScanner.scan(source.text());
            List<String> words =
                    IntStream.range(0, tokens.count()).mapToObj(tokens::word).toList();
            assertThat(addresses(String.join(" ", words))).isEqualTo(addresses(source.text()));
            assertThat(addresses(String.join("\n", words))).isEqualTo(addresses(source.text()));
        }
    }

    @Test
    void nestingStopsAtTheLimit() {
        assertThat(JavaSampleTexts.split("class N {".repeat(20_000) + "}".repeat(20_000))
                        .parts())
                .hasSize(Part.MAX_DEPTH);
        assertThat(addresses("class D { int x = " + "(".repeat(100_000) + ")".repeat(100_000) + "; int y; }"))
                .containsExactly("D", "D#x", "D#y");
    }

    /** At this size, anything worse than linear time would not finish. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "(",
                "{",
                "}",
                "(}",
                "{\n ",
                "a<",
                "a.",
                "@a ",
                "a,",
                "a\n",
                "/**/",
                "// c\n",
                "int a;/**/",
                "@a\n=======\n",
                "\n<<<<<<<\n=======\n>>>>>>>",
                "\n a()\n}"
            })
    void longRunsOfOneThingAreSplit(String piece) {
        for (String before : List.of("", "class A { ", "class A { int a = ", "enum A { ")) {
            String text = before + piece.repeat(100_000);
            assertThat(JavaSampleTexts.split(text).parts().stream()
                            .mapToInt(Part::end)
                            .max())
                    .hasValue(text.stripTrailing().length());
        }
    }

    private static List<String> addresses(String text) {
        return JavaSampleTexts.split(text).parts().stream()
                .map(Part::address)
                .filter(address -> !address.isEmpty())
                .toList();
    }

    private static void checkShape(String text) {
        String replay = JavaSampleTexts.REPLAY + ": " + text;
        List<Part> parts;
        try {
            parts = JavaSampleTexts.split(text).parts();
        } catch (RuntimeException crash) {
            throw new AssertionError(replay, crash);
        }
        Map<Integer, Integer> reached = new HashMap<>();
        char[] outside = text.toCharArray();
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            int limit = part.container() == Part.TOP
                    ? text.length()
                    : parts.get(part.container()).membersEnd();
            boolean fits = reached.getOrDefault(part.container(), 0) <= part.start()
                    && part.start() < part.membersEnd()
                    && part.membersEnd() <= part.end()
                    && part.end() <= limit;
            assertThat(fits).as("%s\n%s", replay, part).isTrue();
            reached.put(part.container(), part.end());
            reached.put(i, part.start() + 1);
            Arrays.fill(outside, part.start(), part.end(), ' ');
        }
        assertThat(FastJavaScanner.scan(new String(outside)).text()).as(replay).isBlank();
    }
}
