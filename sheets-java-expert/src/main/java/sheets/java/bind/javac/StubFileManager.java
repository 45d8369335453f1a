package sheets.java.bind.javac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Kind;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.SourceSet;

/** Gives the compiler the project's files as stubs, created on demand. It writes nothing to disk. */
final class StubFileManager extends ForwardingJavaFileManager<StandardJavaFileManager> {
    private static final Location PATCH = StandardLocation.locationFor("PROJECT_PATCH");

    private JavaProgramSnapshot program;
    private final Map<List<Object>, Iterable<JavaFileObject>> jdkPackages;
    private final String root;
    private final Map<String, Map<String, String>> types;
    private final @Nullable String patchedModule;
    private final Map<String, StubbedSourceFile> read = new HashMap<>();
    private final Set<String> given = new HashSet<>();

    StubFileManager(JavacResourcePool.Libraries libraries, JavaProgramSnapshot program, SourceSet set) {
        super(libraries.files());
        jdkPackages = libraries.jdkPackages();
        this.program = program;
        root = program.snapshot().site().root().toUri().getPath();
        types = program.typesFor(set);
        patchedModule = systemModuleOf(program, set);
    }

    /** The JDK's own sources compile only as a patch of the running JDK's module. */
    private static @Nullable String systemModuleOf(JavaProgramSnapshot program, SourceSet set) {
        return program.project()
                .moduleInfoOf(set)
                .map(file -> program.unit(file).header().moduleName())
                .filter(name -> (name.startsWith("java.") || name.startsWith("jdk."))
                        && ModuleFinder.ofSystem().find(name).isPresent())
                .orElse(null);
    }

    /** Takes the texts of files from another program, which must have the same top-level types. */
    void use(JavaProgramSnapshot next) {
        program = next;
    }

    /** Whether a file was passed to the compiler, rather than found by it. */
    boolean wasGiven(StubbedSourceFile stubbed) {
        return given.contains(stubbed.file().path());
    }

    /** What the compiler has read, by path. */
    Map<String, StubbedSourceFile> read() {
        return read;
    }

    JavaFileObject given(StubbedSourceFile stubbed) {
        read.put(stubbed.file().path(), stubbed);
        given.add(stubbed.file().path());
        return new ProjectSource(stubbed.file().path(), "");
    }

    /** Null for a library's source or a generated one. */
    @Nullable
    StubbedSourceFile stubbedSourceOf(@Nullable FileObject file) {
        return file != null ? read.get(file.getName()) : null;
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        if (location.getName().startsWith(StandardLocation.SYSTEM_MODULES.name())) {
            List<Object> key = List.of(location, packageName, Set.copyOf(kinds), recurse);
            Iterable<JavaFileObject> known = jdkPackages.get(key);
            if (known == null) {
                known = super.list(location, packageName, kinds, recurse);
                jdkPackages.put(key, known);
            }
            return known;
        }
        boolean isPatch = PATCH.equals(location);
        if (!isPatch && (location != StandardLocation.SOURCE_PATH || patchedModule != null)) {
            return super.list(location, packageName, kinds, recurse);
        }
        List<JavaFileObject> files = new ArrayList<>();
        if (kinds.contains(JavaFileObject.Kind.SOURCE)) {
            String prefix = packageName.isEmpty() ? "" : packageName + ".";
            types.getOrDefault(packageName, Map.of())
                    .forEach((name, path) -> files.add(new ProjectSource(path, prefix + name)));
            if (!isPatch) {
                super.list(location, packageName, kinds, recurse).forEach(files::add);
            }
        }
        return files;
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return file instanceof ProjectSource text ? text.binaryName : super.inferBinaryName(location, file);
    }

    @Override
    public boolean isSameFile(FileObject a, FileObject b) {
        return a.toUri().equals(b.toUri());
    }

    @Override
    public boolean hasLocation(Location location) {
        if (location == StandardLocation.PATCH_MODULE_PATH || PATCH.equals(location)) {
            return patchedModule != null;
        }
        return location == StandardLocation.SOURCE_PATH ? patchedModule == null : super.hasLocation(location);
    }

