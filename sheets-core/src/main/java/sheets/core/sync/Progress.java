package sheets.core.sync;

/** Hears how far catching up has got. Called on the thread that is doing it, and only when there are files to read. */
public interface Progress {
    Progress UNSEEN = (filesDone, filesInAll) -> {};

    void report(int filesDone, int filesInAll);
}
