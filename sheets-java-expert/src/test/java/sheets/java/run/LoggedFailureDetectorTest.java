package sheets.java.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoggedFailureDetectorTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            test  | true  | [INFO] BUILD SUCCESS                                                          | No test ran.
            test  | true  | [INFO] Tests run: 0, Failures: 0, Errors: 0, Skipped: 0                       | No test ran.
            test  | true  | [WARNING] Tests run: 2, Failures: 0, Errors: 0, Skipped: 2                    | No test ran: 2 tests were
            test  | true  | [INFO] No tests to run.~Tests run: 2, Failures: 0, Errors: 0, Skipped: 1      | passes
            test  | true  | [ERROR] Tests run: 2, Failures: 1, Errors: 1, Skipped: 0~[INFO] BUILD SUCCESS | 2 tests failed
            test  | true  | Tests run: 2, Failures: 1, Errors: 0, Skipped: 0, Time elapsed: 1 s~Tests run: 1, Failures: 0, Errors: 0, Skipped: 0, Flakes: 1 | passes
            test  | true  | Application run failed~Tests run: 1, Failures: 0, Errors: 0, Skipped: 0       | passes
            test  | false | ok 12 checks                                                                  | passes
            test  | false | [INFO] Tests are skipped.                                                     | No test ran.
            check | false | 3 tests completed, 1 failed                                                   | 1 test failed
            build | true  | [ERROR] /a/B.java:[1,2] no~[INFO] BUILD SUCCESS                               | The build reported errors
            build | true  | [INFO] BUILD FAILURE                                                          | The build reported errors
            build | true  | [WARNING] /a/B.java:[1,2] old~[INFO] BUILD SUCCESS                            | passes
            run   | true  | APPLICATION FAILED TO START                                                   | The program logged a failure
            serve | false | ERROR 1 --- [main] o.s.boot.SpringApplication : Application run failed        | The program logged a failure
            run   | true  | Application run failed~Started App in 1.2 seconds (process running for 9)     | passes
            run   | true  | java.io.IOException: handled~ at p.A.main(A.java:1)                           | passes
            """)
    void statusZeroIsNotAlwaysASuccess(String command, boolean planned, String output, String expected) {
        LoggedFailureDetector check = new LoggedFailureDetector(command, planned);
        Stream.of(output.split("~")).forEach(check::read);
        assertThat(check.failure().orElse("passes")).startsWith(expected);
    }
}
