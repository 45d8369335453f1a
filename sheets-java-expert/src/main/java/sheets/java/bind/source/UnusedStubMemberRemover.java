package sheets.java.bind.source;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import sheets.core.expert.Part;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.TypeDeclarationKind;

/**
 * Hides from the compiler the members and imports that some code does not name. Otherwise the compiler reads every
 * class that any signature mentions, which is most of a project and takes most of the time. Hidden text is replaced by
 * spaces, so offsets do not change.
 *
 * @param names the identifiers in that code
 * @param wholeFiles the paths of the files whose members must all stay visible
 */
public record UnusedStubMemberRemover(Set<String> names, Set<String> wholeFiles) {
    private static final Pattern IMPORT = Pattern.compile("\\bimport\\s[^;]*?([\\w$]+)\\s*;");

    String textOf(StubbedSourceFile stubbed) {
        List<StubbedSourceFile.PartRange> slots = stubbed.slots();
        boolean isWhole = wholeFiles.contains(stubbed.file().path());
        if (stubbed.usesLombok() || slots.isEmpty() || (isWhole && stubbed.isStub())) {
            return stubbed.text();
        }
        char[] text = stubbed.text().toCharArray();
        for (int part = 0; part < slots.size() && !isWhole; part++) {
            if (!stubbed.isWanted(part) && canBeHidden(slots.get(part).part(), slots)) {
                Arrays.fill(text, slots.get(part).from(), slots.get(part).to(), ' ');
            }
        }
        int header = slots.get(0).part().kind().is(JavaFragmentKinds.HEADER)
                ? slots.get(0).to()
                : 0;
        String rest = new String(text, header, text.length - header);
        IMPORT.matcher(stubbed.text())
                .region(0, header)
                .results()
                .filter(it -> !rest.contains(it.group(1)))
                .forEach(it -> Arrays.fill(text, it.start(), it.end(), ' '));
        return new String(text);
    }

    /** Interface methods are never hidden, because a lambda uses one without naming it. */
    private boolean canBeHidden(Part part, List<StubbedSourceFile.PartRange> slots) {
        boolean isMember = part.kind().is(JavaFragmentKinds.METHOD)
                || part.kind().is(JavaFragmentKinds.FIELD)
                || part.kind().is(JavaFragmentKinds.CONSTRUCTOR);
        return isMember
                && part.container() != Part.TOP
                && !slots.get(part.container()).part().flavor().equals(TypeDeclarationKind.INTERFACE.word())
                && part.names().stream().noneMatch(names::contains);
    }
}
