package sheets.core.store;

import java.util.ArrayList;
import java.util.List;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.db.ByteSink;
import sheets.db.ByteSource;
import sheets.db.Codec;

/** Packs one fragment's drafts, one after another.  */
final class DraftCodec implements Codec<List<Draft>> {
    @Override
    public void write(ByteSink out, List<Draft> drafts) {
        for (Draft draft : drafts) {
            out.number(draft.fragment().value()).fixed(draft.base().hash());
            out.string(draft.text()).string(draft.branch());
        }
    }

    @Override
    public List<Draft> read(ByteSource in) {
        List<Draft> drafts = new ArrayList<>();
        do {
            drafts.add(new Draft(new FragmentId(in.number()), new Edition(in.fixed()), in.string(), in.string()));
        } while (!in.atEnd());
        return List.copyOf(drafts);
    }
}