    @Override
    public boolean contains(Location location, FileObject file) throws IOException {
        return file instanceof ProjectSource
                ? PATCH.equals(location) || location == StandardLocation.SOURCE_PATH
                : !PATCH.equals(location) && super.contains(location, file);
    }

    @Override
    public @Nullable JavaFileObject getJavaFileForInput(Location location, String name, JavaFileObject.Kind kind)
            throws IOException {
        boolean ours =
                PATCH.equals(location) || location == StandardLocation.SOURCE_PATH || location.isOutputLocation();
        return ours ? null : super.getJavaFileForInput(location, name, kind);
    }

    @Override
    public @Nullable Location getLocationForModule(Location location, String name) throws IOException {
        if (location == StandardLocation.PATCH_MODULE_PATH) {
            return name.equals(patchedModule) ? PATCH : null;
        }
        return super.getLocationForModule(location, name);
    }

    @Override
    public @Nullable Location getLocationForModule(Location location, JavaFileObject file) throws IOException {
        if (file instanceof ProjectSource) {
            return location == StandardLocation.PATCH_MODULE_PATH ? PATCH : null;
        }
        return super.getLocationForModule(location, file);
    }

    @Override
    public Iterable<Set<Location>> listLocationsForModules(Location location) throws IOException {
        boolean patches = location == StandardLocation.PATCH_MODULE_PATH && patchedModule != null;
        return patches ? List.of(Set.of(PATCH)) : super.listLocationsForModules(location);
    }

    @Override
    public String inferModuleName(Location location) throws IOException {
        return PATCH.equals(location) ? requireNonNull(patchedModule) : super.inferModuleName(location);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
            Location location, String name, JavaFileObject.Kind kind, @Nullable FileObject sibling) {
        return new InMemoryOutput(name.replace('.', '/') + kind.extension, kind);
    }

    @Override
    public FileObject getFileForOutput(
            Location location, String packageName, String name, @Nullable FileObject sibling) {
        return new InMemoryOutput(packageName.replace('.', '/') + "/" + name, JavaFileObject.Kind.OTHER);
    }

    /** From Java 18 on, the superclass would write to disk for this method and the next. */
    @SuppressWarnings("MissingOverride")
    public JavaFileObject getJavaFileForOutputForOriginatingFiles(
            Location location, String name, JavaFileObject.Kind kind, FileObject... origins) {
        return getJavaFileForOutput(location, name, kind, null);
    }

    @SuppressWarnings("MissingOverride")
    public FileObject getFileForOutputForOriginatingFiles(
            Location location, String packageName, String name, FileObject... origins) {
        return getFileForOutput(location, packageName, name, null);
    }

    /** The libraries stay open for the next compilation. */
    @Override
    public void close() {}

    private static URI uriOf(String scheme, String path) {
        try {
            return new URI(scheme, null, path, null);
        } catch (URISyntaxException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private final class ProjectSource extends SimpleJavaFileObject {
        private final String path;
        private final String binaryName;

        ProjectSource(String path, String binaryName) {
            // Use the real path, from which Lombok looks for its settings.
            super(uriOf("file", root + path), Kind.SOURCE);
            this.path = path;
            this.binaryName = binaryName;
        }

        @Override
        public String getName() {
            return path;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return read.computeIfAbsent(
                            path, any -> program.interfaceOf(program.file(path).orElseThrow()))
                    .text();
        }
    }

    /** An in-memory file for the output of an annotation processor. */
    private static final class InMemoryOutput extends SimpleJavaFileObject {
        private @Nullable ByteArrayOutputStream bytes;

        InMemoryOutput(String path, Kind kind) {
            super(uriOf("scratch", "/" + path), kind);
        }

        @Override
        public OutputStream openOutputStream() {
            bytes = new ByteArrayOutputStream();
            return bytes;
        }

        @Override
        public Writer openWriter() {
            return new OutputStreamWriter(openOutputStream(), UTF_8);
        }

        @Override
        public InputStream openInputStream() throws IOException {
            if (bytes == null) {
                throw new NoSuchFileException(getName());
            }
            return new ByteArrayInputStream(bytes.toByteArray());
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) throws IOException {
            return new String(openInputStream().readAllBytes(), UTF_8);
        }
    }
}
