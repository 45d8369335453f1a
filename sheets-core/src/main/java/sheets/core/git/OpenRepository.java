package sheets.core.git;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import sheets.core.files.GitFolder;
import sheets.core.files.WorkingTree;
import sheets.core.model.Refusal;
import sheets.db.StoreView;

/** JGit's repository, and the readers that remember things about it. */
final class OpenRepository implements AutoCloseable {
    private final GitFolder folder;
    private final Repository repository;
    private final String prefix;
    private final Revisions revisions;
    private final Trees trees;
    private final WorkingFiles working;

    OpenRepository(GitFolder folder, Path root) throws IOException {
        this.folder = folder;
        Hermit.install();
        try {
            repository = new FileRepositoryBuilder()
                    .setGitDir(folder.own().toRealPath().toFile())
                    .setGitCommonDir(folder.common().toRealPath().toFile())
                    .setWorkTree(folder.workTree().toFile())
                    .setMustExist(true)
                    .build();
        } catch (IllegalArgumentException malformed) {
            throw new Refusal(
                    "Cannot read " + folder.common().resolve("config") + ": " + malformed.getMessage()
                            + ". `git config --list` shows the mistake.",
                    malformed);
        }
        String format = repository.getConfig().getString("extensions", null, "objectformat");
        if (format != null && !format.equalsIgnoreCase("sha1")) {
            repository.close();
            throw new Refusal("The repository of " + root + " names its objects by " + format + ", and Sheets reads"
                    + " only sha1. Use `git diff` there. Whatever needs no commits still works.");
        }
        StringBuilder below = new StringBuilder();
        for (int depth = folder.workTree().getNameCount(); depth < root.getNameCount(); depth++) {
            below.append(root.getName(depth)).append('/');
        }
        prefix = below.toString();
        revisions = new Revisions(repository);
        trees = new Trees(repository, prefix);
        working = new WorkingFiles(repository, root, prefix);
    }

    GitFolder folder() {
        return folder;
    }

    Revisions revisions() {
        return revisions;
    }

    Trees trees() {
        return trees;
    }

    Blame blame() {
        return new Blame(repository, prefix);
    }

    List<FileChange> changesSince(Base base, StoreView store) throws IOException {
        return working.changesSince(trees.filesOf(base), store);
    }

    boolean has(Blob blob) throws IOException {
        return repository.getObjectDatabase().has(ObjectId.fromString(blob.id()));
    }

    Optional<byte[]> read(Blob blob) throws IOException {
        if (blob.mode() == Blob.Mode.SUBMODULE) {
            return Optional.empty();
        }
        ObjectLoader loader = repository.open(ObjectId.fromString(blob.id()), Constants.OBJ_BLOB);
        return loader.getSize() > WorkingTree.LARGEST_FILE
                ? Optional.empty()
                : Optional.of(loader.getBytes(WorkingTree.LARGEST_FILE));
    }

    @Override
    public void close() {
        repository.close();
    }
}
