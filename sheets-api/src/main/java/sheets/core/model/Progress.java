package sheets.core.model;

/** Receives the progress of a long job, in files. Called on the job's thread. */
public interface Progress {
    Progress UNSEEN = (filesDone, filesInAll) -> {};

    void report(int filesDone, int filesInAll);
}
