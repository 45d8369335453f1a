package sheets.core.project.language;

import java.util.List;
import sheets.core.expert.IndexSentinel;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;

/** Core's own index of every file: its path, and the kind and names of each part. */
public final class NameIndexSentinel implements IndexSentinel {
    public static final String INDEX = "names";
    public static final char NAME = 'n';
    public static final char KIND = 'k';
    public static final char PATH = 'p';

    @Override
    public String name() {
        return INDEX;
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public void index(Outline outline, Words words) {
        String path = outline.source().path();
        words.addToAll(PATH, path);
        words.add(Part.TOP, NAME, path, path.lastIndexOf('/') + 1, path.length());
        List<Part> parts = outline.parts();
        for (int index = 0; index < parts.size(); index++) {
            words.add(index, KIND, parts.get(index).kind().name());
            for (String name : parts.get(index).names()) {
                words.add(index, NAME, name);
            }
        }
    }
}
