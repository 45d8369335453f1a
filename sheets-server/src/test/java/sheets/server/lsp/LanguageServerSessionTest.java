package sheets.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.server.lsp.TestEditor.errorIn;
import static sheets.server.lsp.TestEditor.places;
import static sheets.server.lsp.TestEditor.string;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import sheets.core.expert.Assistant;
import sheets.core.expert.Assistant.Signature;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;

/** Uses an expert that knows nothing of whole files, and whose signatures take until they are abandoned. */
class LanguageServerSessionTest extends SessionTestBase {
    private static final String LIST = "fruit.list";
    private static final Kind LINE = new Kind("line", Kind.Role.DATA);

    private final Semaphore started = new Semaphore(0);
    private final Semaphore stopped = new Semaphore(0);

    @Override
    List<LanguageExpert> moreExperts() {
        return List.of(new ListExpert());
    }

    @Test
    void anExpertThatAnswersWithMembersSeesTheUnsavedText() throws IOException {
        Files.writeString(root.resolve(LIST), "apple\n");
        editor.type(LIST, "fig\r\napple\r\nold bad\r\nbuy apple\r\n");

        assertThat(editor.diagnostics(LIST)).containsExactly("2:4-7 Bad");
        assertThat(places(editor.ask("definition", LIST, "buy |apple"))).containsExactly("fruit.list 1:0-5");
        assertThat(references(LIST, "buy |apple", true)).containsExactly("fruit.list 1:0-5", "fruit.list 3:4-9");
    }

    @Test
    void slowWorkShowsItsProgressAndStopsWhenCancelled() {
        editor.type(LIST, "fig\n");
        int id = editor.start("textDocument/signatureHelp", editor.caret(LIST, "|fig"));

        assertThat(string(editor.await(it -> it.toString().contains("Finding signatures")), "params.value.kind"))
                .isEqualTo("begin");
        started.acquireUninterruptibly();
        editor.send("$/cancelRequest", Map.of("id", id));
        assertThat(errorIn(editor.answerTo(id))).startsWith("-32800");
        stopped.acquireUninterruptibly();
        assertThat(editor.diagnostics(LIST)).isEmpty();
    }

    @Test
    void theEditorIsToldWhatAnExpertTellsTheUser() {
        assertThat(symbols(editor, "Wishlist")).isNotEmpty();
        try (Snapshot snapshot = service.project().snapshot()) {
            snapshot.site().tellOnce("A library is missing.");
        }

        assertThat(string(editor.notice("window/showMessage"), "message")).isEqualTo("A library is missing.");
    }

    @Test
    void anAnswerForAnOldVersionIsDropped() {
        editor.type(LIST, "fig\n");
        int id = editor.start("textDocument/signatureHelp", editor.caret(LIST, "|fig"));
        started.acquireUninterruptibly();
        editor.type(LIST, "figs\n");

        assertThat(errorIn(editor.answerTo(id))).startsWith("-32801");
    }

    private final class ListExpert implements LanguageExpert, Assistant {
        @Override
        public String name() {
            return "list";
        }

        @Override
        public boolean claims(String path) {
            return path.endsWith(".list");
        }

        @Override
        public List<Kind> kinds() {
            return List.of(LINE);
        }

        @Override
        public Outline split(Source source) {
            return Outline.of(
                    source,
                    Pattern.compile("(\\w+).*")
                            .matcher(source.text())
                            .results()
                            .map(line -> new Part(
                                    LINE,
                                    "",
                                    List.of(line.group(1)),
                                    "list#" + line.group(1),
                                    "list#" + line.group(1),
                                    Part.TOP,
                                    line.start(),
                                    line.end(),
                                    line.end()))
                            .toList());
        }

        @Override
        public Assistant assistant() {
            return this;
        }

        @Override
        public Map<FragmentId, List<Finding>> findings(Editing editing, Collection<FragmentId> fragments) {
            return fragments.stream()
                    .filter(id -> editing.snapshot().get(id).kind().is(LINE)
                            && editing.textOf(id).endsWith(" bad"))
                    .collect(Collectors.toMap(id -> id, id -> List.of(new Finding(4, 7, true, "Bad"))));
        }

        @Override
        public Optional<Meaning> meaning(Editing editing, Caret caret) {
            String word = editing.textOf(caret.fragment()).substring(caret.offset());
            var declaration = new InFragment(
                    new Caret(editing.snapshot().resolve("list#" + word).id(), 0));
            return Optional.of(new Meaning(word, "", "", declaration, "kind:line text:" + word));
        }

        @Override
        public List<Signature> signatures(Editing editing, Caret caret) {
            started.release();
            while (!editing.snapshot().isAbandoned()) {
                LockSupport.parkNanos(1_000_000);
            }
            stopped.release();
            return List.of();
        }
    }
}
