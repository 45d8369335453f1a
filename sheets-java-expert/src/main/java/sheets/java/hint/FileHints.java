package sheets.java.hint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.source.CodeHint;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.split.JavaFragmentKinds;

/** The hints of one file: those that its tokens show, with those that the compiler found in its members. Not thread-safe. */
public final class FileHints {
    private final SplitJavaFile unit;
    private final UnusedMemberHint members;
    private @Nullable HintSuppressions suppressions;

    public FileHints(JavaProgramSnapshot program, SplitJavaFile unit) {
        this.unit = unit;
        members = new UnusedMemberHint(program, unit);
    }

    public SplitJavaFile unit() {
        return unit;
    }

    /**
     * The hints to show for a part, in order.
     *
     * @param inBody what the compiler found in that part
     */
    public List<CodeHint> of(int part, List<CodeHint> inBody) {
        List<CodeHint> all = new ArrayList<>(inBody);
        all.addAll(unit.is(part, JavaFragmentKinds.HEADER) ? UnusedImportHint.in(unit) : members.of(part));
        all.removeIf(hint -> suppressions().covers(hint.sort(), unit.part(part).start() + hint.start()));
        all.sort(Comparator.comparingInt(CodeHint::start));
        return all;
    }

    /** The offsets in the file of the names that assign a private field that nothing reads. */
    public List<Integer> writesOf(String field, int part) {
        return members.mentionsOutside(field, part)
                .mapToObj(unit.tokens()::originalStart)
                .toList();
    }

    private HintSuppressions suppressions() {
        if (suppressions == null) {
            suppressions = new HintSuppressions(unit.tokens());
        }
        return suppressions;
    }
}
