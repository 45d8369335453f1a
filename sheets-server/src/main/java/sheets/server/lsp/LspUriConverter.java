package sheets.server.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.Location;
import sheets.core.files.disk.IoRefusal;
import sheets.core.model.Edition;
import sheets.core.model.Refusal;
import sheets.core.project.Project;
import sheets.service.documents.Document;
import sheets.service.documents.DocumentRange;

/** Converts between the client's URIs and the project's paths, and gives libraries' sources real files. Thread-safe. */
final class LspUriConverter {
    private final Project project;
    private final Optional<Path> libraryFolder;
    private final Map<String, String> opened = new ConcurrentHashMap<>();

    /** The project's folder as the client spells it, which may go through a link. */
    private volatile Path root;

    LspUriConverter(Project project) {
        this.project = project;
        root = project.root();
        libraryFolder = project.userProfile().cacheFolder().map(cache -> cache.resolve("sources"));
    }

    /** Throws an error for a URI outside the project. */
    String pathOf(String uri) {
        Path file = fileOf(uri).orElseThrow(() -> LspErrorFactory.invalid(uri + " is not the URI of a file."));
        Path base = findRootAbove(file)
                .filter(above -> !above.equals(file))
                .orElseThrow(() -> LspErrorFactory.invalid(uri + " is outside the project in " + project.root() + "."));
        return base.relativize(file).toString().replace(File.separatorChar, '/');
    }

    /** Makes the URIs in answers start as this one does. */
    void useSpellingOf(String uri) {
        fileOf(uri).flatMap(this::findRootAbove).ifPresent(spelt -> root = spelt);
    }

    /** Like {@link #pathOf}. Answers then repeat this URI exactly, since editors differ in what they escape. */
    String open(String uri) {
        String path = pathOf(uri);
        useSpellingOf(uri);
        opened.put(path, uri);
        return path;
    }

    boolean isLibrary(String uri) {
        return fileOf(uri)
                .flatMap(file -> libraryFolder.filter(file::startsWith))
                .isPresent();
    }

    String uriOf(String path) {
        String known = opened.get(path);
        return known != null ? known : root.resolve(path).toUri().toString();
    }

    String uriOf(Document document) {
        return document.origin() == Document.Origin.LIBRARY
                ? copyOf(document).toUri().toString()
                : uriOf(document.path());
    }

    Location locationOf(DocumentRange range) {
        return new Location(uriOf(range.document()), LspPositionConverter.rangeOf(range));
    }

    private Optional<Path> findRootAbove(Path file) {
        if (file.startsWith(root)) {
            return Optional.of(root);
        }
        for (Path above = file; above != null; above = above.getParent()) {
            try {
                if (Files.exists(above) && Files.isSameFile(above, project.root())) {
                    return Optional.of(above);
                }
            } catch (IOException unreadable) {
                return Optional.empty();
            }
        }
        return Optional.empty();
    }

    private static Optional<Path> fileOf(String uri) {
        try {
            URI parsed = URI.create(URI.create(uri).toASCIIString());
            return "file".equalsIgnoreCase(parsed.getScheme())
                    ? Optional.of(Path.of(parsed).normalize())
                    : Optional.empty();
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    /** The folder is named after the text, so versions of a library never share a file, and a copy is never stale. */
    private Path copyOf(Document library) {
        Path folder = libraryFolder
                .orElseThrow(() ->
                        new Refusal("There is no folder for copies of libraries' sources. Set HOME or XDG_CACHE_HOME."))
                .resolve(Edition.of(library.text()).toString());
        Path named = folder.resolve(library.path()).normalize();
        Path file = named.startsWith(folder) ? named : folder.resolve(requireNonNull(named.getFileName()));
        try {
            if (!Files.exists(file)) {
                Path partial =
                        Files.createTempFile(Files.createDirectories(requireNonNull(file.getParent())), null, null);
                Files.write(partial, library.text().getBytes(UTF_8));
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
                file.toFile().setReadOnly();
            }
            return file;
        } catch (IOException failure) {
            throw new IoRefusal("Cannot write " + file, failure);
        }
    }
}
