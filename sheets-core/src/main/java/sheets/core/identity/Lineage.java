package sheets.core.identity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import sheets.core.language.Language;
import sheets.core.store.Node;

/** Matches the fragments of two sets of files, by the same rules as synchronization. It needs no store. */
public final class Lineage {
    private final Map<Place, Place> origins = new HashMap<>();
    private final Map<Place, Place> heirs = new HashMap<>();
    private final Renames renames = new Renames();

    /** A file as it is on one side. */
    public record File(String path, SplitText text) {}

    /** A node, by the index of its file in that side's list and its index in the file. */
    public record Place(int file, int node) {}

    private Lineage() {}

    /** Matches the two sides. The languages are by path. */
    public static Lineage between(List<File> before, List<File> after, Function<String, Language> languages) {
        Lineage lineage = new Lineage();
        lineage.followAddressesInFiles(before, after);
        List<Specimen> olds = new ArrayList<>();
        List<Specimen> news = new ArrayList<>();
        for (int index = 0; index < before.size(); index++) {
            int file = index;
            olds.addAll(specimens(before, file, languages, lineage.heirs, node -> keyOf(new Place(file, node))));
        }
        for (int index = 0; index < after.size(); index++) {
            int file = index;
            news.addAll(specimens(
                    after,
                    file,
                    languages,
                    lineage.origins,
                    node -> lineage.originOf(new Place(file, node))
                            .map(Lineage::keyOf)
                            .orElse(-keyOf(new Place(file, node)))));
        }
        Matcher matcher = new Matcher(olds, news, lineage.renames);
        Map<String, Long> newByAddress = soleHolders(news, after);
        soleHolders(olds, before).forEach((address, oldKey) -> {
            Long newKey = newByAddress.get(address);
            if (oldKey != 0 && newKey != null && newKey != 0) {
                matcher.settle(oldKey, newKey);
            }
        });
        matcher.match().forEach((newKey, oldKey) -> lineage.pair(placeOf(oldKey), placeOf(newKey)));
        return lineage;
    }

    public Optional<Place> originOf(Place newPlace) {
        return Optional.ofNullable(origins.get(newPlace));
    }

    public Optional<Place> heirOf(Place oldPlace) {
        return Optional.ofNullable(heirs.get(oldPlace));
    }

    private void followAddressesInFiles(List<File> before, List<File> after) {
        Map<String, Integer> oldFiles = new HashMap<>();
        for (int file = 0; file < before.size(); file++) {
            oldFiles.put(before.get(file).path(), file);
        }
        for (int file = 0; file < after.size(); file++) {
            Integer old = oldFiles.get(after.get(file).path());
            if (old == null) {
                continue;
            }
            Ancestry ancestry =
                    new Ancestry(before.get(old).text(), after.get(file).text());
            ancestry.followOutsideChange();
            renames.learnFrom(before.get(old).text(), after.get(file).text(), ancestry::heirOf);
            for (int node = 0; node < after.get(file).text().size(); node++) {
                if (ancestry.originOf(node) != Ancestry.NONE) {
                    pair(new Place(old, ancestry.originOf(node)), new Place(file, node));
                }
            }
        }
    }

    private static List<Specimen> specimens(
            List<File> side,
            int index,
            Function<String, Language> languages,
            Map<Place, Place> partners,
            IntToLongFunction keys) {
        File file = side.get(index);
        return Specimen.among(
                file.text(),
                file.path(),
                languages.apply(file.path()),
                node -> !partners.containsKey(new Place(index, node)),
                keys);
    }

    /** The key at each address, or 0 where several have it. */
    private static Map<String, Long> soleHolders(List<Specimen> specimens, List<File> side) {
        Map<String, Long> holders = new HashMap<>();
        for (Specimen specimen : specimens) {
            Place place = placeOf(specimen.key());
            Node node = side.get(place.file()).text().node(place.node());
            if (!node.isNameless()) {
                holders.merge(node.address(), specimen.key(), (one, other) -> 0L);
            }
        }
        return holders;
    }

    private void pair(Place old, Place fresh) {
        heirs.put(old, fresh);
        origins.put(fresh, old);
    }

    private static long keyOf(Place place) {
        return ((place.file() + 1L) << 32) | place.node();
    }

    private static Place placeOf(long key) {
        long size = Math.abs(key);
        return new Place((int) (size >> 32) - 1, (int) size);
    }
}
