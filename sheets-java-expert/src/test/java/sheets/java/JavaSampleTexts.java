package sheets.java;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;

/** The texts that tests share. */
public final class JavaSampleTexts {
    public static final Path TESTDATA = Path.of(System.getProperty("sheets.checkout"), "testdata");
    public static final long SEED = Long.getLong("sheets.seed", 1L);
    public static final String REPLAY = "replay with -Dsheets.seed=" + SEED;

    private JavaSampleTexts() {}

    /** Every Java file under {@code testdata}. All are valid. */
    public static List<Source> all() {
        try (Stream<Path> files = Files.walk(TESTDATA)) {
            return files.filter(file -> file.toString().endsWith(".java"))
                    .sorted()
                    .map(file -> read(TESTDATA.relativize(file).toString()))
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static Source read(String path) {
        Charset charset =
                path.contains("shift-jis") ? Charset.forName("MS932") : path.contains("latin1") ? ISO_8859_1 : UTF_8;
        try {
            return new Source(
                    path, new String(Files.readAllBytes(TESTDATA.resolve(path)), charset).replace("\uFEFF", ""));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static Outline split(String text) {
        return new JavaExpert().split(new Source("src/Sample.java", text));
    }

    /** Pieces drawn at random, from a list with {@code ¦} between them. */
    public static String jumble(Random random, String pieces, int count) {
        String[] choices = pieces.split("¦", -1);
        return random.ints(count, 0, choices.length).mapToObj(i -> choices[i]).collect(Collectors.joining());
    }

    public static String textOf(Outline outline, Part part) {
        return outline.source().text().substring(part.start(), part.end());
    }

    /** The index of the first part with this name, or else of the first that begins with this text. */
    public static int find(Outline outline, String name) {
        List<Part> parts = outline.parts();
        return IntStream.concat(
                        IntStream.range(0, parts.size())
                                .filter(i -> parts.get(i).names().contains(name)),
                        IntStream.range(0, parts.size())
                                .filter(i -> textOf(outline, parts.get(i)).startsWith(name)))
                .findFirst()
                .orElseThrow();
    }
}
