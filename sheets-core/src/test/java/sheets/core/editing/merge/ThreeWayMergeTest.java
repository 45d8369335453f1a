package sheets.core.editing.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.core.editing.merge.ThreeWayMerge.Side.MINE;
import static sheets.core.editing.merge.ThreeWayMerge.Side.THEIRS;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreeWayMergeTest {
    /** A letter stands for a line, and {@code <x=y>} for a clash. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        abcd | Xbcd  | abcY  | XbcY
        abcd | aXcd  | abYd  | aXYd
        abcd | aXcd  | aXcY  | aXcY
        abcd | acd   | abcYd | acYd
        abcd | aXbcd | aYcd  | aXYcd
        abcd | aXcd  | aYcZ  | a<X=Y>cZ
        abcd | acd   | aYcd  | a<=Y>cd
        abcd | abXcd | abYcd | ab<X=Y>cd
        abcd | ad    | abYcd | a<=bYc>d
        abcd | aXYcd | abYcd | a<XY=bY>cd
        abcd | XYZd  | aWcd  | X<Y=W>Zd
        """)
    void merges(String base, String mine, String theirs, String expected) {
        ThreeWayMerge merge = ThreeWayMerge.of(lines(base), lines(mine), lines(theirs));
        assertThat(merge.withConflictMarkers().replaceAll("(?m)^(.).*\n?", "$1"))
                .isEqualTo(expected);
        assertThat(merge.isClean()).isEqualTo(!expected.contains("<"));
        assertThat(ThreeWayMerge.hasConflictMarkers(merge.withConflictMarkers()))
                .isEqualTo(!merge.isClean());
    }

    @Test
    void preferringOneSideKeepsTheOthersOtherChanges() {
        ThreeWayMerge merge = ThreeWayMerge.of(lines("abcde"), lines("WaXcde"), lines("aYcdZ"));
        assertThat(merge.preferring(MINE)).isEqualTo(lines("WaXcdZ"));
        assertThat(merge.preferring(THEIRS)).isEqualTo(lines("WaYcdZ"));
        assertThat(merge.conflictingLines(THEIRS)).containsExactly(2);
    }

    @Test
    void noAddedLineIsLostAndAnUnchangedSideChangesNothing() {
        for (int seed = 0; seed < 3_000; seed++) {
            var random = new Random(seed);
            String base = lines("abcabdef");
            String mine = vary(base, "mine", random);
            String theirs = vary(base, "theirs", random);
            String both = ThreeWayMerge.of(base, mine, theirs).withConflictMarkers();

            assertThat((mine + "\n" + theirs).lines().filter(line -> line.length() > 1))
                    .as("seed " + seed)
                    .allSatisfy(added -> assertThat(both.lines()).containsOnlyOnce(added));
            assertThat(ThreeWayMerge.of(base, mine, base).withConflictMarkers()).isEqualTo(mine);
            assertThat(ThreeWayMerge.of(base, mine, mine).withConflictMarkers()).isEqualTo(mine);
        }
    }

    private static String vary(String base, String name, Random random) {
        List<String> lines = new ArrayList<>(base.lines().toList());
        for (int step = random.nextInt(5); step > 0; step--) {
            int at = random.nextInt(lines.size());
            switch (random.nextInt(3)) {
                case 0 -> lines.remove(at);
                case 1 -> lines.set(at, name + step);
                default -> lines.add(at, name + step);
            }
        }
        return String.join("\n", lines);
    }

    private static String lines(String letters) {
        return String.join("\n", letters.split(""));
    }

    @Test
    void aDraftTakesOnAFormattersLayout() {
        ThreeWayMerge merge = ThreeWayMerge.of(
                "    int f(){\n        return a+b;\n    }",
                "    int f(){\n        log();\n        return a+c;\n    }",
                "  int f() {\n    return a + b;\n  }");
        assertThat(merge.preferring(ThreeWayMerge.Side.THEIRS))
                .isEqualTo("  int f() {\n    log();\n    return a +c;\n  }");
        assertThat(ThreeWayMerge.of(
                                "{\n  a();\n  b();\n  c();\n  d();\n}",
                                "{\n  a(1);\n  b();\n  c();\n  d();\n}",
                                "{\n\ta();\n\tb();\n\tc();\n\td(2);\n}")
                        .preferring(ThreeWayMerge.Side.MINE))
                .isEqualTo("{\n\ta(1);\n\tb();\n\tc();\n\td(2);\n}");
        assertThat(ThreeWayMerge.of("a = 1;", "a = 2;", "a  = 3;").isClean()).isFalse();
    }
}
