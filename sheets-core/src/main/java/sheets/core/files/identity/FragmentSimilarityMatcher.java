package sheets.core.files.identity;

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
public final class FragmentSimilarityMatcher {
    /** Each pass builds on the pairs of the previous one. Passes after the second rarely find anything. */
    private static final int MOST_PASSES = 4;

    private static final int MOST_SUCCESSORS = 3;

    private final List<MatchCandidate> olds;
    private final List<MatchCandidate> news;
    private final IdentifierRenameDetector renames;
    private final ConfirmedMatches matches = new ConfirmedMatches();
    private final List<FragmentMatchScorer> cases = new ArrayList<>();

    /** Each list has containers before their members. */
    public FragmentSimilarityMatcher(
            List<MatchCandidate> olds, List<MatchCandidate> news, IdentifierRenameDetector renames) {
        this.renames = renames;
        this.olds = olds;
        this.news = news;
    }

    /** Records a pair that is already known. Neither side needs to be among the candidates. */
    public void addKnownPair(long oldKey, long newKey) {
        matches.addKnownPair(oldKey, newKey);
    }

    /** Runs the matching. Returns the old key for each matched new key, including the pairs that were already known. */
    public Map<Long, Long> match() {
        if (olds.isEmpty() || news.isEmpty()) {
            return matches.origins();
        }
        Predicate<MatchCandidate> isFile = candidate -> candidate.kind().is(Kind.FILE);
        Predicate<MatchCandidate> holdsMembers = isFile.or(MatchCandidate::isContainer);
        followSignatures(true);
        List<FragmentMatchScorer> containers = gather(MatchCandidate::isContainer);
        for (int pass = 0; pass < MOST_PASSES && new RivalMatchResolver(containers, matches).decide(); pass++) {
            followSignatures(true);
        }
        followMembers(isFile);
        followSignatures(true);
        cases.addAll(containers);
        cases.addAll(gather(holdsMembers.negate()));
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            boolean found = new RivalMatchResolver(cases, matches).decide();
            found |= followMembers(holdsMembers);
            if (!(followSignatures(true) || found)) {
                break;
            }
        }
        followSignatures(false);
        return matches.origins();
    }

    /** After {@link #match}: for each unmatched old key, the most similar new keys, best first. */
    public Map<Long, List<Long>> successors() {
        List<FragmentMatchScorer> near =
                cases.stream().filter(claim -> matches.isFree(claim.old)).toList();
        near.forEach(claim -> claim.consider(matches));
        Map<Long, List<Long>> successors = new LinkedHashMap<>();
        near.stream()
                .filter(claim -> matches.isFree(claim.fresh) ? claim.isPlausible() : claim.suffices())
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
                .filter(claim -> matches.isFree(claim.old) && claim.suffices())
                .map(claim -> claim.old.key())
                .collect(Collectors.toSet());
    }

    private List<FragmentMatchScorer> gather(Predicate<MatchCandidate> wanted) {
        Map<String, MatchCandidateIndex> shortlists = new HashMap<>();
        free(olds, wanted, MatchCandidate::family)
                .forEach((family, some) -> shortlists.put(family, new MatchCandidateIndex(some)));
        List<FragmentMatchScorer> found = new ArrayList<>();
        for (MatchCandidate fresh : news) {
            MatchCandidateIndex candidateIndex = shortlists.get(fresh.family());
            if (candidateIndex != null && matches.isFree(fresh)) {
                for (MatchCandidate old : candidateIndex.of(fresh, matches.oldKeyOf(fresh.container()))) {
                    // Two candidates from earlier changes have already been compared.
                    if (!(old.stale() && fresh.stale())) {
                        Optional.of(new FragmentMatchScorer(old, fresh, renames))
                                .filter(FragmentMatchScorer::couldMatter)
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
        Map<Long, List<MatchCandidate>> oldMembers = free(olds, old -> old.container() != 0, MatchCandidate::container);
        for (List<MatchCandidate> members :
                free(news, fresh -> true, MatchCandidate::container).values()) {
            List<MatchCandidate> former =
                    oldMembers.get(matches.oldKeyOf(members.get(0).container()));
            if (former == null) {
                continue;
            }
            any |= pairNameless(former, members);
            Map<String, List<MatchCandidate>> bySignature =
                    free(former, old -> true, FragmentSimilarityMatcher::signature);
            for (List<MatchCandidate> same : free(members, fresh -> true, FragmentSimilarityMatcher::signature)
                    .values()) {
                List<MatchCandidate> was = bySignature.getOrDefault(signature(same.get(0)), List.of());
                if (was.size() == 1 && same.size() == 1) {
                    MatchCandidate old = was.get(0);
                    boolean mustBeAlike = onlyIfAlike
                            || (old.label().isNameless() && old.kind().role() == Kind.Role.PROSE);
                    if (!mustBeAlike || new FragmentMatchScorer(old, same.get(0), renames).isAlike()) {
                        matches.pair(old, same.get(0));
                        any = true;
                    }
                }
            }
        }
        return any;
    }

    /** Nameless members with equal text, such as rules between sections, are paired in their order. */
    private boolean pairNameless(List<MatchCandidate> former, List<MatchCandidate> members) {
        Predicate<MatchCandidate> nameless = candidate -> candidate.label().isNameless();
        Function<MatchCandidate, String> text =
                candidate -> candidate.family() + candidate.traits().body.fingerprint();
        Map<String, List<MatchCandidate>> byText = free(former, nameless, text);
        boolean any = false;
        for (List<MatchCandidate> same : free(members, nameless, text).values()) {
            List<MatchCandidate> was = byText.getOrDefault(text.apply(same.get(0)), List.of());
            for (int at = 0; at < Math.min(was.size(), same.size()); at++) {
                matches.pair(was.get(at), same.get(at));
                any = true;
            }
        }
        return any;
    }

    /** Pairs two containers or files when most of the members of each moved from the one to the other. */
    private boolean followMembers(Predicate<MatchCandidate> holders) {
        Map<Long, MatchCandidate> oldByKey = olds.stream().collect(Collectors.toMap(MatchCandidate::key, old -> old));
        Map<Long, Integer> oldWeights = new HashMap<>();
        olds.forEach(old -> oldWeights.merge(old.container(), weight(old), Integer::sum));
        Map<Long, List<MatchCandidate>> newMembers =
                news.stream().collect(Collectors.groupingBy(MatchCandidate::container));
        boolean any = false;
        for (MatchCandidate holder : news) {
            if (!holders.test(holder) || !matches.isFree(holder)) {
                continue;
            }
            int total = 0;
            Map<Long, int[]> shares = new HashMap<>();
            for (MatchCandidate member : newMembers.getOrDefault(holder.key(), List.of())) {
                total += weight(member);
                MatchCandidate origin = oldByKey.get(matches.oldKeyOf(member.key()));
                if (origin != null) {
                    int[] share = shares.computeIfAbsent(origin.container(), key -> new int[2]);
                    share[0] += weight(origin);
                    share[1] += weight(member);
                }
            }
            for (Map.Entry<Long, int[]> share : shares.entrySet()) {
                MatchCandidate old = oldByKey.get(share.getKey());
                if (old != null
                        && matches.isFree(old)
                        && old.family().equals(holder.family())
                        && 2 * share.getValue()[0] > oldWeights.getOrDefault(old.key(), 0)
                        && 2 * share.getValue()[1] > total) {
                    matches.pair(old, holder);
                    any = true;
                }
            }
        }
        return any;
    }

    /** Imports and the like have no weight, since they do not identify a file. */
    private static int weight(MatchCandidate member) {
        return member.kind().role() == Kind.Role.OTHER
                ? 0
                : 5 + member.traits().body.words();
    }

    private static String signature(MatchCandidate candidate) {
        return candidate.label().signature();
    }

    private <K> Map<K, List<MatchCandidate>> free(
            List<MatchCandidate> all, Predicate<MatchCandidate> wanted, Function<MatchCandidate, K> key) {
        return all.stream()
                .filter(candidate -> matches.isFree(candidate) && wanted.test(candidate))
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
