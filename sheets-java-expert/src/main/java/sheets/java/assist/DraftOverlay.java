package sheets.java.assist;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.TokenSpanList;
import sheets.java.library.JavaLibraries;
import sheets.java.project.JavaFileInfo;

/** The program as it would be with the user's unsaved drafts. */
final class DraftOverlay {
    private final Assistant.Editing editing;
    private final JavaProgramSnapshot committed;
    private final JavaProgramSnapshot program;
    private final Map<String, FileTextWithDrafts> files = new HashMap<>();
    private final boolean hasDrafts;

    DraftOverlay(Assistant.Editing editing) {
        this(editing, JavaProgramSnapshot.of(editing.snapshot()));
    }

    DraftOverlay(Assistant.Editing editing, JavaProgramSnapshot committed) {
        this.editing = editing;
        this.committed = committed;
        Map<String, String> texts = new HashMap<>();
        for (FragmentId id : editing.drafts().keySet()) {
            pathOf(id).ifPresent(path -> texts.put(path, drafted(path).text()));
        }
        hasDrafts = !texts.isEmpty();
        program = hasDrafts ? committed.with(texts) : committed;
    }

    /** For a library's fragment, the program is its file alone. Empty if that file is missing. */
    static Optional<DraftOverlay> around(Assistant.Editing editing, FragmentId fragment) {
        Snapshot snapshot = editing.snapshot();
        return fragment.isOfLibrary()
                ? snapshot.find(fragment)
                        .flatMap(Fragment::lastFile)
                        .flatMap(path -> JavaLibraries.programOf(snapshot, path))
                        .map(program -> new DraftOverlay(new Assistant.Editing(snapshot, Map.of()), program))
                : Optional.of(new DraftOverlay(editing));
    }

    JavaProgramSnapshot program() {
        return program;
    }

    boolean hasDrafts() {
        return hasDrafts;
    }

    /** Empty for a fragment that is in no Java file, or in one that this JDK cannot compile. */
    Optional<String> pathOf(FragmentId id) {
        return editing.snapshot()
                .find(id)
                .flatMap(Fragment::shownPlace)
                .flatMap(place -> committed.file(place.file()))
                .filter(file -> committed.setOf(file).compiles() && !file.path().endsWith("module-info.java"))
                .map(JavaFileInfo::path);
    }

    FileTextWithDrafts drafted(String path) {
        JavaFileInfo file = committed.file(path).orElseThrow();
        return files.computeIfAbsent(path, any -> new FileTextWithDrafts(editing, file));
    }

    SplitJavaFile unit(String path) {
        return program.unit(program.file(path).orElseThrow());
    }

    /** A fix that makes some changes to one file. */
    Assistant.Fix fix(String title, SplitJavaFile unit, List<Splice> splices) {
        FileTextWithDrafts text = drafted(unit.file().path());
        return new Assistant.Fix(title, splices.stream().map(text::editFor).toList());
    }

    /** Converts a caret in a fragment into an offset in its file. */
    Optional<FileOffset> offsetOf(Assistant.Caret caret) {
        return pathOf(caret.fragment())
                .filter(path -> drafted(path).has(caret.fragment()))
                .map(path -> new FileOffset(unit(path), drafted(path).offsetOf(caret)));
    }

    record FileOffset(SplitJavaFile unit, int offset) {
        String path() {
            return unit.file().path();
        }

        int wordStart() {
            int start = offset;
            while (start > 0 && Character.isJavaIdentifierPart(unit.text().charAt(start - 1))) {
                start--;
            }
            return start;
        }

        int wordEnd() {
            int end = offset;
            while (end < unit.text().length()
                    && Character.isJavaIdentifierPart(unit.text().charAt(end))) {
                end++;
            }
            return end;
        }

        /** The last token that starts before it, or -1. */
        int tokenBefore() {
            return unit.tokens().tokenFrom(offset) - 1;
        }

        boolean isInCommentOrLiteral() {
            var tokens = unit.tokens();
            TokenSpanList comments = tokens.comments();
            for (int comment = 0; comment < comments.count(); comment++) {
                int end = tokens.originalOffset(comments.end(comment))
                        + (comments.type(comment) == JavaLexer.BLOCK_COMMENT ? 0 : 1);
                if (tokens.originalOffset(comments.start(comment)) < offset && offset < end) {
                    return true;
                }
            }
            int token = tokenBefore();
            return token >= 0
                    && offset <= tokens.originalEnd(token)
                    && (tokens.type(token) == JavaLexer.NUMBER
                            || "\"'".indexOf(tokens.text().charAt(tokens.start(token))) >= 0);
        }
    }
}
