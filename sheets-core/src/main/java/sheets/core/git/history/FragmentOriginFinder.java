package sheets.core.git.history;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.files.identity.SameFileFragmentMatcher;
import sheets.core.git.CommitGraphReader;
import sheets.core.git.GitBlob;
import sheets.core.git.GitFileChange;
import sheets.core.git.compare.CommitFragmentMapping;
import sheets.core.git.compare.ComparedFile;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.project.language.ExpertRegistry;

/**
 * Finds what a fragment was in an earlier commit, with the matcher that reviews use. A commit may change thousands of
 * files, so the matcher gets the fragment's own file first, and others only if that is not enough.
 */
record FragmentOriginFinder(CommitGraphReader graph, CommittedFileReader files, ExpertRegistry experts) {
    /** How many other files of a commit are matched: those that have the most of the fragment's rarer words. */
    private static final int MOST_FILES = 8;

    /** A file is left out if its share of those words is below this part of the best file's. */
    private static final double LEAST_SHARE = 0.6;

    /** Looks at the same path only, and accepts only the same name, since other files may have a better match. */
    Optional<ComparedFragment> inSameFile(ComparedFragment now, String commit) {
        String path = now.file().path();
        return graph.fileAt(commit, path)
                .flatMap(blob -> files.split(path, blob))
                .flatMap(old -> unchangedIn(old, now)
                        .or(() -> byAddress(old, now))
                        .or(() -> match(now, List.of(old), List.of(now.file()))))
                .filter(old -> hasSameName(old, now));
    }

    /** The only fragment of a file that has the same text, and the same address or, if it is nameless, container. */
    static Optional<ComparedFragment> unchangedIn(ComparedFile file, ComparedFragment now) {
        String text = now.text();
        List<ComparedFragment> same = IntStream.range(0, file.split().size())
                .mapToObj(node -> new ComparedFragment(file, node))
                .filter(it -> it.node().plainAddress().equals(now.node().plainAddress()))
                .filter(it -> !it.node().isNameless()
                        || it.container().address().equals(now.container().address()))
                .filter(it -> it.text().equals(text))
                .toList();
        return same.size() == 1 ? Optional.of(same.get(0)) : Optional.empty();
    }

    /** The matcher's first rule, which settles most commits, and costs far less than the later ones. */
    private static Optional<ComparedFragment> byAddress(ComparedFile old, ComparedFragment now) {
        var matcher = new SameFileFragmentMatcher(old.split(), now.file().split());
        matcher.followOutsideChange();
        return matcher.hasOrigin(now.index())
                ? Optional.of(new ComparedFragment(old, matcher.originOf(now.index())))
                : Optional.empty();
    }

    /** For a fragment that {@link #inSameFile} did not find. Empty if the commit added it. */
    Optional<ComparedFragment> inChangedFiles(ComparedFragment now, String commit, String parent) {
        String path = now.file().path();
        String language = experts.forPath(path).name();
        List<GitFileChange> changes = graph.changesBetween(parent, commit).stream()
                .filter(change -> experts.forPath(change.path()).name().equals(language))
                .toList();
        List<GitFileChange> namesakes = changes.stream()
                .filter(change -> nameOf(change.path()).equals(nameOf(path)))
                .toList();
        // Most often the file has moved to another folder, with many others.
        Optional<ComparedFragment> moved =
                namesakes.size() > 1 ? match(now, namesakes).filter(old -> hasSameName(old, now)) : Optional.empty();
        return moved.or(() -> {
            Set<String> names = new HashSet<>(Set.of(nameOf(path)));
            likelySources(now, changes).forEach(source -> names.add(nameOf(source.path())));
            return match(
                    now,
                    changes.stream()
                            .filter(change -> names.contains(nameOf(change.path())))
                            .toList());
        });
    }

    private List<GitFileChange> likelySources(ComparedFragment now, List<GitFileChange> changes) {
        List<GitFileChange> sources =
                changes.stream().filter(change -> isFile(change.before())).toList();
        if (sources.size() <= 1) {
            return sources;
        }
        var words = new SharedWordFinder(now.text());
        Map<GitFileChange, BitSet> shared = new HashMap<>();
        Map<Integer, Integer> holders = new HashMap<>();
        for (GitFileChange source : sources) {
            BitSet found = words.in(files.bytesOf(source.path(), requireNonNull(source.before())));
            found.stream().forEach(word -> holders.merge(word, 1, Integer::sum));
            shared.put(source, found);
        }
        Map<GitFileChange, Double> scores = new HashMap<>();
        shared.forEach((source, found) -> scores.put(
                source,
                found.stream()
                        .mapToDouble(word -> Math.log((sources.size() + 1.0) / holders.getOrDefault(word, 1)))
                        .sum()));
        double best = Collections.max(scores.values());
        return sources.stream()
                .filter(source -> scores.getOrDefault(source, 0.0) >= LEAST_SHARE * best)
                .sorted(Comparator.comparingDouble(source -> -scores.getOrDefault(source, 0.0)))
                .limit(MOST_FILES)
                .toList();
    }

    private Optional<ComparedFragment> match(ComparedFragment now, List<GitFileChange> changes) {
        List<ComparedFile> olds = new ArrayList<>();
        List<ComparedFile> news = new ArrayList<>(List.of(now.file()));
        for (GitFileChange change : changes) {
            split(change.path(), change.before()).ifPresent(olds::add);
            if (!change.path().equals(now.file().path())) {
                split(change.path(), change.after()).ifPresent(news::add);
            }
        }
        return match(now, olds, news);
    }

    private Optional<ComparedFragment> match(ComparedFragment now, List<ComparedFile> olds, List<ComparedFile> news) {
        return Optional.ofNullable(new CommitFragmentMapping(olds, news, experts).originOf(now));
    }

    private Optional<ComparedFile> split(String path, @Nullable GitBlob blob) {
        return Optional.ofNullable(blob).filter(GitBlob::isFile).flatMap(it -> files.split(path, it));
    }

    private static boolean isFile(@Nullable GitBlob blob) {
        return blob != null && blob.isFile();
    }

    private static boolean hasSameName(ComparedFragment old, ComparedFragment now) {
        return old.node().names().equals(now.node().names());
    }

    private static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
