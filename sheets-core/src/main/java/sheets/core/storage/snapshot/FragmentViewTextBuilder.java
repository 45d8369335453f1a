package sheets.core.storage.snapshot;

import java.util.List;
import sheets.core.model.Excerpt;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.EnglishPhrases;

/** Renders a view of a fragment, through its expert or else from its name and first line. */
public final class FragmentViewTextBuilder {
    private static final int TOC_WIDTH = 48;

    private FragmentViewTextBuilder() {}

    static Excerpt of(Fragment fragment, View view, ExpertRegistry experts) {
        if (view == View.FULL) {
            String text = fragment.text();
            return new Excerpt(text.endsWith("\n") ? text.substring(0, text.length() - 1) : text, 0);
        }
        Kind kind = fragment.kind();
        if (kind.role() == Kind.Role.PLACE || (kind.is(Kind.TEXT) && view == View.TOC)) {
            return new Excerpt(fragment.name(), 0);
        }
        return of(fragment.lastFile().orElse(""), kind, fragment.name(), fragment.text(), view, experts);
    }

    /** Renders a view other than {@code FULL} from the given text, without reading the disk. */
    public static Excerpt of(String file, Kind kind, String name, String text, View view, ExpertRegistry experts) {
        if (file.isEmpty() || kind.is(Kind.TEXT)) {
            return plain(name, text, view);
        }
        return experts.forPath(file).view(file, kind, text, view).orElseGet(() -> plain(name, text, view));
    }

    private static Excerpt plain(String name, String text, View view) {
        List<String> lines = text.lines().toList();
        int first = (int) lines.stream().takeWhile(String::isBlank).count();
        if (first == lines.size()) {
            return new Excerpt(view == View.TOC ? name : "", 0);
        }
        String line = lines.get(first);
        int more = lines.size() - first - 1;
        String shown = switch (view) {
            case TOC -> name.isEmpty() ? shortened(line.strip()) : name;
            case SUMMARY -> line.strip();
            default -> more == 0 ? line : line + " … " + EnglishPhrases.count(more, "line");
        };
        return new Excerpt(shown, first);
    }

    private static String shortened(String line) {
        return line.codePointCount(0, line.length()) <= TOC_WIDTH
                ? line
                : line.substring(0, line.offsetByCodePoints(0, TOC_WIDTH - 1)).stripTrailing() + "…";
    }
}
