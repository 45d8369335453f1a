package sheets.core.compare;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Outline;
import sheets.core.expert.Source;
import sheets.core.git.Blob;
import sheets.core.identity.SplitText;
import sheets.core.language.Language;
import sheets.core.model.FileFormat;
import sheets.core.model.Kind;
import sheets.core.store.Nodes;
import sheets.core.text.FileText;

/** One file on one side of a comparison. Two are equal only if they are the same object. */
public final class Version {
    private final String path;
    private final Blob blob;
    private final @Nullable Content content;

    private record Content(String raw, SplitText split, FileFormat format) {}

    /** A file without text: a binary or oversized file, a link, or a submodule. */
    Version(String path, Blob blob) {
        this.path = path;
        this.blob = blob;
        content = null;
    }

    Version(String path, Blob blob, FileText text, SplitText split) {
        this.path = path;
        this.blob = blob;
        content = new Content(text.text(), split, text.format());
    }

    static Version split(String path, Blob blob, FileText text, Language language) {
        Source source = new Source(path, text.text());
        Optional<Outline> outline = language.split(source);
        return new Version(
                path,
                blob,
                text,
                new SplitText(
                        text.text(),
                        Nodes.of(
                                outline.orElseGet(() -> Outline.of(source, List.of())),
                                outline.isPresent() ? Kind.FILE : Kind.TEXT)));
    }

    public String path() {
        return path;
    }

    public Blob blob() {
        return blob;
    }

    public boolean hasText() {
        return content != null;
    }

    /** Call this only if the file has text. */
    public SplitText split() {
        return requireNonNull(content).split();
    }

    /** The text with its original line ends, which the nodes' offsets refer to. */
    public String rawText() {
        return requireNonNull(content).raw();
    }

    FileFormat format() {
        return requireNonNull(content).format();
    }

    /** The file itself, whether it has text or not. */
    Piece whole() {
        return new Piece(this, 0);
    }
}
