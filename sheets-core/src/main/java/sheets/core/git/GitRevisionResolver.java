package sheets.core.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.files.disk.GitProcess;
import sheets.core.model.Refusal;
import sheets.core.text.SpellingSuggestions;

/** Finds commits by name and by ancestry. */
final class GitRevisionResolver {
    private static final String HEAD = "HEAD";
    private static final List<String> USUAL_TARGETS = List.of(
            "refs/remotes/origin/HEAD",
            "refs/remotes/origin/main",
            "refs/remotes/origin/master",
            "refs/heads/main",
            "refs/heads/master",
            "refs/heads/trunk");

    private final GitRepositoryLocation repository;
    private final SoftLruCache<Fork, BaseCommit> mergeBases = new SoftLruCache<>(16);

    /** The cache key. It includes the shallow commits, since deepening a clone can change the merge base. */
    private record Fork(String ours, String theirs, String shallow) {}

    GitRevisionResolver(GitRepositoryLocation repository) {
        this.repository = repository;
    }

    String defaultRef() {
        List<String> arguments = new ArrayList<>(List.of("for-each-ref", "--format=%(refname) %(symref)"));
        arguments.addAll(USUAL_TARGETS);
        List<String> found = repository
                .git()
                .output(arguments.toArray(String[]::new))
                .lines()
                .toList();
        for (String name : USUAL_TARGETS) {
            for (String line : found) {
                if (line.startsWith(name + ' ')) {
                    String target = line.substring(name.length() + 1);
                    return shortened(target.isEmpty() ? name : target);
                }
            }
        }
        return HEAD;
    }

    BaseCommit head() {
        return repository
                .folder()
                .commitOf(HEAD, repository.tree().environment())
                .map(BaseCommit::new)
                .orElse(BaseCommit.EMPTY);
    }

    BaseCommit mergeBase(String ref) {
        BaseCommit head = head();
        if (ref.equals(HEAD)) {
            return head;
        }
        if (head.equals(BaseCommit.EMPTY)) {
            String branch = repository.tree().branch();
            if (ref.equals(branch)) {
                return head;
            }
            resolve(ref);
            throw new Refusal("The branch " + branch + " has no commit yet, so it shares none with " + ref
                    + ". Compare with HEAD to see everything as new.");
        }
        Fork fork = new Fork(head.commit(), resolve(ref), repository.folder().shallowCommits());
        return mergeBases.get(fork, () -> search(fork, ref));
    }

    boolean isAncestor(BaseCommit older, BaseCommit newer) {
        return older.equals(newer)
                || repository
                        .git()
                        .answer("merge-base", "--is-ancestor", older.commit(), newer.commit())
                        .isPresent();
    }

    private BaseCommit search(Fork fork, String ref) {
        return repository
                .git()
                .answer("merge-base", fork.ours(), fork.theirs())
                .map(BaseCommit::new)
                .orElseThrow(() -> new Refusal("HEAD and " + ref + " have no commit in common"
                        + (fork.shallow().isEmpty()
                                ? ". Name a branch that this one grew from."
                                : " in this shallow clone. Run `git fetch --unshallow`, and try again.")));
    }

    private String resolve(String ref) {
        return find(ref).orElseThrow(() -> {
            List<String> names = repository
                    .git()
                    .output("for-each-ref", "--format=%(refname)")
                    .lines()
                    .map(GitRevisionResolver::shortened)
                    .toList();
            String guess = names.contains("origin/" + ref)
                    ? " Did you mean origin/" + ref + "?"
                    : SpellingSuggestions.didYouMean(ref, names);
            return new Refusal("The repository has no branch, tag or commit \"" + ref + "\"." + guess
                    + " `git branch --all` lists the branches, and `git fetch` brings new ones.");
        });
    }

    private Optional<String> find(String ref) {
        if (ref.isBlank() || ref.startsWith("-") || ref.indexOf('\0') >= 0) {
            return Optional.empty();
        }
        // ":/words" searches the commits' messages, and would take the suffix for more words.
        String commit = ref.startsWith(":/") ? ref : ref + "^{commit}";
        try (GitProcess process = repository.git().start("rev-parse", "--verify", commit)) {
            String id = new String(process.readRest(Integer.MAX_VALUE), UTF_8).strip();
            if (process.status() == 0) {
                return Optional.of(id).filter(it -> it.matches("[0-9a-f]+"));
            }
            if (process.errors().contains("is ambiguous")) {
                throw new Refusal("Several objects have ids that start with " + ref + ". Give more digits.");
            }
            return Optional.empty();
        }
    }

    private static String shortened(String ref) {
        return ref.replaceFirst("^refs/(heads|tags|remotes)/", "");
    }
}
