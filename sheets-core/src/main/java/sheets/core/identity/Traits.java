package sheets.core.identity;

import java.util.ArrayList;
import java.util.List;
import sheets.core.expert.Features;
import sheets.core.text.Words;

/** A fragment's name, header, body and comments as word bags. A container's body includes its members. */
public final class Traits {
    final Bag name;
    final Bag head;
    final Bag body;
    final Bag prose;
    final boolean hasMembers;
    /** Whether the body does more than a getter or a setter, which only repeats a field's name. */
    final boolean doesWork;

    private final Bag signature;

    public Traits(Label label, Features own, List<Traits> members) {
        name = Bag.unordered(Words.ofName(label.name()));
        head = Bag.of(own.head());
        prose = Bag.of(own.prose());
        signature =
                label.isNameless() || label.namesake() ? Bag.EMPTY : Bag.of(List.of(label.name(), label.parameters()));
        hasMembers = !members.isEmpty();
        doesWork = own.body().stream().distinct().limit(3).count() == 3;
        List<Bag> parts = new ArrayList<>(List.of(Bag.of(own.body())));
        members.forEach(member -> parts.addAll(List.of(member.signature, member.head, member.body)));
        body = hasMembers ? Bag.sum(parts) : parts.get(0);
    }
}
