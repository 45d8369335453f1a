package sheets.ui.look;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CliMessageGuiAdapterTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Run `sheets trust` first.                | Choose Build › Trust This Project first.
            It failed. `sheets trust` asks again.    | It failed. Choose Ask Again to retry.
            `sheets build` makes them.               | Build › Build makes them.
            make one with `sheets sheet new NAME`.   | make one with Sheet › New Sheet.
            Close it, and run `git fsck $1`.         | Close it, and run “git fsck $1” in a terminal.
            Give a parameter as `int count`.         | Give a parameter as `int count`.
            """)
    void aCommandBecomesItsMenuItem(String shared, String shown) {
        assertThat(CliMessageGuiAdapter.of(shared)).isEqualTo(shown);
    }
}
