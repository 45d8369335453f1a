package sheets.core.storage.snapshot;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.files.text.DecodedFile;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FileOutlineBuilder;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.storage.tables.TypeNameToFileIndex;

/** One file of a snapshot, with its lazily computed text and member lists. */
public final class SnapshotFile {
    private final ProjectSnapshot snapshot;
    private final FileOutline outline;
    /** Soft, so that holding the results of a wide query does not hold the whole project's text. */
    private @Nullable SoftReference<DecodedFile> content;

    private @Nullable List<List<Integer>> members;
    private @Nullable Set<String> sharedAddresses;

    SnapshotFile(ProjectSnapshot snapshot, FileOutline outline) {
        this.snapshot = snapshot;
        this.outline = outline;
    }

    public FileOutline outline() {
        return outline;
    }

    ProjectSnapshot snapshot() {
        return snapshot;
    }

    public synchronized DecodedFile content() {
        DecodedFile known = content == null ? null : content.get();
        if (known == null) {
            known = outline.readText(snapshot.view());
            content = new SoftReference<>(known);
        }
        return known;
    }

    public synchronized List<Integer> membersOf(int node) {
        if (members == null) {
            members = FileOutlineBuilder.membersOf(outline.nodes());
        }
        return members.get(node);
    }

    public CodeFragment fragment(int node) {
        return new CodeFragment(this, node);
    }

    List<Fragment> fragments() {
        List<Fragment> fragments = new ArrayList<>(outline.nodes().size());
        for (int node = 0; node < outline.nodes().size(); node++) {
            fragments.add(fragment(node));
        }
        return fragments;
    }

    Optional<CodeFragment> withId(FragmentId id) {
        int node = outline.indexOf(id.value());
        return node < 0 ? Optional.empty() : Optional.of(fragment(node));
    }

    /** The node's address, prefixed with this file's path if another fragment has the same address. */
    String addressOf(OutlineNode node) {
        return sharedAddresses().contains(keyOf(node)) ? outline.path() + "::" + node.address() : node.address();
    }

    private synchronized Set<String> sharedAddresses() {
        if (sharedAddresses == null) {
            Set<String> shared = new HashSet<>();
            Set<Long> otherFiles = new HashSet<>();
            for (String scope : TypeNameToFileIndex.in(outline)) {
                otherFiles.addAll(TypeNameToFileIndex.filesWith(snapshot.view(), scope));
            }
            otherFiles.remove(outline.fileId());
            for (long otherFile : otherFiles) {
                snapshot.file(otherFile)
                        .ifPresent(file -> file.outline.nodes().forEach(node -> shared.add(keyOf(node))));
            }
            for (OutlineNode node : outline.nodes()) {
                if (node.hasDuplicateAddress()) {
                    shared.add(node.plainAddress());
                }
            }
            sharedAddresses = shared;
        }
        return sharedAddresses;
    }

    private static String keyOf(OutlineNode node) {
        return node.isNameless() ? node.address() : node.plainAddress();
    }
}
