package sheets.core.model;

/** Is told how many files a long job has done. Called on the job's thread. */
public interface Progress {
    Progress UNSEEN = (filesDone, filesInAll) -> {};

    void report(int filesDone, int filesInAll);
}
