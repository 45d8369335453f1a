package sheets.core.git.stage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import sheets.core.git.stage.FileVersions.Node;
import sheets.core.git.stage.FileVersions.Version;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.storage.snapshot.AddressPattern;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.text.EnglishPhrases;

/** Selects the changes at an address. The address may be of something that only HEAD or the index has. */
record AddressSelector(ProjectSnapshot project, FileVersions versions, ChangeSelection selection) {
    void select(String address) {
        String path = address.replaceFirst("^(\\./)+", "").replaceFirst("/+$", "");
        if (selectBelow(path.equals(".") ? "" : path) || address.equals(".")) {
            return;
        }
        try {
            select(project.resolve(address), address);
        } catch (Refusal refusal) {
            if (refusal.reason() != Refusal.Reason.NO_SUCH_ADDRESS || !selectFormer(address)) {
                throw refusal;
            }
        }
    }

    private void select(Fragment fragment, String address) {
        if (fragment instanceof CodeFragment code && code.index() > 0) {
            var node = new Node(Version.WORKING, code.path(), code.index());
            // An unmerged file may be the same as HEAD's, and must be refused all the same.
            selection.fragments.add(node);
            selection.addWithMembers(node);
        } else if (fragment instanceof CodeFragment file) {
            selection.addFile(file.path());
        } else if (fragment.kind().is(Kind.FOLDER)) {
            selectBelow(fragment.address().replaceFirst("/$", ""));
        } else if (!selectFormer(address) && !selectFormer(fragment.address())) {
            throw new Refusal(
                    fragment.address()
                            + " is not in the project's files, so git has no change to it. Name a fragment, a file or a folder.");
        }
    }

    /** Selects a file, or the files below a folder, and returns whether any has changed. */
    private boolean selectBelow(String path) {
        List<String> found = changedPaths()
                .filter(it -> path.isEmpty() || it.equals(path) || it.startsWith(path + '/'))
                .toList();
        found.forEach(selection::addFile);
        return !found.isEmpty();
    }

    private Stream<String> changedPaths() {
        return Stream.concat(versions.paths.keySet().stream(), versions.staged.unmerged().stream())
                .distinct();
    }

    /** Selects something that was deleted or renamed, by its old address, and returns whether there was any. */
    private boolean selectFormer(String address) {
        List<String> files =
                changedPaths().filter(path -> path.endsWith('/' + address)).toList();
        if (!files.isEmpty()) {
            selection.addFile(onlyOne(address, files));
            return true;
        }
        var pattern = new AddressPattern(address.strip());
        Map<String, List<Node>> fitting = new TreeMap<>();
        for (Version version : List.of(Version.HEAD, Version.INDEX)) {
            versions.filesOf(version).values().stream()
                    .flatMap(file -> file.whole().withMembers().skip(1))
                    .filter(it -> it.address().equals(address) || pattern.fits(it.address()))
                    .forEach(it -> fitting.computeIfAbsent(it.address(), any -> new ArrayList<>())
                            .add(Node.of(version, it)));
        }
        if (!fitting.isEmpty()) {
            String full = fitting.containsKey(address) ? address : onlyOne(address, List.copyOf(fitting.keySet()));
            requireNonNull(fitting.get(full)).forEach(selection::addWithMembers);
        }
        return !fitting.isEmpty();
    }

    private static String onlyOne(String address, List<String> fitting) {
        if (fitting.size() > 1) {
            throw new Refusal(
                    address + " fits several changes. Give one of these:" + EnglishPhrases.listing(fitting, 10));
        }
        return fitting.get(0);
    }
}
