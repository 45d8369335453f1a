package sheets.core.storage.snapshot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.expert.Libraries;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.WordIndex;
import sheets.core.project.language.LinkIndexSentinel;
import sheets.core.project.language.NameIndexSentinel;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.core.storage.tables.StoredLibraryAddress;
import sheets.core.storage.tables.TypeNameToFileIndex;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.SpellingSuggestions;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/** Resolves any form of address to one fragment, or explains why none or several match. */
final class AddressResolver {
    private static final Pattern FILE_AND_LINE = Pattern.compile("(.+?):(\\d{1,9})(?::\\d+)?", Pattern.DOTALL);
    private static final int MOST_LISTED = 12;
    private static final int LONGEST = 4096;

    private final ProjectSnapshot snapshot;
    private final StoreView view;

    AddressResolver(ProjectSnapshot snapshot) {
        this.snapshot = snapshot;
        view = snapshot.view();
    }

    Fragment resolve(String typed, boolean withLibraries) {
        if (typed.isBlank() || typed.length() > LONGEST) {
            throw new Refusal("An address has from 1 to " + LONGEST
                    + " characters. Give one such as Cart#total, src/Cart.java:42 or @4f2.");
        }
        Optional<SnapshotFile> wholeFile = snapshot.file(typed);
        if (wholeFile.isPresent()) {
            return wholeFile.get().fragment(0);
        }
        String address = typed.strip().replaceFirst("^(\\./)+", "");
        Optional<FragmentId> id = address.startsWith("@") ? FragmentId.parse(address.substring(1)) : Optional.empty();
        if (id.isPresent()) {
            return snapshot.get(id.get());
        }
        List<Fragment> found = candidates(address);
        boolean mayBeInLibrary = withLibraries && found.isEmpty() && !isOwnScope(address);
        found = mayBeInLibrary ? inLibraries(address) : found;
        if (found.size() == 1) {
            return found.get(0);
        }
        if (found.isEmpty()) {
            String hint = removed(address)
                    .or(() -> mayBeInLibrary ? nearestInLibrary(address) : Optional.empty())
                    .orElseGet(() -> nearest(address));
            throw new Refusal(Refusal.Reason.NO_SUCH_ADDRESS, "Nothing has the address " + address + "." + hint);
        }
        List<String> addresses = found.stream().map(Fragment::address).sorted().toList();
        throw new Refusal(address + " fits " + found.size() + " fragments. Give one of these:"
                + EnglishPhrases.listing(addresses, MOST_LISTED));
    }

    List<Fragment> candidates(String address) {
        int prefix = address.lastIndexOf("::");
        if (prefix > 0) {
            return bestFits(
                    new AddressPattern(address.substring(prefix + 2)), filesCalled(address.substring(0, prefix)));
        }
        Matcher place = FILE_AND_LINE.matcher(address);
        if (place.matches()) {
            return filesCalled(place.group(1)).stream()
                    .<Fragment>map(
                            file -> file.fragment(onLine(file.outline().nodes(), Integer.parseInt(place.group(2)))))
                    .toList();
        }
        var pattern = new AddressPattern(address);
        List<Fragment> found = bestFits(pattern, filesInScope(pattern));
        found = found.isEmpty() ? addressedByPath(address) : found;
        found = found.isEmpty() ? folderAt(address) : found;
        found = found.isEmpty() ? bestFits(pattern.asMember(), filesInScope(pattern.asMember())) : found;
        return found.isEmpty() ? snapshot.sheetNamed(address).stream().toList() : found;
    }

    /** A class of the project hides a library's class of the same name, with all its members. */
    private boolean isOwnScope(String address) {
        return !TypeNameToFileIndex.filesWith(view, TypeNameToFileIndex.of(address))
                .isEmpty();
    }

    /** A short scope is never looked up, so a mistyped or deleted class of the project cannot turn into a library's. */
    List<Fragment> inLibraries(String address) {
        if (address.startsWith(Libraries.PATH_PREFIX)) {
            Matcher place = FILE_AND_LINE.matcher(address);
            if (place.matches()) {
                return snapshot.libraryFile(place.group(1)).stream()
                        .map(file -> (LibraryFragment) file)
                        .map(it -> snapshot.get(
                                it.file().ids.get(onLine(it.file().nodes, Integer.parseInt(place.group(2))))))
                        .toList();
            }
        }
        var pattern = new AddressPattern(address);
        List<Fragment> found = bestLibraryFits(pattern);
        return found.isEmpty() ? bestLibraryFits(pattern.asMember()) : found;
    }

