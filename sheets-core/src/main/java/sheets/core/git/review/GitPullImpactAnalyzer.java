package sheets.core.git.review;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.git.BaseCommit;
import sheets.core.git.GitBlob;
import sheets.core.git.GitClient;
import sheets.core.git.GitFileChange;
import sheets.core.git.HeadReflog;
import sheets.core.git.compare.ComparedFile;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;

/**
 * Computes a {@link GitPullImpactReport} by comparing the commits before and after it. The user's own edits are in both or in neither,
 * so they are never reported as someone else's.
 */
public final class GitPullImpactAnalyzer {
    private final ProjectSnapshot project;
    private final GitClient git;
    private final Set<FragmentId> touched = new HashSet<>();

    private GitPullImpactAnalyzer(ProjectSnapshot project) {
        this.project = project;
        git = project.comparer().git();
    }

    /** Returns empty if the incoming commits affected no sheet. */
    public static Optional<GitPullImpactReport> of(List<HeadReflog.IncomingCommits> arrivals, ProjectSnapshot project) {
        if (arrivals.isEmpty() || project.sheets().isEmpty()) {
            return Optional.empty();
        }
        var pulls = new GitPullImpactAnalyzer(project);
        arrivals.forEach(pulls::follow);
        List<GitPullImpactReport.AffectedSheet> sheets = new ArrayList<>();
        for (Fragment sheet : pulls.touched.isEmpty() ? List.<Fragment>of() : project.sheets()) {
            List<FragmentId> entries = sheet.contents().all().stream()
                    .map(Entry::fragment)
                    .filter(pulls.touched::contains)
                    .toList();
            if (!entries.isEmpty()) {
                sheets.add(new GitPullImpactReport.AffectedSheet(sheet.id(), sheet.name(), entries));
            }
        }
        return sheets.isEmpty()
                ? Optional.empty()
                : Optional.of(new GitPullImpactReport(
                        arrivals.get(arrivals.size() - 1).verb(), sheets));
    }

    private void follow(HeadReflog.IncomingCommits arrival) {
        BaseCommit onto = arrival.onto();
        if (onto != null && git.isAncestor(onto, arrival.before())) {
            // The user only rewrote their own commits.
            return;
        }
        Map<String, List<Fragment>> absent = new HashMap<>();
        for (Fragment gone : project.unowned()) {
            gone.lastFile()
                    .ifPresent(path -> absent.computeIfAbsent(path, key -> new ArrayList<>())
                            .add(gone));
        }
        for (GitFileChange change : git.changesBetween(arrival.before(), arrival.after())) {
            List<Fragment> listed = new ArrayList<>(absent.getOrDefault(change.path(), List.of()));
            project.file(change.path())
                    .ifPresent(file -> listed.addAll(
                            project.fragmentsOf(new FragmentId(file.outline().fileId()))));
            listed.removeIf(fragment -> project.sheetsShowing(fragment.id()).isEmpty());
            if (!listed.isEmpty()) {
                compare(change, listed);
            }
        }
    }

    private void compare(GitFileChange change, List<Fragment> listed) {
        Map<String, String> old = textsByAddress(change.path(), change.before());
        Map<String, String> now = textsByAddress(change.path(), change.after());
        for (Fragment fragment : listed) {
            String address = fragment instanceof CodeFragment code ? code.node().address() : fragment.address();

            // The address of a nameless fragment is an ordinal, which its neighbours can change.
            boolean differs = fragment.names().isEmpty()
                    ? old.containsValue(fragment.text()) != now.containsValue(fragment.text())
                    : !Objects.equals(old.get(address), now.get(address));
            if (differs) {
                touched.add(fragment.id());
            }
        }
    }

    private Map<String, String> textsByAddress(String path, @Nullable GitBlob blob) {
        Map<String, String> texts = new HashMap<>();
        ComparedFile version = blob == null ? null : project.comparer().committed(path, blob, project.view());
        if (version != null && version.hasText()) {
            FileTextWithOutline split = version.split();
            for (int node = 0; node < split.size(); node++) {
                texts.put(split.node(node).address(), split.textOf(node));
            }
        }
        return texts;
    }
}
