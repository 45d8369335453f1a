package sheets.java.bind.javac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.model.Snapshot;
import sheets.java.build.BuildJdkLocator;
import sheets.java.build.BuildTool;
import sheets.java.build.InstalledJdk;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.TempJavaProject;

class OlderJdkClassPathTest {

    @ParameterizedTest
    @ValueSource(strings = {"8", "17"})
    void codeIsCheckedAgainstTheLibraryOfTheBuildsJdk(String level, @TempDir Path folder) throws IOException {
        Optional<InstalledJdk> seventeen;
        try (TempJavaProject tree = new TempJavaProject(folder)) {
            seventeen = new BuildJdkLocator(tree.read(Snapshot::site), false)
                    .of(new SourceSetBuildInfo(":main")
                            .add(Fact.TOOL, BuildTool.GRADLE)
                            .add(Fact.TOOLCHAIN, 17));
        }
        assumeTrue(seventeen.isPresent(), "JDK 17 is not installed");
        Path source = Files.writeString(folder.resolve("A.java"), """
                abstract class A<E> implements java.util.List<E>, java.util.Deque<E> {
                    Object addedIn21(java.util.List<E> list) { return list.getFirst(); }
                }""");

        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StringWriter errors = new StringWriter();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
            List<String> options = List.of("-source", level, "-Xlint:-options", "-proc:none");
            OlderJdkClassPath.use(seventeen.get(), options, files);
            compiler.getTask(errors, files, null, options, null, files.getJavaFileObjects(source))
                    .call();
        }
        assertThat(errors.toString()).contains("getFirst()", "1 error");
    }
}
