package sheets.java.bind.javac;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import sheets.java.build.InstalledJdk;
import sheets.java.build.ProjectBuildFiles;

/** Makes the running JDK's compiler use the class library of an older JDK. */
final class OlderJdkClassPath {
    /** There are few JDKs on a machine, so each image stays open. */
    private static final Map<InstalledJdk, FileSystem> IMAGES = new HashMap<>();

    private OlderJdkClassPath() {}

    /** @param options the compiler's options. At language level 8 the compiler does not use modules. */
    static void use(InstalledJdk jdk, List<String> options, StandardJavaFileManager files) throws IOException {
        if (jdk.feature() <= 8) {
            Path lib = jdk.home().resolve(Files.isDirectory(jdk.home().resolve("jre")) ? "jre/lib" : "lib");
            List<Path> jars = Stream.of(lib, lib.resolve("ext"))
                    .flatMap(ProjectBuildFiles::childrenOf)
                    .filter(file -> file.toString().endsWith(".jar"))
                    .toList();
            files.setLocationFromPaths(StandardLocation.PLATFORM_CLASS_PATH, jars);
        } else if (options.contains("8")) {
            try (Stream<Path> modules = Files.list(imageOf(jdk).getPath("/modules"))) {
                files.setLocationFromPaths(StandardLocation.PLATFORM_CLASS_PATH, modules.toList());
            }
        } else {
            files.setLocationFromPaths(StandardLocation.SYSTEM_MODULES, List.of(jdk.home()));
        }
    }

    private static synchronized FileSystem imageOf(InstalledJdk jdk) throws IOException {
        FileSystem image = IMAGES.get(jdk);
        if (image == null) {
            image = FileSystems.newFileSystem(
                    URI.create("jrt:/"), Map.of("java.home", jdk.home().toString()));
            IMAGES.put(jdk, image);
        }
        return image;
    }
}
