package sheets.core.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.FilePatch;
import sheets.core.change.Transaction;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Splice;

class PatchTest extends LineProjectFixture {
    @Test
    void renamedFragmentsAndFilesKeepTheirIdsAndOtherBytes() throws IOException {
        String bytes = "three caf\u00e9\r\nfour one\rfive 5\n";
        Files.writeString(root.resolve("b.lines"), bytes, ISO_8859_1);
        Files.setPosixFilePermissions(root.resolve("b.lines"), PosixFilePermissions.fromString("rwx------"));
        project.catchUp(Progress.UNSEEN);
        List<FragmentId> ids = ids("L#one", "L#four", "b.lines");

        Commit commit = apply(patch(
                renaming("a.lines", "one", "uno"),
                renaming("b.lines", "one", "uno").movedTo("c.lines")));

        assertThat(commit.results()).isEqualTo(ids.subList(0, 2));
        assertThat(ids("L#uno", "L#four", "c.lines")).isEqualTo(ids);
        assertThat(bytesOf("c.lines")).isEqualTo(bytes.replace("one", "uno"));
        assertThat(Files.isExecutable(root.resolve("c.lines"))).isTrue();
        assertThat(root.resolve("b.lines")).doesNotExist();

        reopen();
        apply(Change.Travel.UNDO);
        assertThat(ids("L#one", "L#four", "b.lines")).isEqualTo(ids);
        assertThat(bytesOf("b.lines")).isEqualTo(bytes);
        assertThat(root.resolve("c.lines")).doesNotExist();

        apply(Change.Travel.REDO);
        assertThat(ids("L#uno", "L#four", "c.lines")).isEqualTo(ids);
    }

    @Test
    void aMovedFragmentTakesItsIdThereAndBack() throws IOException {
        write("b.lines", "three 3\n");
        project.catchUp(Progress.UNSEEN);
        List<FragmentId> ids = ids("L#one", "L#two", "L#three");

        apply(patch(
                splicing("a.lines", new Splice(0, 6, "")),
                splicing("b.lines", new Splice(0, 0, "uno 1\n")).receiving(ids.get(0))));
        assertThat(ids("L#uno", "L#two", "L#three")).isEqualTo(ids);

        apply(Change.Travel.UNDO);
        assertThat(ids("L#one", "L#two", "L#three")).isEqualTo(ids);
        assertThat(bytesOf("a.lines") + bytesOf("b.lines")).isEqualTo("one 1\ntwo 2\nthree 3\n");

        apply(Change.Travel.REDO);
        assertThat(ids("L#uno", "L#two", "L#three")).isEqualTo(ids);
    }

    @Test
    void undoMindsOnlyTheFragmentsThatThePatchChanged() throws IOException {
        write("a.lines", "one x\ntwo 2\nthree x\n");
        project.catchUp(Progress.UNSEEN);
        apply(patch(renaming("a.lines", "x", "yy")));

        write("a.lines", "zero 0\none yy\ntwo 2222\nthree yy!\n");
        assertThatThrownBy(() -> apply(Change.Travel.UNDO)).hasMessageContaining("L#three has changed since");

        write("a.lines", "zero 0\none yy\ntwo 2222\nthree yy\n");
        project.catchUp(Progress.UNSEEN);
        apply(Change.Travel.UNDO);
        assertThat(bytesOf("a.lines")).isEqualTo("zero 0\none x\ntwo 2222\nthree x\n");
    }

    @Test
    void aPreviewIsADiffAndChangesNothing() throws IOException {
        String diff = project.preview(
                Transaction.of("Step", patch(renaming("a.lines", "two", "dos").movedTo("z.lines"))));

        assertThat(diff).isEqualTo("--- a/a.lines\n+++ b/z.lines\n@@ -1,2 +1,2 @@\n one 1\n-two 2\n+dos 2\n");
        assertThat(bytesOf("a.lines")).isEqualTo(textOf("a.lines")).isEqualTo("one 1\ntwo 2\n");
        assertThatThrownBy(() -> apply(Change.Travel.UNDO)).hasMessageContaining("nothing to undo");
    }

    @Test
    void itRefusesOverADraftAStaleFileOrATakenPath() throws IOException {
        Change patch = patch(renaming("a.lines", "two", "dos"));
        project.drafts().put(draft("one two"));
        assertThatThrownBy(() -> apply(patch)).hasMessageContaining("drafts").hasMessageContaining("L#one");
        project.drafts().discard(draft(""));

        write("b.lines", "three 3\n");
        assertThatThrownBy(() -> apply(patch(splicing("a.lines").movedTo("b.lines"))))
                .hasMessageContaining("There is a file b.lines already");

        write("a.lines", "two 2\n");
        assertThatThrownBy(() -> apply(patch)).hasMessageContaining("a.lines has changed since");
    }

    private static Change patch(FilePatch... files) {
        return new Change.Patch(List.of(files));
    }

    private FilePatch splicing(String path, Splice... splices) {
        return read(snapshot -> FilePatch.of(snapshot.resolve(path), List.of(splices)));
    }

    private FilePatch renaming(String path, String old, String name) {
        return splicing(
                path,
                Pattern.compile(old)
                        .matcher(textOf(path))
                        .results()
                        .map(match -> new Splice(match.start(), match.end(), name))
                        .toArray(Splice[]::new));
    }

    private List<FragmentId> ids(String... addresses) {
        return Stream.of(addresses).map(this::id).toList();
    }

    private String bytesOf(String path) throws IOException {
        return Files.readString(root.resolve(path), ISO_8859_1);
    }
}
