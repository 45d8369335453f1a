package sheets.core.git;

import java.io.IOException;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.jgit.blame.BlameGenerator;
import org.eclipse.jgit.diff.DiffAlgorithm;
import org.eclipse.jgit.diff.EditList;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.diff.Sequence;
import org.eclipse.jgit.diff.SequenceComparator;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;

/** Finds who last wrote some lines. */
record Blame(Repository repository, String prefix) {

    /** The generator goes back in time, so the first of the lines that it accounts for is the latest. */
    Optional<CommitInfo> latest(Base from, String path, IntPredicate lines, BooleanSupplier cancelled)
            throws IOException {
        try (BlameGenerator blame = new BlameGenerator(repository, prefix + path)) {
            // A commit that only converts line ends wrote nothing.
            blame.setTextComparator(RawTextComparator.WS_IGNORE_TRAILING);
            blame.setDiffAlgorithm(new Stoppable(cancelled));
            blame.push(null, ObjectId.fromString(from.commit()));
            stopIf(cancelled);
            while (blame.next()) {
                if (IntStream.range(blame.getResultStart(), blame.getResultEnd())
                        .anyMatch(lines)) {
                    return Optional.of(describe(blame.getSourceCommit()));
                }
                stopIf(cancelled);
            }
            return Optional.empty();
        }
    }

    private CommitInfo describe(RevCommit commit) throws IOException {
        PersonIdent author = commit.getAuthorIdent();
        return new CommitInfo(
                commit.name(),
                author.getName(),
                OffsetDateTime.ofInstant(author.getWhenAsInstant(), author.getZoneId()),
                commit.getShortMessage(),
                repository.getObjectDatabase().getShallowCommits().contains(commit));
    }

    private static void stopIf(BooleanSupplier cancelled) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** The generator has no way to be stopped, but it calls this for each commit that changed the file. */
    private static final class Stoppable extends DiffAlgorithm {
        private final DiffAlgorithm real = new HistogramDiff();
        private final BooleanSupplier cancelled;

        Stoppable(BooleanSupplier cancelled) {
            this.cancelled = cancelled;
        }

        @Override
        public <S extends Sequence> EditList diffNonCommon(SequenceComparator<? super S> comparator, S a, S b) {
            stopIf(cancelled);
            return real.diffNonCommon(comparator, a, b);
        }
    }
}
