package sheets.core.git.review;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.git.BaseCommit;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.git.compare.FragmentsChangedSinceCommit;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.snapshot.SnapshotFile;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration.Argument;

/** The query terms {@code changed:} and {@code reviewed:}. */
public final class ReviewQueryTerms {

    private ReviewQueryTerms() {}

    public static Term changed(Argument ref) {
        return new Changed(ProjectSnapshot.of(ref.snapshot()), ref.text());
    }

    public static Term reviewed(Argument answer) {
        List<String> answers = List.of("yes", "no");
        if (!answers.contains(answer.text())) {
            throw answer.mistake("reviewed: cannot be \"" + answer.text() + '"', answers);
        }
        return new Reviewed(ProjectSnapshot.of(answer.snapshot()), answer.text().equals("yes"));
    }

    /** A bad ref is refused at once. The comparison is lazy, since a query may be bound only to be described. */
    private static final class Changed implements Term {
        private final ProjectSnapshot project;
        private final String ref;
        private final BaseCommit base;
        private @Nullable FragmentsChangedSinceCommit changed;

        Changed(ProjectSnapshot project, String ref) {
            this.project = project;
            this.ref = ref;
            base = project.comparer().git().mergeBase(ref);
        }

        @Override
        public String describe() {
            return "are changed since " + ref;
        }

        @Override
        public Optional<Set<FragmentId>> quickSearch() {
            Set<FragmentId> files = new HashSet<>();
            for (String path : changed().byPath().keySet()) {
                project.view().get(ProjectTables.FILES, path).ifPresent(row -> files.add(new FragmentId(row.id())));
            }
            return Optional.of(files);
        }

        @Override
        public boolean fitsQuery(Fragment fragment) {
            return fragment instanceof CodeFragment code && changed().contains(code.path(), code.index());
        }

        private FragmentsChangedSinceCommit changed() {
            if (changed == null) {
                changed = project.comparer().changedSince(base, project.view());
            }
            return changed;
        }
    }

    private static final class Reviewed implements Term {
        private final ProjectSnapshot project;
        private final boolean wanted;
        private final boolean anyMarks;

        /** Caches the last file, since fragments are tested file by file. */
        private @Nullable SnapshotFile file;

        private @Nullable FileTextWithOutline text;

        Reviewed(ProjectSnapshot project, boolean wanted) {
            this.project = project;
            this.wanted = wanted;
            anyMarks = ReviewMark.anyIn(project.view());
        }

        @Override
        public String describe() {
            return wanted ? "are marked as reviewed" : "are without a review mark";
        }

        @Override
        public boolean fitsQuery(Fragment fragment) {
            return wanted == (anyMarks && fragment instanceof CodeFragment code && isMarked(code));
        }

        private boolean isMarked(CodeFragment code) {
            if (text == null || !code.file().equals(file)) {
                file = code.file();
                text = new FileTextWithOutline(
                        file.content().text(), file.outline().nodes());
            }
            Edition edition = ComparedFragment.ownEditionOf(text, code.index());
            return ReviewMark.of(edition, code.path(), code.node().address(), code.id())
                    .isIn(project.view());
        }
    }
}
