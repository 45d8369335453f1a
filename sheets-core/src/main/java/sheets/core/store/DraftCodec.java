package sheets.core.store;

import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.db.ByteSink;
import sheets.db.ByteSource;
import sheets.db.Codec;

/** Packs a draft. */
final class DraftCodec implements Codec<Draft> {

    @Override
    public void write(ByteSink out, Draft draft) {
        out.number(draft.fragment().value()).fixed(draft.base().hash()).string(draft.text());
    }

    @Override
    public Draft read(ByteSource in) {
        return new Draft(new FragmentId(in.number()), new Edition(in.fixed()), in.string());
    }
}
