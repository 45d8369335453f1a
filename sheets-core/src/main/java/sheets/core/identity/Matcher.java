package sheets.core.identity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import sheets.core.model.Kind;

/**
 * Matches the fragments that appeared in one change with those that disappeared, across all files. It matches
 * containers first, then their members by signature, then the rest by similarity, and last the files by their members.
 */
public final class Matcher {
    /** Each pass builds on the pairs of the previous one. Passes after the second rarely find anything. */
    private static final int MOST_PASSES = 4;

    private static final int MOST_SUCCESSORS = 3;

    private final List<Specimen> olds;
    private final List<Specimen> news;
    private final Renames renames;
    private final Pairing pairing = new Pairing();
    private final List<Evidence> cases = new ArrayList<>();

    /** Each list has containers before their members. */
    public Matcher(List<Specimen> olds, List<Specimen> news, Renames renames) {
        this.renames = renames;
        this.olds = olds;
        this.news = news;
    }

    /** Records a pair that is already known. Neither side needs to be among the candidates. */
    public void settle(long oldKey, long newKey) {
        pairing.settle(oldKey, newKey);
    }

    /** Runs the matching. Returns the old key for each matched new key, including the pairs that were already known. */
    public Map<Long, Long> match() {
        if (olds.isEmpty() || news.isEmpty()) {
            return pairing.origins();
        }
        followSignatures(true);
        List<Evidence> containers = gather(Specimen::isContainer);
        for (int pass = 0; pass < MOST_PASSES && new Contest(containers, pairing).decide(); pass++) {
            followSignatures(true);
        }
        followMembers(specimen -> specimen.kind().is(Kind.FILE));
        followSignatures(true);
        cases.addAll(containers);
        cases.addAll(
                gather(specimen -> !specimen.isContainer() && !specimen.kind().is(Kind.FILE)));
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            boolean found = new Contest(cases, pairing).decide();
            found |= followMembers(
                    specimen -> specimen.isContainer() || specimen.kind().is(Kind.FILE));
            if (!(followSignatures(true) || found)) {
                break;
            }
        }
        followSignatures(false);
        return pairing.origins();
    }

    /** After {@link #match}: for each unmatched old key, the most similar new keys, best first. */
    public Map<Long, List<Long>> successors() {
        List<Evidence> near =
                cases.stream().filter(claim -> pairing.isFree(claim.old)).toList();
        near.forEach(claim -> claim.consider(pairing));
        Map<Long, List<Long>> successors = new LinkedHashMap<>();
        near.stream()
                .filter(claim -> pairing.isFree(claim.fresh) ? claim.isPlausible() : claim.suffices())
                .sorted(Comparator.comparingDouble(claim -> -claim.rank()))
                .forEach(claim -> {
                    List<Long> best = successors.computeIfAbsent(claim.old.key(), key -> new ArrayList<>());
                    if (best.size() < MOST_SUCCESSORS) {
                        best.add(claim.fresh.key());
                    }
                });
        return successors;
    }

    /** After {@link #match}: the old keys that stayed unmatched although some new fragment was similar enough. */
    public Set<Long> contested() {
        return cases.stream()
                .filter(claim -> pairing.isFree(claim.old) && claim.suffices())
                .map(claim -> claim.old.key())
                .collect(Collectors.toSet());
    }

    private List<Evidence> gather(Predicate<Specimen> wanted) {
        Map<String, Shortlist> shortlists = new HashMap<>();
        free(olds, wanted, Specimen::family).forEach((family, some) -> shortlists.put(family, new Shortlist(some)));
        List<Evidence> found = new ArrayList<>();
        for (Specimen fresh : news) {
            Shortlist shortlist = shortlists.get(fresh.family());
            if (shortlist != null && pairing.isFree(fresh)) {
                for (Specimen old : shortlist.of(fresh, pairing.oldKeyOf(fresh.container()))) {
                    // Two candidates from earlier changes have already been compared.
                    if (!(old.stale() && fresh.stale())) {
                        Optional.of(new Evidence(old, fresh, renames))
                                .filter(Evidence::couldMatter)
                                .ifPresent(found::add);
                    }
                }
            }
        }
        return found;
    }

    /** Pairs the members of paired containers that have the same signature, or are the only ones of their kind. */
    private boolean followSignatures(boolean onlyIfAlike) {
        boolean any = false;
        Map<Long, List<Specimen>> oldMembers = free(olds, old -> old.container() != 0, Specimen::container);
        for (List<Specimen> members :
                free(news, fresh -> true, Specimen::container).values()) {
            List<Specimen> former =
                    oldMembers.get(pairing.oldKeyOf(members.get(0).container()));
            if (former == null) {
                continue;
            }
            any |= pairNameless(former, members);
            Map<String, List<Specimen>> bySignature = free(former, old -> true, Matcher::signature);
            for (List<Specimen> same :
                    free(members, fresh -> true, Matcher::signature).values()) {
                List<Specimen> was = bySignature.getOrDefault(signature(same.get(0)), List.of());
                if (was.size() == 1 && same.size() == 1) {
                    Specimen old = was.get(0);
                    boolean mustBeAlike = onlyIfAlike
                            || (old.label().isNameless() && old.kind().role() == Kind.Role.PROSE);
                    if (!mustBeAlike || new Evidence(old, same.get(0), renames).isAlike()) {
                        pairing.pair(old, same.get(0));
                        any = true;
                    }
                }
            }
        }
        return any;
    }

    /** Nameless members with equal text, such as rules between sections, are paired in their order. */
    private boolean pairNameless(List<Specimen> former, List<Specimen> members) {
        Predicate<Specimen> nameless = specimen -> specimen.label().isNameless();
        Function<Specimen, String> text =
                specimen -> specimen.family() + specimen.traits().body.fingerprint();
        Map<String, List<Specimen>> byText = free(former, nameless, text);
        boolean any = false;
        for (List<Specimen> same : free(members, nameless, text).values()) {
            List<Specimen> was = byText.getOrDefault(text.apply(same.get(0)), List.of());
            for (int at = 0; at < Math.min(was.size(), same.size()); at++) {
                pairing.pair(was.get(at), same.get(at));
                any = true;
            }
        }
        return any;
    }

    /** Pairs two containers or files when most of the members of each moved from the one to the other. */
    private boolean followMembers(Predicate<Specimen> holders) {
        Map<Long, Specimen> oldByKey = olds.stream().collect(Collectors.toMap(Specimen::key, old -> old));
        Map<Long, Integer> oldWeights = new HashMap<>();
        olds.forEach(old -> oldWeights.merge(old.container(), weight(old), Integer::sum));
        Map<Long, List<Specimen>> newMembers = news.stream().collect(Collectors.groupingBy(Specimen::container));
        boolean any = false;
        for (Specimen holder : news) {
            if (!holders.test(holder) || !pairing.isFree(holder)) {
                continue;
            }
            int total = 0;
            Map<Long, int[]> shares = new HashMap<>();
            for (Specimen member : newMembers.getOrDefault(holder.key(), List.of())) {
                total += weight(member);
                Specimen origin = oldByKey.get(pairing.oldKeyOf(member.key()));
                if (origin != null) {
                    int[] share = shares.computeIfAbsent(origin.container(), key -> new int[2]);
                    share[0] += weight(origin);
                    share[1] += weight(member);
                }
            }
            for (Map.Entry<Long, int[]> share : shares.entrySet()) {
                Specimen old = oldByKey.get(share.getKey());
                if (old != null
                        && pairing.isFree(old)
                        && old.family().equals(holder.family())
                        && 2 * share.getValue()[0] > oldWeights.getOrDefault(old.key(), 0)
                        && 2 * share.getValue()[1] > total) {
                    pairing.pair(old, holder);
                    any = true;
                }
            }
        }
        return any;
    }

    /** Imports and the like have no weight, since they do not identify a file. */
    private static int weight(Specimen member) {
        return member.kind().role() == Kind.Role.OTHER
                ? 0
                : 5 + member.traits().body.words();
    }

    private static String signature(Specimen specimen) {
        return specimen.label().signature();
    }

    private <K> Map<K, List<Specimen>> free(List<Specimen> all, Predicate<Specimen> wanted, Function<Specimen, K> key) {
        return all.stream()
                .filter(specimen -> pairing.isFree(specimen) && wanted.test(specimen))
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
