package sheets.core.storage.tables;

import java.util.ArrayList;
import java.util.List;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.db.RowCodec;
import sheets.db.RowReader;
import sheets.db.RowWriter;

/** Packs one fragment's drafts, one after another.  */
final class DraftCodec implements RowCodec<List<Draft>> {
    @Override
    public void write(RowWriter out, List<Draft> drafts) {
        for (Draft draft : drafts) {
            out.number(draft.fragment().value()).fixed(draft.base().hash());
            out.string(draft.text()).string(draft.branch());
        }
    }

    @Override
    public List<Draft> read(RowReader in) {
        List<Draft> drafts = new ArrayList<>();
        do {
            drafts.add(new Draft(new FragmentId(in.number()), new Edition(in.fixed()), in.string(), in.string()));
        } while (!in.atEnd());
        return List.copyOf(drafts);
    }
}
