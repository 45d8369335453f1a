package sheets.java.build;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

public enum BuildTool {
    MAVEN,
    GRADLE;

    public String title() {
        return this == MAVEN ? "Maven" : "Gradle";
    }

    List<String> fileNames() {
        return this == MAVEN
                ? List.of(EffectivePom.FILE_NAME)
                : List.of("build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts");
    }

    /** The command that starts the tool in a folder: the nearest wrapper script, or else the installed tool. */
    public List<String> launcher(Path root, String folder) {
        boolean windows = File.separatorChar == '\\';
        String program = this == MAVEN ? "mvn" : "gradle";
        String ending = !windows ? "" : this == MAVEN ? ".cmd" : ".bat";
        for (String above : ProjectBuildFiles.upFrom(folder)) {
            Path wrapper = root.resolve(above + program + "w" + ending);
            if (Files.isRegularFile(wrapper)) {
                // Unpacking an archive often loses the execute permission.
                return windows || Files.isExecutable(wrapper)
                        ? List.of(wrapper.toString())
                        : List.of("sh", wrapper.toString());
            }
        }
        return List.of(program + ending);
    }
}
