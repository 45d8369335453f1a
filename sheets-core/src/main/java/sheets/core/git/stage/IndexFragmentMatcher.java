package sheets.core.git.stage;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.git.compare.ComparedFile;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.git.stage.FileVersions.Node;
import sheets.core.git.stage.FileVersions.Version;

/**
 * Matches the index's fragments so that they agree with the review of the working tree against HEAD.
 *
 * <p>Three separate comparisons can disagree. The review may show a deleted method and an added one, while the index's
 * comparison, which has fewer candidates, takes them for one renamed method. Staging the one would then stage the
 * other. So an index fragment that is unchanged from one version is matched with the other through the review.
 */
final class IndexFragmentMatcher {
    private final FileVersions versions;

    /** For each matched fragment of HEAD and of the working tree, the index's. */
    private final Map<Node, Node> inIndex = new HashMap<>();

    IndexFragmentMatcher(FileVersions versions) {
        this.versions = versions;
        Set<Node> open = new LinkedHashSet<>();
        versions.filesOf(Version.INDEX)
                .values()
                .forEach(file -> file.whole().withMembers().forEach(it -> open.add(Node.of(Version.INDEX, it))));
        List<Version> others = List.of(Version.WORKING, Version.HEAD);
        others.forEach(other -> open.removeIf(node ->
                !versions.sideOf(Version.INDEX, other).containsKey(node.path()) && matchThroughReview(node, other)));
        for (Version other : others) {
            twinsIn(other).forEach((node, twin) -> {
                if (open.contains(node) && matchThroughReview(node, twin)) {
                    open.remove(node);
                }
            });
        }
        others.forEach(other -> open.removeIf(node -> isUnchangedIn(other, node) && matchThroughReview(node, other)));
        for (Node node : open) {
            // It has changed on both sides, and so may be recognisable from only one.
            if (others.stream().noneMatch(other -> matchThroughReview(node, other))) {
                others.forEach(other -> versions.follow(node, other).ifPresent(it -> inIndex.putIfAbsent(it, node)));
            }
        }
    }

    /** The matches between the index and another version, from the older side to the newer. */
    Map<ComparedFragment, ComparedFragment> pairsWith(Version other) {
        Map<String, ComparedFile> staged = versions.sideOf(Version.INDEX, other);
        Map<ComparedFragment, ComparedFragment> pairs = new HashMap<>();
        versions.sideOf(other, Version.INDEX).values().stream()
                .flatMap(file -> file.whole().withMembers())
                .forEach(fragment -> {
                    Node node = inIndex.get(Node.of(other, fragment));
                    ComparedFile file = node == null ? null : staged.get(node.path());
                    if (node != null && file != null) {
                        var partner = new ComparedFragment(file, node.index());
                        pairs.put(
                                other == Version.HEAD ? fragment : partner, other == Version.HEAD ? partner : fragment);
                    }
                });
        return pairs;
    }

    /** The index's fragments whose whole text is once in their file, and once in another version of that file. */
    private Map<Node, Node> twinsIn(Version other) {
        Map<Node, Node> twins = new LinkedHashMap<>();
        versions.sideOf(Version.INDEX, other).forEach((path, staged) -> {
            ComparedFile file = versions.sideOf(other, Version.INDEX).get(path);
            Map<String, List<ComparedFragment>> theirs = file == null ? Map.of() : byText(file);
            byText(staged).forEach((text, own) -> {
                List<ComparedFragment> same = theirs.getOrDefault(text, List.of());
                if (own.size() == 1 && same.size() == 1) {
                    twins.put(Node.of(Version.INDEX, own.get(0)), Node.of(other, same.get(0)));
                }
            });
        });
        return twins;
    }

    private static Map<String, List<ComparedFragment>> byText(ComparedFile file) {
        return file.whole().withMembers().skip(1).collect(Collectors.groupingBy(ComparedFragment::text));
    }

    private boolean isUnchangedIn(Version other, Node node) {
        ComparedFragment staged = versions.fragmentAt(node).orElseThrow();
        return versions.follow(node, other)
                .flatMap(versions::fragmentAt)
                .filter(it -> node.index() == 0
                        ? it.address().equals(staged.address())
                        : it.ownEdition().equals(staged.ownEdition()))
                .isPresent();
    }

    private boolean matchThroughReview(Node node, Version first) {
        return versions.follow(node, first)
                .filter(partner -> matchThroughReview(node, partner))
                .isPresent();
    }

    /** Matches it with a fragment of one version, and with that one's partner in the third, if both are free. */
    private boolean matchThroughReview(Node node, Node partner) {
        Version third = partner.version() == Version.HEAD ? Version.WORKING : Version.HEAD;
        List<Node> both = Stream.concat(Stream.of(partner), versions.follow(partner, third).stream())
                .toList();
        if (both.stream().anyMatch(inIndex::containsKey)) {
            return false;
        }
        both.forEach(it -> inIndex.put(it, node));
        return true;
    }
}
