package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;
import sheets.cli.remote.RequestFuzzTarget;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramSvgCodec;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.expert.ExpertFolders;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Source;
import sheets.core.files.text.DecodedFile;
import sheets.core.model.Refusal;
import sheets.core.project.ArchiveDumpRestoreService;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.project.profile.SettingsAndKeyBindings;
import sheets.core.query.Query;
import sheets.core.storage.tables.WordIndexBuilder;

/** The parsers as targets for Jazzer, which {@code bin/fuzz} runs. Each may refuse its input, and must do nothing worse. */
public final class ParserFuzzTargets {
    private static final ExpertRegistry EXPERTS = ExpertRegistryFactory.load(Map.of(), warning -> {
        throw new AssertionError(warning);
    });
    private static String target;
    private static Path scratch;

    private ParserFuzzTargets() {}

    public static void fuzzerInitialize(String[] arguments) {
        target = arguments[0];
        scratch = Path.of(arguments[1]);
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        run(target, input, scratch);
    }

    static void run(String parser, byte[] input, Path folder) throws IOException {
        String text = new String(input, UTF_8);
        try {
            switch (parser) {
                case "java" -> split("A.java", text);
                case "query" -> Query.parse(text, EXPERTS).hints();
                case "archive" ->
                    ArchiveDumpRestoreService.read(Files.write(folder.resolve("a.sheets"), input), EXPERTS)
                            .close();
                case "profile" -> {
                    Files.write(folder.resolve(".sheetsrc"), input);
                    SettingsAndKeyBindings.load(folder, Map.of(), "Linux");
                }
                case "descriptor" -> describe(input, folder);
                case "diagram" -> DiagramSvgCodec.of(DiagramTextCodec.parse(text), DiagramColorPalette.LIGHT);
                case "socket" -> {
                    try {
                        RequestFuzzTarget.read(input);
                    } catch (IOException cutShort) {
                        return;
                    }
                }
                default -> throw new IllegalArgumentException(parser);
            }
        } catch (Refusal refused) {
            assertThat(refused.getMessage()).isNotBlank();
        }
    }

    /** The guard around an expert turns its crash, or parts that overlap, into a warning. */
    private static void split(String path, String text) {
        CrashSafeExpertWrapper language = EXPERTS.forPath(path);
        language.split(new Source(path, text))
                .ifPresent(outline -> language.sentinels()
                        .forEach(sentinel -> language.index(sentinel, outline, new WordIndexBuilder())));
        language.highlight(path, text);
    }

    private static void describe(byte[] descriptor, Path folder) throws IOException {
        Path language = Files.createDirectories(folder.resolve("tiny"));
        Files.writeString(
                language.resolve("Tiny.g4"),
                "grammar Tiny; file: line* EOF; line: WORD '=' WORD; WORD: [a-z]+; SPACE: [ \\n] -> skip;");
        Files.write(language.resolve("language.txt"), descriptor);
        LanguageExpert expert = ServiceLoader.load(ExpertFolders.class)
                .findFirst()
                .orElseThrow()
                .read(language, bytes -> DecodedFile.detect(bytes, null).map(DecodedFile::text), warning -> {});
        expert.kinds();
        expert.editing().textRules();
        expert.claims("a.tiny");
    }
}
