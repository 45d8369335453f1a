package sheets.java.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ec4j.core.EditorConfigLoader;
import org.ec4j.core.PropertyTypeRegistry;
import org.ec4j.core.Resource;
import org.ec4j.core.ResourcePath;
import org.ec4j.core.ResourcePropertiesService;
import org.ec4j.core.model.Version;
import org.ec4j.core.parser.ErrorHandler;

/** What a project's {@code .editorconfig} files say about one file. */
record EditorConfigSettings(Map<String, String> values) {

    /** Files above the project's root are not read. If one is malformed, there are no settings. */
    static EditorConfigSettings of(Path root, String path) {
        Map<String, String> values = new HashMap<>();
        try {
            ResourcePropertiesService.builder()
                    .rootDirectory(ResourcePath.ResourcePaths.ofPath(root, UTF_8))
                    .loader(EditorConfigLoader.of(
                            Version.CURRENT, PropertyTypeRegistry.default_(), ErrorHandler.IGNORING))
                    .build()
                    .queryProperties(Resource.Resources.ofPath(root.resolve(path), UTF_8))
                    .getProperties()
                    .forEach((name, property) ->
                            values.put(name, property.getSourceValue().toLowerCase(Locale.ROOT)));
        } catch (IOException | RuntimeException malformed) {
            values.clear();
        }
        return new EditorConfigSettings(values);
    }

    boolean is(String name, String value) {
        return value.equals(values.get(name));
    }

    Optional<Integer> number(String name) {
        return Optional.ofNullable(values.get(name))
                .filter(value -> value.matches("[1-9]\\d{0,2}"))
                .map(Integer::valueOf);
    }
}
