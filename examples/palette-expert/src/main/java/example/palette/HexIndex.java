package example.palette;

import java.util.Optional;
import java.util.Set;
import sheets.core.expert.IndexSentinel;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.WordIndex;
import sheets.core.term.Term;

/** Indexes each colour by its value, so that {@code hex:} reads only the files that have it. */
final class HexIndex implements IndexSentinel {
    private static final String NAME = "palette-values";
    private static final char VALUE = 'v';

    static Term term(Snapshot project, String hex) {
        WordIndex.Hits hits = project.index(NAME).exactly(VALUE, hex);
        return new Term() {
            @Override
            public String describe() {
                return "have the value " + hex;
            }

            @Override
            public Optional<Set<FragmentId>> quickSearch() {
                return Optional.of(hits.files());
            }

            @Override
            public boolean fitsQuery(Fragment fragment) {
                return hits.contains(fragment);
            }
        };
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public void index(Outline outline, Words words) {
        for (int index = 0; index < outline.parts().size(); index++) {
            Part part = outline.parts().get(index);
            words.add(
                    index,
                    VALUE,
                    Colours.hexOf(Colours.rgbOf(outline.source().text().substring(part.start(), part.end()))
                            .orElseThrow()));
        }
    }
}
