package sheets.core.files.identity;

import java.util.ArrayList;
import java.util.List;
import sheets.core.expert.Features;
import sheets.core.text.WordSplitter;

/** A fragment's name, header, body and comments as word bags. A container's body includes its members. */
public final class SimilarityFeatures {
    final WordBag name;
    final WordBag head;
    final WordBag body;
    final WordBag prose;
    final boolean hasMembers;
    /** Whether the body does more than a getter or a setter, which only repeats a field's name. */
    final boolean doesWork;

    private final WordBag signature;

    public SimilarityFeatures(MatchCandidateSignature label, Features own, List<SimilarityFeatures> members) {
        name = WordBag.unordered(WordSplitter.ofName(label.name()));
        head = WordBag.of(own.head());
        prose = WordBag.of(own.prose());
        signature = label.isNameless() || label.namesake()
                ? WordBag.EMPTY
                : WordBag.of(List.of(label.name(), label.parameters()));
        hasMembers = !members.isEmpty();
        doesWork = own.body().stream().distinct().limit(3).count() == 3;
        List<WordBag> parts = new ArrayList<>(List.of(WordBag.of(own.body())));
        members.forEach(member -> parts.addAll(List.of(member.signature, member.head, member.body)));
        body = hasMembers ? WordBag.sum(parts) : parts.get(0);
    }
}
