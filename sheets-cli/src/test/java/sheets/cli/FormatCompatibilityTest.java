package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramSvgCodec;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureShapeKind;

/** What format version 1 stored opens whole. The files in {@code testdata/format-1} are never made again. */
class FormatCompatibilityTest {
    private static final Path KEPT = CliSandbox.CHECKOUT.resolve("testdata/format-1");

    @TempDir
    Path root;

    @Test
    void theStoreOpensWithoutARebuild() throws IOException {
        CliSandbox project = files();
        project.write(".sheets/store.mv.db", Files.readAllBytes(KEPT.resolve("store.mv.db")));
        assertThat(project.attempt(new byte[0], "sync").err()).isEmpty();
        assertWhole(project);
        project.run("undo");
        assertThat(project.run("show", "Till#sum")).contains("return 1;");
    }

    @Test
    void theArchiveRecreatesTheProject() throws IOException {
        var project = new CliSandbox(root);
        Files.createDirectory(root.resolve(".sheets"));
        project.run("undump", KEPT.resolve("project.sheets").toString());
        assertThat(project.files()).isEqualTo(new CliSandbox(KEPT.resolve("project")).files());
        assertWhole(project);
    }

    @Test
    void theSharedSheetAndItsDiagramOpenInAFreshClone() {
        CliSandbox project = CliSandbox.copyOf(KEPT.resolve("project"), root);
        assertThat(project.listed("tour.md")).contains("Till#sum()", "Till#cents");
        project.run("check");
        Diagram diagram = DiagramTextCodec.parse(
                DiagramSvgCodec.diagramIn(project.read("tour-plan.svg")).orElseThrow());
        assertThat(diagram.all().map(DiagramFigure::form)).containsOnly(FigureShapeKind.values());
        assertThat(diagram.layers()).extracting(Diagram.Layer::locked).containsExactly(false, true);
        assertThat(diagram.valueOf(diagram.find("a").orElseThrow(), FigureProperty.FILL))
                .isEqualTo("red");
    }

    private CliSandbox files() {
        var project = new CliSandbox(root);
        new CliSandbox(KEPT.resolve("project")).files().forEach(project::write);
        return project;
    }

    private static void assertWhole(CliSandbox project) {
        assertThat(project.column("kind", "sheet", "show", "Work"))
                .containsExactly("method", "note", "separator", "diagram");
        assertThat(project.run("sheet", "show", "Work")).contains("return 2;", "Café ☕");
        assertThat(project.listed("Fields")).containsExactly("Till#cents");
        assertThat(project.run("sheet", "show", "Before")).contains("return 1;");
        assertThat(project.run("attr", "Till#sum", "owner")).contains("billing");
        project.run("check");
    }
}
