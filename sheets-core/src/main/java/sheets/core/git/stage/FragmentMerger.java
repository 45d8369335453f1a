package sheets.core.git.stage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.git.compare.CommitComparison;
import sheets.core.git.compare.ComparedFile;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.git.stage.FileVersions.Node;
import sheets.core.git.stage.FileVersions.Version;
import sheets.core.model.Kind;
import sheets.core.project.language.ExpertRegistry;

/**
 * Copies the selected fragments from one version of the files into another. Staging copies from the working tree into
 * the index, unstaging from HEAD into the index, and a rollback from HEAD into the working tree.
 *
 * <p>A selection brings what it cannot exist without. A method of a new class brings the class's declaration, and that
 * brings the header of its new file. A renamed class brings its file's new name.
 */
final class FragmentMerger {
    private final CommitComparison comparison;
    private final boolean sourceIsNewer;
    private final Map<ComparedFragment, MergedFragment> merged = new LinkedHashMap<>();
    private final Set<MergedFragment> touchedFiles = new LinkedHashSet<>();

    /**
     * One file that the merge changes.
     *
     * @param base null if it is new
     * @param after null if it is deleted
     * @param arrivals the base's fragments that have moved into it, or to another container in it
     */
    record Result(@Nullable ComparedFile base, @Nullable ComparedFile after, List<ComparedFragment> arrivals) {}

    FragmentMerger(FileVersions versions, Version base, Version source, ChangeSelection selection) {
        comparison = versions.between(base, source);
        sourceIsNewer = source.compareTo(base) > 0;
        pair(textFiles(versions.sideOf(base, source), selection), textFiles(versions.sideOf(source, base), selection));
        merged.forEach((side, fragment) -> {
            Node node = Node.of(side.equals(fragment.base) ? base : source, side);
            ChangedHunk hunk = selection.hunks.get(node);
            fragment.isSelected |= selection.fragments.contains(node)
                    || (hunk != null && (fragment.base == null || fragment.source == null));
            fragment.takesOrder |= selection.orders.contains(node);
            if (hunk != null) {
                fragment.lines = source == Version.HEAD ? hunk.old() : hunk.now();
            }
        });
    }

    /** Call it once. */
    List<Result> merge(ExpertRegistry experts) {
        Set<MergedFragment> all = new LinkedHashSet<>(merged.values());
        all.stream().filter(fragment -> fragment.isSelected).toList().forEach(this::selectWhatItNeeds);
        for (MergedFragment fragment : all) {
            if (fragment.isAffected()) {
                Stream.of(fragment.base, fragment.source)
                        .filter(Objects::nonNull)
                        .forEach(side -> touchedFiles.add(of(side.file().whole())));
            }
            if ((fragment.isSelected ? fragment.source : fragment.base) != null) {
                keep(fragment);
            }
        }
        all.stream().filter(fragment -> fragment.isPresent).forEach(this::touchFileOf);
        List<Result> results = new ArrayList<>();
        for (MergedFragment file : touchedFiles) {
            ComparedFile base = file.base == null ? null : file.base.file();
            ComparedFile after = file.isPresent && !isEmptied(file)
                    ? new MergedFileWriter(this::of, sourceIsNewer, experts).write(file)
                    : null;
            if (!isSame(base, after)) {
                results.add(new Result(
                        base,
                        after,
                        file.withMembers()
                                .filter(this::hasMoved)
                                .map(it -> requireNonNull(it.base))
                                .toList()));
            }
        }
        return results;
    }

    private static List<ComparedFile> textFiles(Map<String, ComparedFile> side, ChangeSelection selection) {
        return side.values().stream()
                .filter(file -> file.hasText() && !selection.paths.contains(file.path()))
                .sorted(Comparator.comparing(ComparedFile::path))
                .toList();
    }

