package sheets.core.storage.tables;

import java.nio.charset.Charset;
import java.util.List;
import sheets.core.files.text.DecodedFile;
import sheets.db.StoreException;
import sheets.db.StoreView;

/** A stored file's fragments, each with its id. */
public final class FileOutline {
    private final String path;
    private final Charset charset;
    private final List<String> sentinels;
    private final List<OutlineNode> nodes;
    private final long[] ids;

    /** The sentinels are those that have a row for this file. */
    public FileOutline(String path, Charset charset, List<String> sentinels, List<OutlineNode> nodes, long[] ids) {
        this.path = path;
        this.charset = charset;
        this.sentinels = sentinels;
        this.nodes = nodes;
        this.ids = ids;
    }

    public String path() {
        return path;
    }

    public Charset charset() {
        return charset;
    }

    public List<String> sentinels() {
        return sentinels;
    }

    public List<OutlineNode> nodes() {
        return nodes;
    }

    public long fileId() {
        return ids[0];
    }

    public long id(int node) {
        return ids[node];
    }

    /** The index of the node with this id, or -1. */
    public int indexOf(long id) {
        // Ids are given out in order, so in a file that has not changed this guess is right.
        long guess = id - ids[0];
        if (guess >= 0 && guess < ids.length && ids[(int) guess] == id) {
            return (int) guess;
        }
        for (int index = 0; index < ids.length; index++) {
            if (ids[index] == id) {
                return index;
            }
        }
        return -1;
    }

    public DecodedFile readText(StoreView view) {
        return new DecodedFile(readBytes(view, fileId()), charset);
    }

    public static byte[] readBytes(StoreView view, long file) {
        return DeflateCompression.unpack(view.get(ProjectTables.CONTENTS, file)
                .orElseThrow(() -> StoreException.damaged("a file has lost its contents")));
    }
}
