package sheets.java.assist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariableNameSuggesterTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HttpServletRequest              | httpServletRequest servletRequest request
            URLConnection                   | urlConnection connection
            java.util.List<? extends Owner> | owners list
            Set<Map.Entry<K, V>>            | entries set
            List<T>                         | list
            Optional<Pet>                   | pet optional
            Log4jLogger                     | log4jLogger logger
            Box[]                           | boxes
            byte[]                          | bytes
            Class<?>                        | type
            Package                         | value
            Visit                           | visit2
            """)
    void namesAVariableAfterItsType(String type, String names) {
        assertThat(VariableNameSuggester.forWrittenType(type, Set.of("visit"))).containsExactly(names.split(" "));
    }
}
