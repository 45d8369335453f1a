package sheets.java.split;

import sheets.java.lex.ConflictMarkerSkippingScanner;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;

/** Attaches a file's comments, in order, to the code before them on the line, to the code below, or to nothing. */
final class CommentAttacher {

    /** Receives consecutive comment lines that belong to no declaration. */
    interface FreeComments {
        void add(int start, int end, boolean conflict);
    }

    private final JavaTokenList tokens;
    private final TokenSpanList comments;
    private int next;

    CommentAttacher(JavaTokenList tokens) {
        this.tokens = tokens;
        this.comments = tokens.comments();
    }

    /**
     * Takes the comments on the rest of a token's line, and returns the offset where they end. Those with more code
     * after them on that line are left for that code, unless it is only the closing brace at {@code closer}.
     */
    int takeTrailing(int token, int closer) {
        int end = takeRestOfLine(token, closer);
        // The other sides of a merge conflict belong to the code of its first side.
        return next < firstAfterGap(token + 1) && ConflictMarkerSkippingScanner.closes(tokens, next)
                ? comments.end(next++)
                : end;
    }

    private int takeRestOfLine(int token, int closer) {
        int end = tokens.end(token);
        while (next < comments.count() && comments.start(next) < end) {
            next++;
        }
        int limit = firstAfterGap(token + 1);
        int taken = next;
        int trailingEnd = end;
        while (taken < limit && tokens.lineBreaks(trailingEnd, comments.start(taken)) == 0) {
            trailingEnd = comments.end(taken++);
        }
        boolean leadsNext = taken == limit
                && token + 1 != closer
                && token + 1 < tokens.count()
                && tokens.lineBreaks(trailingEnd, tokens.start(token + 1)) == 0;
        if (taken == next || leadsNext) {
            return end;
        }
        while (taken < limit && continuesInColumn(taken)) {
            taken++;
        }
        next = taken;
        return comments.end(taken - 1);
    }

    /** Takes the comments before a declaration's first token, and returns the offset where the declaration starts. */
    int takeLeading(int token, FreeComments free) {
        int limit = firstAfterGap(token);
        int first = startOfRun(limit, tokens.start(token));
        if (first > next && tokens.isDoc(first - 1) && !hasDoc(first, limit)) {
            // The compiler gives a declaration its doc comment across blank lines.
            first = startOfRun(first - 1, comments.start(first - 1));
        }
        while (first < limit
                && ConflictMarkerSkippingScanner.opens(tokens, first)
                && first + 1 < limit
                && ConflictMarkerSkippingScanner.closes(tokens, first + 1)) {
            // The conflict's first side is empty, so the conflict does not belong to the declaration below.
            first += 2;
        }
        release(first, free);
        next = limit;
        return first < limit ? comments.start(first) : tokens.start(token);
    }

    /** Reports as unattached the comments before a token that cannot have any, or before the end of the file. */
    void releaseBefore(int token, FreeComments free) {
        release(firstAfterGap(token), free);
    }

    private void release(int limit, FreeComments free) {
        while (next < limit) {
            int start = comments.start(next);
            boolean conflict = false;
            do {
                conflict |= comments.type(next++) == JavaLexer.CONFLICT_MARKER;
            } while (next < limit
                    && (reachesDownTo(next - 1, comments.start(next))
                            || ConflictMarkerSkippingScanner.closes(tokens, next)));
            free.add(start, comments.end(next - 1), conflict);
        }
    }

    private int firstAfterGap(int token) {
        int offset = token < tokens.count() ? tokens.start(token) : Integer.MAX_VALUE;
        int comment = next;
        while (comment < comments.count() && comments.start(comment) < offset) {
            comment++;
        }
        return comment;
    }

    /** The first of the comments before {@code limit} that have no blank line between them and the offset. */
    private int startOfRun(int limit, int offset) {
        int first = limit;
        int below = offset;
        while (first > next && reachesDownTo(first - 1, below)) {
            below = comments.start(--first);
        }
        return first;
    }

    private boolean reachesDownTo(int comment, int offset) {
        return tokens.lineBreaks(comments.end(comment), offset) <= 1
                || ConflictMarkerSkippingScanner.opens(tokens, comment);
    }

    private boolean hasDoc(int from, int to) {
        for (int comment = from; comment < to; comment++) {
            if (tokens.isDoc(comment)) {
                return true;
            }
        }
        return false;
    }

    private boolean continuesInColumn(int comment) {
        return comments.type(comment) == JavaLexer.LINE_COMMENT
                && comments.type(comment - 1) == JavaLexer.LINE_COMMENT
                && tokens.lineBreaks(comments.end(comment - 1), comments.start(comment)) == 1
                && column(comment) == column(comment - 1);
    }

    private int column(int comment) {
        return comments.start(comment) - tokens.lineStart(comments.start(comment));
    }
}
