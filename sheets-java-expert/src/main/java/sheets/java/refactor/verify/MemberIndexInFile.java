package sheets.java.refactor.verify;

import sheets.java.bind.source.JavaMemberInFile;

/** A part of a file, by its index in the file's outline. Unlike a {@link JavaMemberInFile}, it fits any version of the file. */
public record MemberIndexInFile(String path, int index) {
    static MemberIndexInFile of(JavaMemberInFile piece) {
        return new MemberIndexInFile(piece.file().path(), piece.part());
    }
}
