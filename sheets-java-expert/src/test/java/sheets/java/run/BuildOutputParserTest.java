package sheets.java.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.core.project.ExpertRegistryFactory;
import sheets.java.project.TempJavaProject;
import sheets.service.build.BuildOutputCollector;

class BuildOutputParserTest {
    private static final String SOURCE = """
            package p;
            class CartTest {
                int field = one();
                @Test void adds() {
                    Runnable r = () ->
                        one();
                }
                int one() { return 1; }
                class Inner {
                    @Test void deep() {}
                }
            }
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [ERROR] /ci/a b/m/src/p/CartTest.java:[5,9] cannot find symbol~[ERROR]   symbol:   class X | error adds 5 cannot find symbol: class X
            [WARNING] C:\\ci\\m\\src\\p\\CartTest.java:[3,1] old                           | warning field 3 old
            `    [javac] src/p/CartTest.java:8: warning: [cast] redundant`                 | warning one 8 [cast] redundant
            /ci/m/src/p/CartTest.java:8: error: ';' expected                               | error one 8 ';' expected
            /elsewhere/q/CartTest.java:8: error: not ours                                  |
            [ERROR] p.CartTest.adds(int)[2] -- Time elapsed: 0.0 s <<< FAILURE!            | failed-test adds 0
            [ERROR] p.CartTest$Inner.deep  Time elapsed: 0.0 s  <<< ERROR!                 | failed-test deep 0
            adds(p.CartTest)  Time elapsed: 0 sec  <<< FAILURE!                            | failed-test adds 0
            [ERROR] Tests run: 1, Failures: 1, Time elapsed: 0.1 s <<< FAILURE! -- in p.CartTest |
            [ERROR]   CartTest.adds:6->one:8 expected: <1>                                 | failed-test adds 6 expected: <1>
            [ERROR]   CartTest.adds:6 ~Expecting:~  1~to be 2~[INFO] done                  | failed-test adds 6 Expecting: 1 to be 2
            [ERROR] p.Sub.adds -- Time elapsed: 0 s <<< FAILURE!~java.lang.AssertionError: ~~Expecting:~  1~ at p.CartTest.adds(CartTest.java:6) | failed-test adds 6 Expecting: 1; frame adds 6 java.lang.AssertionError: Expecting: 1
            [ERROR] p.CartTest -- Time elapsed: 0 s <<< ERROR!~x.BadException: no          | failed-test CartTest 0 x.BadException: no
            1. WARNING in /ci/m/src/p/CartTest.java (at line 8)~ int one()~ ^^^~Unused     | warning one 8 Unused
            runner 7: src/p/CartTest.java:8: error: no                                     | error one 8 no
            INFO CartTest.java:8 - a logger's line                                         |
            `    p.CartTest.one() line: 8`                                                 | frame one 8
            CartTest > Inner > deep() FAILED                                               | failed-test deep 0
            `    java.lang.AssertionError at CartTest.java:6`                              | failed-test adds 6 java.lang.AssertionError
            Caused by: x.y.BadException: no~ at app//p.CartTest.lambda$adds$0(CartTest.java:6) ~[a.jar] | frame adds 6 x.y.BadException: no
            at m@1.0/p.CartTest.<init>(CartTest.java:3)                                    | frame field 3
            at p.CartTest$1.run(CartTest.java:6)                                           | frame adds 6
            at p.CartTest.one(CartTest.java:5)                                             | frame one 0
            at p.CartTest.one(Unknown Source)                                              | frame one 0
            at q.CartTest.one(CartTest.java:8)                                             |
            """)
    void aLineLeadsToItsFragment(String output, String expected, @TempDir Path folder) throws IOException {
        try (TempJavaProject tree = new TempJavaProject(folder).write("m/src/p/CartTest.java", SOURCE)) {
            JavaBuildSupport builder = new JavaBuildSupport();
            BuildOutputCollector transcript = new BuildOutputCollector(ExpertRegistryFactory.load(warning -> {}));
            transcript.accept(output.replace('~', '\n'));
            List<String> lines = transcript.lines();
            String found = tree.read(snapshot -> builder.clues(snapshot, lines).stream()
                    .map(clue -> clue.sort() + " "
                            + snapshot.get(clue.fragment()).name() + " " + clue.line() + " " + clue.message())
                    .collect(Collectors.joining("; ")));
            assertThat(found.strip()).isEqualTo(expected == null ? "" : expected);
        }
    }
}
