package sheets.core.build;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import sheets.core.language.Experts;
import sheets.core.tool.Builder;

/** Keeps those lines of an output that may lead somewhere, without their colours, so that no output fills the memory. */
public final class Transcript implements Consumer<String> {
    private static final int MOST_LINES = 5_000;
    private static final int LONGEST_LINE = 1_000;
    private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;?]*[A-Za-z]");

    private final List<Builder> builders;
    private final StringBuilder line = new StringBuilder();
    private final Deque<String> kept = new ArrayDeque<>();

    public Transcript(Experts experts) {
        builders = Builds.buildersOf(experts);
    }

    public static String withoutColours(String text) {
        return text.indexOf('\033') < 0 ? text : COLOUR.matcher(text).replaceAll("");
    }

    @Override
    public void accept(String piece) {
        for (int i = 0; i < piece.length(); i++) {
            char next = piece.charAt(i);
            if (next == '\n' || next == '\r') {
                endLine();
            } else if (line.length() < LONGEST_LINE) {
                line.append(next);
            }
        }
    }

    /** Call it when the output has ended. Of too many, these are the last, since tools sum up at the end. */
    public List<String> lines() {
        endLine();
        return List.copyOf(kept);
    }

    /** Likewise. */
    public Optional<String> reasonOfFailure() {
        List<String> all = lines();
        return builders.stream()
                .flatMap(builder -> builder.reasonOfFailure(all).stream())
                .findFirst();
    }

    private void endLine() {
        String text = withoutColours(line.toString());
        line.setLength(0);
        if (builders.stream().anyMatch(builder -> builder.mayHoldClue(text))) {
            kept.addLast(text);
        }
        if (kept.size() > MOST_LINES) {
            kept.removeFirst();
        }
    }
}
