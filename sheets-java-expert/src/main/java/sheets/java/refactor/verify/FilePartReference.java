package sheets.java.refactor.verify;

import sheets.java.bind.source.FilePart;

/** A part of a file, by its index in the file's outline. Unlike a {@link FilePart}, it fits any version of the file. */
public record FilePartReference(String path, int index) {
    static FilePartReference of(FilePart piece) {
        return new FilePartReference(piece.file().path(), piece.part());
    }
}
