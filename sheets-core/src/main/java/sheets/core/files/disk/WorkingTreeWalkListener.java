package sheets.core.files.disk;

import java.nio.file.Path;

/** Is told what a walk of the working tree meets, apart from the project's files. */
public interface WorkingTreeWalkListener {
    WorkingTreeWalkListener NONE = new WorkingTreeWalkListener() {};

    /** Called just before the folder is read. */
    default void entering(FolderWithIgnoreRules folder) {}

    default void foundIgnored(String path) {}

    default void foundLink(String path, Path link) {}
}