    private List<Fragment> bestLibraryFits(AddressPattern pattern) {
        Map<Integer, List<Fragment>> byFit = new HashMap<>();
        for (Fragment fragment : libraryFragmentsIn(pattern)) {
            byFit.computeIfAbsent(pattern.fit(fragment.address(), fragment.names()), any -> new ArrayList<>())
                    .add(fragment);
        }
        byFit.remove(AddressPattern.NO_FIT);
        return byFit.entrySet().stream()
                .min(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .orElse(List.of());
    }

    private List<Fragment> libraryFragmentsIn(AddressPattern pattern) {
        return Optional.of(pattern.scope())
                .filter(scope -> !scope.isEmpty())
                .flatMap(snapshot.libraries()::fileDeclaring)
                .map(file -> snapshot.fragmentsOf(file.id()))
                .orElse(List.of());
    }

    private Optional<String> nearestInLibrary(String address) {
        var pattern = new AddressPattern(address);
        return Optional.of(nearestAmong(libraryFragmentsIn(pattern), pattern.memberName()))
                .filter(near -> !near.isEmpty())
                .map(near -> " The nearest are:" + EnglishPhrases.listing(near, MOST_LISTED));
    }

    /** Finds a file, or a fragment whose address starts with a file's path. The path may itself contain {@code #}. */
    private List<Fragment> addressedByPath(String address) {
        List<Fragment> found = new ArrayList<>();
        for (int end = address.length(); end > 0 && found.isEmpty(); end = address.lastIndexOf('#', end - 1)) {
            for (SnapshotFile file : filesCalled(address.substring(0, end))) {
                String full = file.outline().path() + address.substring(end);
                List<OutlineNode> nodes = file.outline().nodes();
                IntStream.range(0, nodes.size())
                        .filter(node -> nodes.get(node).address().equals(full))
                        .forEach(node -> found.add(file.fragment(node)));
            }
        }
        return found;
    }

    private List<Fragment> folderAt(String address) {
        String path = address.endsWith("/") ? address.substring(0, address.length() - 1) : address;
        Optional<Fragment> folder = path.isEmpty() ? Optional.empty() : snapshot.folder(path);
        return folder.stream().filter(it -> it.plane() == Plane.IN_THE_PROGRAM).toList();
    }

    private static List<Fragment> bestFits(AddressPattern pattern, List<SnapshotFile> files) {
        List<Fragment> best = new ArrayList<>();
        int bestFit = AddressPattern.NO_FIT;
        for (SnapshotFile file : files) {
            List<OutlineNode> nodes = file.outline().nodes();
            for (int index = 1; index < nodes.size(); index++) {
                OutlineNode node = nodes.get(index);
                int fit = pattern.fit(node.address(), node.names());
                if (fit < bestFit) {
                    best.clear();
                    bestFit = fit;
                }
                if (fit == bestFit && fit != AddressPattern.NO_FIT) {
                    best.add(file.fragment(index));
                }
            }
        }
        return best;
    }

    private List<SnapshotFile> filesInScope(AddressPattern pattern) {
        WordIndex names = snapshot.index(NameIndexSentinel.INDEX);
        Stream<Long> ids = pattern.scope().isEmpty()
                ? names.exactly(NameIndexSentinel.NAME, pattern.memberName()).files().stream()
                        .map(FragmentId::value)
                : TypeNameToFileIndex.filesEndingLike(view, pattern.scope()).stream();
        return ids.flatMap(id -> snapshot.file(id).stream()).toList();
    }

    /** The file at this path, or else those whose paths end in it. */
    private List<SnapshotFile> filesCalled(String path) {
        List<SnapshotFile> files = new ArrayList<>(snapshot.file(path).stream().toList());
        if (files.isEmpty()) {
            for (StoreTable.Row<String, StoredFileMetadata> row : view.scan(ProjectTables.FILES)) {
                if (row.key().endsWith("/" + path)) {
                    snapshot.file(row.value().id()).ifPresent(files::add);
                }
            }
        }
        return files;
    }

    /** The innermost node on a line. If several share the line, the first. */
    private static int onLine(List<OutlineNode> nodes, int line) {
        if (line < 1 || line > nodes.get(0).endLine()) {
            throw new Refusal(nodes.get(0).address() + " has no line " + line + ". Give one from 1 to "
                    + nodes.get(0).endLine() + ".");
        }
        int innermost = 0;
        for (int index = 1; index < nodes.size(); index++) {
            OutlineNode node = nodes.get(index);
            if (node.container() == innermost && node.line() <= line && line <= node.endLine()) {
                innermost = index;
            }
        }
        return innermost;
    }

    private Optional<String> removed(String address) {
        var pattern = new AddressPattern(address);
        List<String> gone = new ArrayList<>();
        for (StoreTable.Row<Long, RemovedFragmentRow> row : view.scan(ProjectTables.DEPARTED)) {
            if (pattern.fit(row.value().address(), row.value().names()) != AddressPattern.NO_FIT) {
                gone.add("@" + new FragmentId(row.key()) + "  " + row.value().address());
            }
        }
        for (StoreTable.Row<Long, StoredLibraryAddress> row : view.scan(ProjectTables.LIBRARY_ADDRESSES)) {
            var id = new FragmentId(row.key());
            if (pattern.fit(row.value().address(), row.value().names()) != AddressPattern.NO_FIT
                    && !snapshot.get(id).plane().isPresent()) {
                gone.add("@" + id + "  " + row.value().address() + ", which no library has now");
            }
        }
        String intro = " These removed fragments had that address. Refer to them by id:";
        return gone.isEmpty() ? Optional.empty() : Optional.of(intro + EnglishPhrases.listing(gone, MOST_LISTED));
    }

    private String nearest(String address) {
        Matcher place = FILE_AND_LINE.matcher(address);
        String subject = place.matches() ? place.group(1) : address.substring(address.lastIndexOf(':') + 1);
        var pattern = new AddressPattern(subject);
        List<String> near = nearestMembers(pattern);
        if (near.isEmpty() && !pattern.scope().isEmpty()) {
            near = nearestScopes(pattern);
        }
        if (near.isEmpty()) {
            near = nearestFiles(pattern.scope());
        }
        return near.isEmpty()
                ? " Search for it with `sheets query WORD`."
                : " The nearest are:" + EnglishPhrases.listing(near, MOST_LISTED);
    }

    private List<String> nearestMembers(AddressPattern pattern) {
        List<Fragment> members = new ArrayList<>();
        String name = pattern.memberName();
        if (!name.isEmpty()) {
            filesInScope(pattern).forEach(file -> members.addAll(file.fragments()));
        }
        return nearestAmong(members, name);
    }

    private static List<String> nearestAmong(List<Fragment> members, String name) {
        return members.stream()
                .filter(member -> !member.names().isEmpty() && member.address().indexOf('#') >= 0)
                .sorted(Comparator.comparingInt(member -> SpellingSuggestions.distance(name, member.name())))
                .limit(5)
                .map(Fragment::address)
                .toList();
    }

    private List<String> nearestScopes(AddressPattern pattern) {
        List<String> near = new ArrayList<>();
        for (String word : SpellingSuggestions.nearest(
                TypeNameToFileIndex.lastWord(pattern.scope()), TypeNameToFileIndex.words(view), 3)) {
            var corrected = new AddressPattern(word);
            bestFits(corrected, filesInScope(corrected)).forEach(fragment -> near.add(fragment.address()));
        }
        return near;
    }

    private List<String> nearestFiles(String path) {
        Map<String, List<String>> byName = new HashMap<>();
        for (StoreTable.Row<String, StoredFileMetadata> row : view.scan(ProjectTables.FILES)) {
            byName.computeIfAbsent(LinkIndexSentinel.fileName(row.key()), name -> new ArrayList<>())
                    .add(row.key());
        }
        return SpellingSuggestions.nearest(LinkIndexSentinel.fileName(path), byName.keySet(), 3).stream()
                .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
                .toList();
    }

    /** The one fragment among these that the address names, unless it names another better. */
    Optional<Fragment> among(List<FragmentId> fragments, String address) {
        var pattern = new AddressPattern(address.strip());
        List<Fragment> fitting = fragments.stream()
                .map(snapshot::get)
                .filter(entry -> pattern.fit(entry.address(), entry.names()) != AddressPattern.NO_FIT)
                .toList();
        return fitting.size() == 1 && !fitsBetterElsewhere(address, pattern, fitting.get(0))
                ? Optional.of(fitting.get(0))
                : Optional.empty();
    }

    /** {@code Cart#size} names the field, if there is one, though only the method may be among the fragments. */
    private boolean fitsBetterElsewhere(String address, AddressPattern pattern, Fragment found) {
        try {
            Fragment other = snapshot.resolve(address);
            return pattern.fit(other.address(), other.names()) < pattern.fit(found.address(), found.names());
        } catch (Refusal noneOrSeveral) {
            return false;
        }
    }
}
