package sheets.core.storage.snapshot;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.expert.Libraries;
import sheets.core.expert.Outline;
import sheets.core.expert.Source;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.storage.tables.FileOutlineBuilder;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.storage.tables.WordIndexBuilder;
import sheets.core.text.LineIndex;

/** One text of a library's file, split into nodes. Immutable, and shared by all snapshots that see this text. */
final class SplitLibraryFile {
    final String path;
    final Libraries.File source;
    final String text;
    final List<OutlineNode> nodes;
    final List<List<Integer>> members;
    final List<FragmentId> ids;
    private final CrashSafeExpertWrapper language;
    private final Map<FragmentId, Integer> indexes = new HashMap<>();

    SplitLibraryFile(String path, Libraries.File source, CrashSafeExpertWrapper language) {
        this.path = path;
        this.source = source;
        this.language = language;
        text = LineIndex.withLf(source.text());
        Optional<Outline> split = language.split(new Source(path, text));
        nodes = FileOutlineBuilder.of(split.orElseGet(this::unsplit), split.isPresent() ? Kind.FILE : Kind.TEXT);
        members = FileOutlineBuilder.membersOf(nodes);
        ids = nodes.stream().map(node -> LibraryIds.of(path, node.address())).toList();
        for (int index = 0; index < ids.size(); index++) {
            indexes.putIfAbsent(ids.get(index), index);
        }
    }

    Optional<Integer> indexOf(FragmentId id) {
        return Optional.ofNullable(indexes.get(id));
    }

    /** The row that a sentinel's table would have for this file. It is never stored. */
    Optional<byte[]> indexRow(String sentinel) {
        var words = new WordIndexBuilder();
        return language.sentinels().stream()
                .filter(it -> it.name().equals(sentinel))
                .findFirst()
                .filter(it -> language.index(
                        it, language.split(new Source(path, text)).orElseGet(this::unsplit), words))
                .map(any -> words.toRow());
    }

    private Outline unsplit() {
        return Outline.of(new Source(path, text), List.of());
    }
}
