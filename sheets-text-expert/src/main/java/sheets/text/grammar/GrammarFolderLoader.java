package sheets.text.grammar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import sheets.core.expert.ExpertFolders;
import sheets.core.expert.LanguageExpert;
import sheets.core.model.Refusal;
import sheets.core.text.ClasspathTextReader;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.LineIndex;

/** Reads the folders that hold a descriptor and a grammar. */
public final class GrammarFolderLoader implements ExpertFolders {
    private static final int LARGEST_FILE = 4 << 20;

    @Override
    public List<LanguageExpert> bundled(Consumer<String> warnings) {
        return Stream.of("json", "sql")
                .map(name -> expert(
                        name,
                        name + '/',
                        file -> ClasspathTextReader.read(GrammarFolderLoader.class, name + '/' + file),
                        List.of(),
                        warnings))
                .toList();
    }

    @Override
    public LanguageExpert read(Path folder, Function<byte[], Optional<String>> decoder, Consumer<String> warnings) {
        try (Stream<Path> files = Files.list(folder)) {
            List<String> grammars = files.map(file -> String.valueOf(file.getFileName()))
                    .filter(file -> file.endsWith(".g4") && !file.startsWith("."))
                    .sorted()
                    .toList();
            return expert(
                    String.valueOf(folder.getFileName()),
                    folder + folder.getFileSystem().getSeparator(),
                    file -> textOf(folder.resolve(file), decoder),
                    grammars,
                    warnings);
        } catch (IOException failure) {
            throw new Refusal("Cannot read it: " + EnglishPhrases.causeOf(failure) + ".", failure);
        }
    }

    private static LanguageExpert expert(
            String name, String prefix, UnaryOperator<String> read, List<String> found, Consumer<String> warnings) {
        String text = read.apply(LanguageDescriptor.FILE);
        var descriptor = new LanguageDescriptor(prefix + LanguageDescriptor.FILE, text);
        Map<String, String> grammars = new LinkedHashMap<>();
        for (String file : descriptor.grammars.isEmpty() ? found : descriptor.grammars) {
            grammars.put(prefix + file, read.apply(file));
        }
        return new GrammarExpert(name, descriptor, text, grammars, warnings);
    }

    private static String textOf(Path file, Function<byte[], Optional<String>> decoder) {
        try {
            if (Files.size(file) > LARGEST_FILE || !Files.isRegularFile(file)) {
                throw new Refusal(file + " is not a file of at most 4 MB.");
            }
            return LineIndex.withLf(decoder.apply(Files.readAllBytes(file))
                    .orElseThrow(() -> new Refusal(file + " is not text. Save it as UTF-8.")));
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot read " + file + ": " + EnglishPhrases.causeOf(failure) + ". A language's folder holds "
                            + LanguageDescriptor.FILE + " and its grammar.",
                    failure);
        }
    }
}