    private void pair(List<ComparedFile> bases, List<ComparedFile> sources) {
        Map<String, ComparedFile> sourceByPath =
                sources.stream().collect(Collectors.toMap(ComparedFile::path, file -> file));
        bases.stream().flatMap(file -> file.whole().withMembers()).forEach(base -> {
            Optional<ComparedFragment> source = comparison
                    .partnerOf(base)
                    .filter(it ->
                            sourceByPath.containsKey(it.file().path()) && (it.index() == 0) == (base.index() == 0));
            if (source.isEmpty() && base.index() == 0) {
                source = Optional.ofNullable(sourceByPath.get(base.file().path()))
                        .map(ComparedFile::whole)
                        .filter(it -> comparison.partnerOf(it).isEmpty());
            }
            var fragment = new MergedFragment(base, source.orElse(null));
            merged.put(base, fragment);
            source.ifPresent(it -> merged.put(it, fragment));
        });
        sources.stream()
                .flatMap(file -> file.whole().withMembers())
                .forEach(source -> merged.computeIfAbsent(source, it -> new MergedFragment(null, it)));
    }

    private MergedFragment of(ComparedFragment side) {
        return requireNonNull(merged.get(side));
    }

    private void selectWhatItNeeds(MergedFragment fragment) {
        ComparedFragment base = fragment.base;
        ComparedFragment source = fragment.source;
        if (source == null) {
            requireNonNull(base).members().stream().map(this::of).forEach(this::takeOutOfDeleted);
            return;
        }
        MergedFragment file = of(source.file().whole());
        selectHeaderIfNew(source.file());
        if (file.base != null
                && base != null
                && source.node().container() == 0
                && isContainer(source)
                && !base.address().equals(source.address())
                && !file.base.file().path().equals(source.file().path())) {
            file.isSelected = true;
            if (base.node().names().equals(source.node().names())) {
                headerOf(source.file()).forEach(part -> of(part).isSelected = true);
            }
        }
    }

    /** A deleted container takes its deleted members along, and the others must move out first. */
    private void takeOutOfDeleted(MergedFragment member) {
        if (member.source == null) {
            member.isSelected = true;
            selectWhatItNeeds(member);
        } else {
            member.takesPlace = true;
            selectHeaderIfNew(member.source.file());
        }
    }

    private void selectHeaderIfNew(ComparedFile source) {
        if (of(source.whole()).base == null) {
            headerOf(source).forEach(part -> of(part).isSelected |= of(part).base == null);
        }
    }

    /** Puts a fragment into the result, with its containers. */
    private void keep(MergedFragment fragment) {
        if (!fragment.isPresent) {
            fragment.isPresent = true;
            if (!fragment.isFile()) {
                MergedFragment container = of(fragment.container());
                container.members.add(fragment);
                keep(container);
            }
        }
    }

    /** A selected fragment may end up in a third file, if its container has moved and that move is not selected. */
    private void touchFileOf(MergedFragment fragment) {
        Set<MergedFragment> seen = new HashSet<>();
        MergedFragment outer = fragment;
        while (!outer.isFile()) {
            if (!seen.add(outer)) {
                throw MergedFileWriter.inseparable(fragment.side().file().path());
            }
            outer = of(outer.container());
        }
        if (fragment.isAffected()) {
            touchedFiles.add(outer);
        }
    }

    /** Whether the source lacks this file, and nothing but its header would be left of it. */
    private boolean isEmptied(MergedFragment file) {
        return file.source == null
                && !file.side().members().isEmpty()
                && headerOf(file.side().file()).stream().map(this::of).toList().containsAll(file.members);
    }

    private boolean hasMoved(MergedFragment fragment) {
        return fragment.base != null
                && !fragment.isFile()
                && !of(fragment.container()).equals(of(fragment.base.container()));
    }

    /** What comes before a file's first class and is no declaration, such as its package and imports. */
    private static List<ComparedFragment> headerOf(ComparedFile file) {
        List<ComparedFragment> members = file.whole().members();
        return members.stream().noneMatch(FragmentMerger::isContainer)
                ? List.of()
                : members.stream()
                        .takeWhile(member -> member.node().kind().role() == Kind.Role.OTHER)
                        .toList();
    }

    private static boolean isContainer(ComparedFragment fragment) {
        return fragment.node().kind().role() == Kind.Role.CONTAINER;
    }

    private static boolean isSame(@Nullable ComparedFile one, @Nullable ComparedFile other) {
        if (one == null || other == null) {
            return one == null && other == null;
        }
        return one.path().equals(other.path())
                && one.blob().mode() == other.blob().mode()
                && Arrays.equals(one.decoded().bytes(), other.decoded().bytes());
    }
}
