package sheets.core.files.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ec4j.core.EditorConfigLoader;
import org.ec4j.core.PropertyTypeRegistry;
import org.ec4j.core.Resource;
import org.ec4j.core.model.Ec4jPath;
import org.ec4j.core.model.EditorConfig;
import org.ec4j.core.model.Property;
import org.ec4j.core.model.Section;
import org.ec4j.core.model.Version;
import org.ec4j.core.parser.ErrorHandler;
import sheets.core.expert.EncodingSupport;
import sheets.core.files.text.DecodedFile;
import sheets.core.text.LineIndex;

/** Reads the {@code charset} settings of a project's own EditorConfig files. A malformed file is ignored. */
final class EditorConfigCharsets {
    private final String fileName;
    private final EncodingSupport.ProjectFiles files;
    private final Map<String, Optional<EditorConfig>> byFolder = new HashMap<>();

    EditorConfigCharsets(String fileName, EncodingSupport.ProjectFiles files) {
        this.fileName = fileName;
        this.files = files;
    }

    Optional<Charset> charsetOf(String path) {
        for (int end = path.length(); end > 0; ) {
            int nameStart = path.lastIndexOf('/', end - 1) + 1;
            Optional<EditorConfig> config = byFolder.computeIfAbsent(path.substring(0, nameStart), this::load);
            if (config.isPresent()) {
                Optional<String> value = lastCharset(config.get(), path.substring(nameStart));
                if (value.isPresent() || config.get().isRoot()) {
                    return value.flatMap(EditorConfigCharsets::charsetNamed);
                }
            }
            end = nameStart - 1;
        }
        return Optional.empty();
    }

    private Optional<EditorConfig> load(String folder) {
        Optional<DecodedFile> file = files.read(folder + fileName).flatMap(bytes -> DecodedFile.detect(bytes, null));
        if (file.isEmpty()) {
            return Optional.empty();
        }
        try {
            var loader = EditorConfigLoader.of(Version.CURRENT, PropertyTypeRegistry.default_(), ErrorHandler.IGNORING);
            String text = LineIndex.withLf(file.get().text());
            return Optional.of(loader.load(Resource.Resources.ofString(fileName, text)));
        } catch (IOException | RuntimeException malformed) {
            return Optional.empty();
        }
    }

    private static Optional<String> lastCharset(EditorConfig config, String relativePath) {
        String value = null;
        for (Section section : config.getSections()) {
            Property charset = section.getProperties().get("charset");
            if (charset != null && section.match(Ec4jPath.Ec4jPaths.of(Path.of(relativePath)))) {
                value = charset.getSourceValue();
            }
        }
        return Optional.ofNullable(value);
    }

    private static Optional<Charset> charsetNamed(String name) {
        try {
            return Optional.of(name.equalsIgnoreCase("utf-8-bom") ? UTF_8 : Charset.forName(name));
        } catch (IllegalArgumentException unsetOrUnknown) {
            return Optional.empty();
        }
    }
}
