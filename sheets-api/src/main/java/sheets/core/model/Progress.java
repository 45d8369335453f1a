package sheets.core.model;

/** Receives the progress of a long job, in files. Called on one of the job's threads at a time. */
public interface Progress {
    Progress UNSEEN = (filesDone, filesInAll) -> {};

    void report(int filesDone, int filesInAll);
}
