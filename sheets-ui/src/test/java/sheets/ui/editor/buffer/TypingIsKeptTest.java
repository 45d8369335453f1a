package sheets.ui.editor.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;

/** Typing, undo and changes made elsewhere must all reach the file. */
class TypingIsKeptTest extends DocumentTestBase {

    @Test
    void undoIsSavedAfterTypingDuringAnEarlierSave() throws IOException {
        onSwing(() -> {
            type(file, "void one", "/*1*/ ");
            saver.saveAll();
            type(file, "void one", "/*2*/ ");
        });
        save();
        String before = Files.readString(path);
        onSwing(() -> type(file, "        int a;\n    }", "        int more;\n"));
        save();
        onSwing(() ->
                texts.editor().undo(texts.editor().history().steps().iterator().next()));
        save();
        assertThat(Files.readString(path)).isEqualTo(before);
    }

    @Test
    void undoGoesBackThroughASaveThatTrimmedAMemberWhichIsGoneSince() {
        onSwing(() -> type(file, "        int a;\n    }", "        \n"));
        save();
        onSwing(() -> {
            texts.editor().history().endStep();
            file.buffer()
                    .replace(START.indexOf("    enum"), file.buffer().text().indexOf("    class Inner"), "");
        });
        save();
        onSwing(() -> List.copyOf(texts.editor().history().steps()).forEach(texts.editor()::undo));
        assertThat(file.buffer().text()).isEqualTo(START);
    }

    @Test
    void whatIsTypedWhileASaveSplitsAMethodOnASheetCanBeUndone() throws IOException {
        onSwing(() -> {
            OpenDocument method =
                    texts.acquire(file.rangeAt(START.indexOf("void one")).fragment());
            type(method, "}", "}\n\nvoid more() {\n    int c;\n");
            saver.saveAll();
            type(method, "int c;", "final ");
        });
        awaitIdle();
        assertThat(file.buffer().text()).contains("final int c;");
        onSwing(() ->
                texts.editor().undo(texts.editor().history().steps().iterator().next()));
        assertThat(file.buffer().text()).contains("void more()").isEqualTo(Files.readString(path));
    }

    @Test
    void aMemberThatItsClassHasTakenOverGetsNoSecondDraft() throws IOException {
        String edited = START.replace("    }\n\n    // ---", "    /*1*/ } // ---");
        onSwing(() -> {
            OpenDocument method =
                    texts.acquire(file.rangeAt(START.indexOf("void one")).fragment());
            file.buffer().replace(0, START.length(), edited);
            type(method, "void one", "/*2*/ ");
            assertThat(method.buffer().text()).doesNotContain("/*2*/");
        });
        assertThat(messages).anyMatch(it -> it.contains("has a newer text of this code"));
        save();
        assertThat(Files.readString(path)).isEqualTo(edited);
    }

    @Test
    void nothingTypedHereOrWrittenElsewhereIsLost() throws IOException {
        long seed = Long.getLong("sheets.seed", 1);
        var random = new Random(seed);
        for (int round = 0; round < Integer.getInteger("sheets.steps", 15); round++) {
            String replay = "round " + round + "; replay with -Dsheets.seed=" + seed;
            List<String> marks = new ArrayList<>(List.of("class Box"));
            for (int step = 0; step < 8; step++) {
                act(random, "/*m" + step + "*/", marks);
            }
            awaitIdle();
            save();
            String saved = Files.readString(path);
            assertThat(saved + storedDrafts().values())
                    .as(replay)
                    .contains(marks)
                    .doesNotContain("<<<<");
            if (storedDrafts().isEmpty()) {
                assertThat(saved).as(replay).isEqualTo(file.buffer().text());
                marks.forEach(mark -> assertThat(saved).as(replay).containsOnlyOnce(mark));
            }
            onSwing(() -> texts.withDrafts().forEach(texts::revert));
            project.drafts().all().forEach(project.drafts()::discard);
            writeElsewhere(START);
        }
    }

    /** Saves, or adds a mark in the file's document, in that of a fragment, or on disk. */
    private void act(Random random, String mark, List<String> marks) throws IOException {
        int action = random.nextInt(8);
        if (action < 4) {
            onSwing(() -> {
                OpenDocument document = action < 3
                        ? file
                        : texts.acquire(file.rangeAt(file.buffer().text().indexOf("void one"))
                                .fragment());
                int brace = document.buffer().shown().indexOf('{') + 1;
                Splice edit = action < 3 ? marking(file.buffer().text(), mark, random) : new Splice(brace, brace, mark);
                if (document.buffer().replace(edit.start(), edit.end(), edit.text())) {
                    marks.add(mark);
                }
            });
        } else if (action < 6) {
            awaitIdle();
            String old = Files.readString(path);
            marks.add(mark);
            writeElsewhere(Splice.applyAll(old, List.of(marking(old, mark, random))));
        } else {
            onSwing(saver::saveAll);
        }
    }

    /** Adds a comment to a line, or a new line or field with one. */
    private static Splice marking(String text, String mark, Random random) {
        int first = text.indexOf("class Box");
        int end = LineIndex.endOfLine(text, first + random.nextInt(text.lastIndexOf('}') - first));
        return new Splice(
                end,
                end,
                List.of(" " + mark, "\n    " + mark, "\n    int f" + mark.charAt(3) + "; " + mark)
                        .get(random.nextInt(3)));
    }

    private void writeElsewhere(String text) throws IOException {
        Files.writeString(path, text);
        project.catchUp((done, all) -> {});
        FragmentViewModel saved = savedFile();
        project.awaitListeners();
        onSwing(() -> texts.offer(saved));
        awaitIdle();
    }

    private void type(OpenDocument document, String before, String typed) {
        int at = document.buffer().shown().indexOf(before);
        texts.editor().history().endStep();
        document.buffer().replace(at, at, typed);
    }

    private void save() {
        onSwing(saver::saveAll);
        awaitIdle();
    }
}
