package sheets.core.git;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.BranchConfig;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.filter.RevFilter;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;
import sheets.core.text.Suggestions;

/** Finds commits by name and by ancestry. */
final class Revisions {
    private static final List<String> USUAL_TARGETS = List.of(
            "refs/remotes/origin/HEAD",
            "refs/remotes/origin/main",
            "refs/remotes/origin/master",
            "refs/heads/main",
            "refs/heads/master",
            "refs/heads/trunk");
    private static final Pattern UPSTREAM = Pattern.compile("(.*)@\\{u(?:pstream)?}(.*)");

    private final Repository repository;
    private final Recent<Fork, Base> mergeBases = new Recent<>(16);

    /** Deepening a shallow clone can give two commits another merge base. */
    private record Fork(ObjectId ours, ObjectId theirs, Set<ObjectId> shallow) {}

    Revisions(Repository repository) {
        this.repository = repository;
    }

    String defaultRef() throws IOException {
        for (String name : USUAL_TARGETS) {
            Ref ref = repository.exactRef(name);
            if (ref != null && ref.getObjectId() != null) {
                return Repository.shortenRefName(ref.getLeaf().getName());
            }
        }
        return Constants.HEAD;
    }

    Base head() throws IOException {
        ObjectId head = repository.resolve(Constants.HEAD);
        return head == null ? Base.NOTHING : new Base(head.name());
    }

    Base mergeBase(String ref) throws IOException {
        ObjectId head = repository.resolve(Constants.HEAD);
        if (head == null && (ref.equals(Constants.HEAD) || ref.equals(repository.getBranch()))) {
            return Base.NOTHING;
        }
        ObjectId other = resolve(ref);
        if (head == null) {
            throw new Refusal("The branch " + repository.getBranch() + " has no commit yet, so it shares none with "
                    + ref + ". Compare with HEAD to see everything as new.");
        }
        Fork fork =
                new Fork(head, other, Set.copyOf(repository.getObjectDatabase().getShallowCommits()));
        Base base = mergeBases.get(fork);
        if (base == null) {
            base = search(fork, ref);
            mergeBases.put(fork, base);
        }
        return base;
    }

    boolean isAncestor(Base older, Base newer) throws IOException {
        try (RevWalk walk = new RevWalk(repository)) {
            return walk.isMergedInto(
                    walk.parseCommit(ObjectId.fromString(older.commit())),
                    walk.parseCommit(ObjectId.fromString(newer.commit())));
        }
    }

    private Base search(Fork fork, String ref) throws IOException {
        try (RevWalk walk = new RevWalk(repository)) {
            walk.setRetainBody(false);
            walk.setRevFilter(RevFilter.MERGE_BASE);
            walk.markStart(walk.parseCommit(fork.ours()));
            walk.markStart(walk.parseCommit(fork.theirs()));
            RevCommit base = walk.next();
            if (base != null) {
                return new Base(base.name());
            }
        }
        throw new Refusal("HEAD and " + ref + " have no commit in common"
                + (fork.shallow().isEmpty()
                        ? ". Name a branch that this one grew from."
                        : " in this shallow clone. Run `git fetch --unshallow`, and try again."));
    }

    private ObjectId resolve(String ref) throws IOException {
        ObjectId id = find(ref);
        if (id != null) {
            return id;
        }
        List<String> names = repository.getRefDatabase().getRefsByPrefix(Constants.R_REFS).stream()
                .map(known -> Repository.shortenRefName(known.getName()))
                .toList();
        String guess = names.contains("origin/" + ref)
                ? " Did you mean origin/" + ref + "?"
                : Suggestions.didYouMean(ref, names);
        throw new Refusal("The repository has no branch, tag or commit \"" + ref + "\"." + guess
                + " `git branch --all` lists the branches, and `git fetch` brings new ones.");
    }

    /** JGit knows neither {@code @} nor {@code @{u}}, and takes a branch with no upstream for its own. */
    private String spelledOut(String ref) throws IOException {
        Matcher upstream = UPSTREAM.matcher(ref);
        if (!upstream.matches()) {
            return ref.replaceFirst("^@(?=$|[~^])", Constants.HEAD);
        }
        String branch = upstream.group(1).matches("|HEAD") ? repository.getBranch() : upstream.group(1);
        String tracked = new BranchConfig(repository.getConfig(), branch).getTrackingBranch();
        return tracked == null ? "" : tracked + upstream.group(2);
    }

    private @Nullable ObjectId find(String ref) throws IOException {
        String spelt = spelledOut(ref);
        try (RevWalk walk = new RevWalk(repository)) {
            ObjectId id = spelt.isBlank() ? null : repository.resolve(spelt);
            return id == null ? null : walk.parseCommit(id).copy();
        } catch (AmbiguousObjectException several) {
            throw new Refusal("Several objects have ids that start with " + ref + ". Give more digits.", several);
        } catch (IncorrectObjectTypeException
                | MissingObjectException
                | IllegalArgumentException
                | IndexOutOfBoundsException noCommit) {
            return null;
        }
    }
}
