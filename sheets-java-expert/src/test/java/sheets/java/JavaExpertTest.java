package sheets.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sheets.core.expert.IndexSentinel;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Source;

class JavaExpertTest {

    @Test
    void isFoundAsAService() {
        assertThat(ServiceLoader.load(LanguageExpert.class)).hasExactlyElementsOfTypes(JavaExpert.class);
    }

    @Test
    void importsAProjectWithoutAntlrOrJavaParser() throws Exception {
        URL[] withoutLibraries = Stream.of(JavaExpert.class, LanguageExpert.class, Importer.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(withoutLibraries, ClassLoader.getPlatformClassLoader())) {
            Supplier<?> importer = (Supplier<?>)
                    loader.loadClass(Importer.class.getName()).getConstructor().newInstance();
            assertThat(importer.get())
                    .hasToString("[java, true, 9, true, true, A, package-private, size, package-private]");
        }
    }

    /** Does all that an import does with the expert. */
    public static final class Importer implements Supplier<Object>, IndexSentinel.Words {
        private final List<Object> seen = new ArrayList<>();

        @Override
        public Object get() {
            LanguageExpert expert = new JavaExpert();
            Collections.addAll(
                    seen, expert.name(), expert.claims("A.java"), expert.kinds().size());
            Collections.addAll(
                    seen,
                    !expert.terms().isEmpty(),
                    expert.encodings().buildFileNames().contains("pom.xml"));
            expert.sentinels().get(0).index(expert.split(new Source("A.java", "class A { int size; }")), this);
            return seen;
        }

        @Override
        public void add(int part, char facet, String text, int start, int end) {
            seen.add(text.substring(start, end));
        }

        @Override
        public void addToAll(char facet, String word) {
            seen.add(word);
        }
    }
}
