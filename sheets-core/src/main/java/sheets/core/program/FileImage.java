package sheets.core.program;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.expert.IndexSentinel;
import sheets.core.expert.Outline;
import sheets.core.expert.Source;
import sheets.core.language.Language;
import sheets.core.model.Kind;
import sheets.core.store.Compression;
import sheets.core.store.FileRow;
import sheets.core.store.Node;
import sheets.core.store.Nodes;
import sheets.core.store.WordRowBuilder;
import sheets.core.text.FileText;

/** A file that has been split, indexed and compressed, and is ready to be stored once it has ids. */
public final class FileImage {
    private final String path;
    private final Charset charset;
    private final int signature;
    private final byte[] packed;
    private final List<Node> nodes;
    private final Map<String, byte[]> indexRows = new LinkedHashMap<>();

    /** Indexes and compresses a file, given its expert's outline if there is one. */
    public FileImage(String path, FileText file, Language language, Optional<Outline> split) {
        this.path = path;
        charset = file.charset();

        packed = Compression.pack(file.bytes());
        Outline outline = split.orElseGet(() -> Outline.of(new Source(path, file.text()), List.of()));
        nodes = Nodes.of(outline, split.isPresent() ? Kind.FILE : Kind.TEXT);
        for (IndexSentinel sentinel : language.sentinels()) {
            WordRowBuilder words = new WordRowBuilder();
            if (language.index(sentinel, outline, words)) {
                indexRows.put(sentinel.name(), words.toRow());
            }
        }
        // If a sentinel failed on the file, it is tried again at the next synchronization.
        signature = indexRows.size() == language.sentinels().size() ? language.signature() : FileRow.UNSPLIT;
    }

    public static FileImage of(String path, FileText file, Language language) {
        return new FileImage(path, file, language, language.split(new Source(path, file.text())));
    }

    public String path() {
        return path;
    }

    public List<Node> nodes() {
        return nodes;
    }

    /** Decompresses the text. */
    public String text() {
        return new FileText(Compression.unpack(packed), charset).text();
    }

    Charset charset() {
        return charset;
    }

    int signature() {
        return signature;
    }

    byte[] packed() {
        return packed;
    }

    public Map<String, byte[]> indexRows() {
        return indexRows;
    }
}
