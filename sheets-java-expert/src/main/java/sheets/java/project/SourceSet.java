package sheets.java.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import sheets.java.build.InstalledJdk;

/**
 * Files that are compiled together, such as a module's main sources or its tests.
 *
 * @param name unique in the project, and the same from one run to the next
 * @param sees the names of the other sets whose classes it can use, the nearest first
 * @param generated folders of generated sources, which are on disk and not in the project
 * @param classPath its libraries, without the output of the project's own sets
 * @param complete whether the class path and the processors are all that the build uses
 * @param lacksOwnClasses whether its own packages have classes that are yet to be generated, or are not in Java
 * @param processorPath where its annotation processors are; empty if there are none, or they may not run
 * @param options for the running JDK's compiler: the language level, and any {@code --add-exports} or {@code -A}
 * @param platform the JDK whose classes it is compiled against, where that is older than the running one and no
 *     {@code --release} stands for it
 * @param compiles false if it needs a newer JDK than the running one
 */
public record SourceSet(
        String name,
        List<String> sees,
        List<Path> generated,
        List<Path> classPath,
        boolean complete,
        boolean lacksOwnClasses,
        List<Path> processorPath,
        List<String> options,
        Optional<InstalledJdk> platform,
        boolean compiles) {

    /** Whether Lombok is among the processors that may run. */
    public boolean usesLombok() {
        return SourceSetBuilder.lombokIn(processorPath).isPresent();
    }
}
