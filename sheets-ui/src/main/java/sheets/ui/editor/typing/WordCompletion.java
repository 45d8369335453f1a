package sheets.ui.editor.typing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.ui.editor.model.SheetModel;

/** Completes a word from the words around it, the nearest first. Repeating the command offers the next word. */
final class WordCompletion {
    private static final int NEIGHBOURS = 20;
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_$]+");

    private List<String> words = List.of();
    private int offered;
    private int start;
    private String left = "";

    Optional<CaretEdit> next(CaretEditor pen) {
        TextWithSelection passage = pen.passage();
        int wordStart = CaretMotions.wordStart(passage, passage.dot());
        if (wordStart != start || !passage.text().equals(left)) {
            start = wordStart;
            offered = 0;
            words = wordsFor(pen, passage);
        }
        if (words.size() < 2) {
            return Optional.empty();
        }
        offered = (offered + 1) % words.size();
        CaretEdit edit = CaretEdit.of(start, passage.dot(), words.get(offered));
        left = passage.after(edit).text();
        return Optional.of(edit);
    }

    /** Returns the candidates. The first is the typed prefix itself. */
    private List<String> wordsFor(CaretEditor pen, TextWithSelection passage) {
        String typed = passage.text().substring(start, passage.dot());
        List<String> found = new ArrayList<>(
                wordsIn(passage.text().substring(0, passage.dot())).toList());
        Collections.reverse(found);
        SheetModel model = pen.view().model();
        int index = pen.cursor().index();
        int last = Math.min(model.listing().size() - 1, index + NEIGHBOURS);
        Stream<String> around = IntStream.rangeClosed(Math.max(0, index - NEIGHBOURS), last)
                .boxed()
                .sorted(Comparator.comparingInt(other -> Math.abs(other - index)))
                .flatMap(other -> model.blockAt(other).stream())
                .map(block -> block.fragment().text());
        Stream<String> further = Stream.concat(
                Stream.of(passage.text().substring(CaretMotions.wordEnd(passage, passage.dot()))), around);
        return Stream.concat(found.stream(), further.flatMap(WordCompletion::wordsIn))
                .filter(word -> !typed.isEmpty() && word.startsWith(typed))
                .distinct()
                .toList();
    }

    private static Stream<String> wordsIn(String text) {
        return WORD.matcher(text).results().map(MatchResult::group);
    }
}
