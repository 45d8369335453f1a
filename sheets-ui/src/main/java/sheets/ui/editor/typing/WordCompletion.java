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

    Optional<TextReplacementWithSelection> next(CaretTextEditor caret) {
        TextWithSelection input = caret.input();
        int wordStart = CaretMotions.wordStart(input, input.dot());
        if (wordStart != start || !input.text().equals(left)) {
            start = wordStart;
            offered = 0;
            words = wordsFor(caret, input);
        }
        if (words.size() < 2) {
            return Optional.empty();
        }
        offered = (offered + 1) % words.size();
        TextReplacementWithSelection edit = TextReplacementWithSelection.of(start, input.dot(), words.get(offered));
        left = input.after(edit).text();
        return Optional.of(edit);
    }

    /** Returns the candidates. The first is the typed prefix itself. */
    private List<String> wordsFor(CaretTextEditor caret, TextWithSelection input) {
        String typed = input.text().substring(start, input.dot());
        List<String> found =
                new ArrayList<>(wordsIn(input.text().substring(0, input.dot())).toList());
        Collections.reverse(found);
        SheetModel model = caret.view().model();
        int index = caret.cursor().index();
        int last = Math.min(model.listing().size() - 1, index + NEIGHBOURS);
        Stream<String> around = IntStream.rangeClosed(Math.max(0, index - NEIGHBOURS), last)
                .boxed()
                .sorted(Comparator.comparingInt(other -> Math.abs(other - index)))
                .flatMap(other -> model.entryAt(other).stream())
                .map(entry -> entry.fragment().text());
        Stream<String> further =
                Stream.concat(Stream.of(input.text().substring(CaretMotions.wordEnd(input, input.dot()))), around);
        return Stream.concat(found.stream(), further.flatMap(WordCompletion::wordsIn))
                .filter(word -> !typed.isEmpty() && word.startsWith(typed))
                .distinct()
                .toList();
    }

    private static Stream<String> wordsIn(String text) {
        return WORD.matcher(text).results().map(MatchResult::group);
    }
}
