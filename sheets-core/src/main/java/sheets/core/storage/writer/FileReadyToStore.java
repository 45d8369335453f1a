package sheets.core.storage.writer;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.expert.IndexSentinel;
import sheets.core.expert.Outline;
import sheets.core.expert.Source;
import sheets.core.files.text.DecodedFile;
import sheets.core.model.Kind;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.storage.tables.DeflateCompression;
import sheets.core.storage.tables.FileOutlineBuilder;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.core.storage.tables.WordIndexBuilder;

/** A file that has been split, indexed and compressed, and is ready to be stored once it has ids. */
public final class FileReadyToStore {
    private final String path;
    final Charset charset;
    final int signature;
    final byte[] packed;
    private final List<OutlineNode> nodes;
    private final Map<String, byte[]> indexRows = new LinkedHashMap<>();

    /** Indexes and compresses a file, given its expert's outline if there is one. */
    public FileReadyToStore(String path, DecodedFile file, CrashSafeExpertWrapper language, Optional<Outline> split) {
        this.path = path;
        charset = file.charset();

        packed = DeflateCompression.pack(file.bytes());
        Outline outline = split.orElseGet(() -> Outline.of(new Source(path, file.text()), List.of()));
        nodes = FileOutlineBuilder.of(outline, split.isPresent() ? Kind.FILE : Kind.TEXT);
        for (IndexSentinel sentinel : language.sentinels()) {
            var words = new WordIndexBuilder();
            if (language.index(sentinel, outline, words)) {
                indexRows.put(sentinel.name(), words.toRow());
            }
        }
        // If a sentinel failed on the file, it is tried again at the next synchronization.
        signature = indexRows.size() == language.sentinels().size() ? language.signature() : StoredFileMetadata.UNSPLIT;
    }

    public static FileReadyToStore of(String path, DecodedFile file, CrashSafeExpertWrapper language) {
        return new FileReadyToStore(path, file, language, language.split(new Source(path, file.text())));
    }

    public String path() {
        return path;
    }

    public List<OutlineNode> nodes() {
        return nodes;
    }

    /** Decompresses the text. */
    public String text() {
        return new DecodedFile(DeflateCompression.unpack(packed), charset).text();
    }

    public Map<String, byte[]> indexRows() {
        return indexRows;
    }
}
