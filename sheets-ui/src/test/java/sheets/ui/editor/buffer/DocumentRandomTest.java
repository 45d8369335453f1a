package sheets.ui.editor.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.FragmentId;
import sheets.core.text.LineIndex;

/** Random edits, undos and saves of a file's document, against a plain string. It needs no display. */
class DocumentRandomTest extends DocumentTestBase {
    private static final List<String> TYPED = List.of(
            "",
            "",
            "x",
            " ",
            "\n",
            "\n\n",
            "}",
            "{",
            "/*",
            "*/",
            "//",
            "    int a;\n",
            "\n    void more() {\n        int c;\n    }\n",
            ";");

    private final long seed = Long.getLong("sheets.seed", 1);
    private final Random random = new Random(seed);
    private String model = START;

    @Test
    void theDocumentItsDraftsAndTheSavedFileAllFollowThePlainText() throws IOException {
        for (int round = 0; round < Integer.getInteger("sheets.steps", 40); round++) {
            String replay = "round " + round + "; replay with -Dsheets.seed=" + seed;
            FragmentViewModel saved = savedFile();
            onSwing(() -> {
                IntStream.range(0, 1 + random.nextInt(3)).forEach(any -> editAndMaybeUndo(replay));
                assertThat(saved.textWith(storedDrafts())).as(replay).isEqualTo(model);
                saver.saveAll();
                followTrimming(replay);
                // These arrive while the save is under way.
                IntStream.range(0, random.nextInt(3)).forEach(any -> edit(replay));
            });
            settle(replay);

            for (int pass = 0; random.nextBoolean() && pass < 3; pass++) {
                onSwing(() -> {
                    texts.withDrafts().stream().findAny().ifPresent(saver::force);
                    followTrimming(replay);
                    IntStream.range(0, random.nextInt(2)).forEach(any -> edit(replay));
                });
                settle(replay);
            }
            if (round % 4 == 3) {
                // Back to code that parses, so that the next rounds have members again.
                onSwing(() -> List.copyOf(texts.editor().history().steps())
                        .forEach(step ->
                                assertThat(texts.editor().undo(step)).as(replay).isTrue()));
                model = START;
                onSwing(saver::saveAll);
                settle(replay);
                for (int pass = 0; !storedDrafts().isEmpty() && pass < 20; pass++) {
                    onSwing(() -> saver.force(texts.withDrafts().get(0)));
                    settle(replay);
                }
                assertThat(Files.readString(path)).as(replay).isEqualTo(START);
            }
        }
    }

    @Test
    void aMethodOnASheetAndItsFileShowEachOthersTyping() {
        onSwing(() -> {
            EditorBuffer method = texts.acquire(
                            file.rangeAt(START.indexOf("void one")).fragment())
                    .buffer();
            int at = method.shown().indexOf("int a;");
            method.replace(at, at, "int z;\n    ");
            assertThat(file.buffer().text()).contains("{\n        int z;\n        int a;");

            int end = file.buffer().text().indexOf("int z;");
            file.buffer().replace(end, end, "final ");
            assertThat(method.shown()).contains("{\n    final int z;");
            assertThat(storedDrafts()).hasSize(1);
        });
    }

    @Test
    void anEditCannotCarryAConflictingDraftIntoItsClass() {
        int at = START.indexOf("two()");
        onSwing(() -> file.buffer().replace(at, at + 3, "mine"));
        FragmentId two = storedDrafts().keySet().iterator().next();
        project.apply(Transaction.of("Elsewhere", new Change.Replace(two, "        void theirs() {}", null, false)));
        FragmentViewModel saved = savedFile();

        onSwing(() -> {
            texts.offer(saved);
            assertThat(file.buffer().replace(at - 20, at + 1, "")).isFalse();
            assertThat(file.buffer().text()).isEqualTo(START.replace("two()", "mine()"));
        });
        assertThat(messages).anyMatch(it -> it.contains("was also changed elsewhere"));
    }

    private void editAndMaybeUndo(String replay) {
        String before = model;
        edit(replay);
        if (!model.equals(before) && random.nextInt(3) == 0) {
            TypingHistory.Step step =
                    texts.editor().history().steps().iterator().next();
            assertThat(texts.editor().undo(step)).isTrue();
            assertThat(file.buffer().text()).as(replay).isEqualTo(before);
            assertThat(texts.editor().redo(step)).isTrue();
            assertThat(file.buffer().text()).as(replay).isEqualTo(model);
        }
    }

    /** Half of the edits start at the edge of a line, where the fragments meet. */
    private void edit(String replay) {
        int start = random.nextInt(model.length());
        start = random.nextBoolean()
                ? start
                : Math.min(model.length(), LineIndex.endOfLine(model, start) + random.nextInt(2));
        int end = Math.min(model.length(), start + List.of(0, 0, 1, 1, 8, 30).get(random.nextInt(6)));
        String typed = TYPED.get(random.nextInt(TYPED.size()));
        texts.editor().history().endStep();
        file.buffer().replace(start, end, typed);
        model = model.substring(0, start) + typed + model.substring(end);
        assertThat(file.buffer().shown()).as(replay).isEqualTo(model);
        assertThat(file.text().text()).as(replay).isEqualTo(model);
    }

    /** Saving removes the indentation of empty lines, and changes nothing else. */
    private void followTrimming(String replay) {
        String shown = file.buffer().shown();
        assertThat(shown.replaceAll("(?m)^ +$", "")).as(replay).isEqualTo(model.replaceAll("(?m)^ +$", ""));
        model = shown;
    }

    private void settle(String replay) {
        awaitIdle();
        FragmentViewModel saved = savedFile();
        onSwing(() -> {
            followTrimming(replay);
            assertThat(saved.textWith(storedDrafts())).as(replay).isEqualTo(model);
        });
    }
}
