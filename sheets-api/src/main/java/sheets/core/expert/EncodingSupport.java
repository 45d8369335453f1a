package sheets.core.expert;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.Set;
import sheets.core.model.Site;

/** Reads the encodings that a language's build files declare. By default, none is declared. */
public interface EncodingSupport {
    /** The names of those files, such as {@code pom.xml}. Sheets asks again when one changes. */
    default Set<String> buildFileNames() {
        return Set.of();
    }

    /** The result is used for one pass over the files, on one thread, so it may cache. */
    default Encodings encodings(ProjectFiles files, Site site) {
        return path -> Optional.empty();
    }

    /** Answers for files of this language. */
    interface Encodings {
        Optional<Charset> declaredFor(String path);

        /** Whether a change to this file is a reason to ask again, though its name is not among the build files'. */
        default boolean mayRead(String path) {
            return false;
        }

        /** Changes when an answer may have changed though no file of the project has. */
        default long version() {
            return 0;
        }
    }

    /** Reads the project's files, and nothing outside it. */
    interface ProjectFiles {
        /** The bytes at a path from the project's root, if a readable file is there. */
        Optional<byte[]> read(String path);
    }
}
