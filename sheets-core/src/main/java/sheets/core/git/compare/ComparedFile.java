package sheets.core.git.compare;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Outline;
import sheets.core.expert.Source;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.files.text.DecodedFile;
import sheets.core.git.GitBlob;
import sheets.core.model.FileFormat;
import sheets.core.model.Kind;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.storage.tables.FileOutlineBuilder;
import sheets.core.storage.tables.OutlineNode;

/** One file on one side of a comparison. Two are equal only if they are the same object. */
public final class ComparedFile {
    private final String path;
    private final GitBlob blob;
    private final @Nullable Content content;

    private record Content(DecodedFile decoded, FileTextWithOutline split, FileFormat format) {}

    /** A file without text: a binary or oversized file, a link, or a submodule. */
    ComparedFile(String path, GitBlob blob) {
        this.path = path;
        this.blob = blob;
        content = null;
    }

    ComparedFile(String path, GitBlob blob, DecodedFile text, FileTextWithOutline split) {
        this.path = path;
        this.blob = blob;
        content = new Content(text, split, text.format());
    }

    public static ComparedFile split(String path, GitBlob blob, DecodedFile text, CrashSafeExpertWrapper language) {
        var source = new Source(path, text.text());
        Optional<Outline> outline = language.split(source);
        Kind kind = outline.isPresent() ? Kind.FILE : Kind.TEXT;
        List<OutlineNode> nodes = FileOutlineBuilder.of(outline.orElseGet(() -> Outline.of(source, List.of())), kind);
        return new ComparedFile(path, blob, text, new FileTextWithOutline(text.text(), nodes));
    }

    public String path() {
        return path;
    }

    public GitBlob blob() {
        return blob;
    }

    public boolean hasText() {
        return content != null;
    }

    /** Call this only if the file has text. */
    public FileTextWithOutline split() {
        return requireNonNull(content).split();
    }

    /** The text with its original line ends, which the nodes' offsets refer to. */
    public String rawText() {
        return decoded().text();
    }

    /** Call this only if the file has text. */
    public DecodedFile decoded() {
        return requireNonNull(content).decoded();
    }

    public FileFormat format() {
        return requireNonNull(content).format();
    }

    /** A file of the project, as a snapshot has it. Its blob is not known. */
    public static ComparedFile unhashed(String path, DecodedFile text, List<OutlineNode> nodes) {
        return new ComparedFile(
                path, new GitBlob("", GitBlob.Mode.FILE), text, new FileTextWithOutline(text.text(), nodes));
    }

    /** The file itself, whether it has text or not. */
    public ComparedFragment whole() {
        return new ComparedFragment(this, 0);
    }
}
