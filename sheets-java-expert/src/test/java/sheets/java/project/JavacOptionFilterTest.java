package sheets.java.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavacOptionFilterTest {
    private static final int RUNNING = Runtime.version().feature();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -source 1.5                                        | -source 8 -Xlint:-options
            --release 11 -Werror -Xplugin:Any -Akey=v -A=      | --release 11 -Xlint:-options -Akey=v
            --release NOW                                      | -source NOW -Xlint:-options
            --release 11 --enable-preview                      | -source NOW --enable-preview
            --release 8 --add-exports java.base/sun.nio.ch=app | -source 9 -Xlint:-options --add-exports=java.base/sun.nio.ch=ALL-UNNAMED
            --add-exports=mine/p=app --add-modules=mine,java.sql --release | --add-modules=java.sql
            """)
    void theRunningCompilerTakesWhatIsLeft(String given, String left, @TempDir Path folder) throws IOException {
        List<String> options = JavacOptionFilter.of(words(given), RUNNING).options();
        assertThat(options).isEqualTo(words(left));

        Path file = Files.writeString(folder.resolve("A.java"), "class A {}");
        String[] arguments = Stream.concat(options.stream(), Stream.of("-proc:none", file.toString()))
                .toArray(String[]::new);
        var errors = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments))
                .as("%s", errors)
                .isZero();
    }

    private static List<String> words(String text) {
        return List.of(text.replace("NOW", String.valueOf(RUNNING)).split(" "));
    }
}
