package sheets.java.refactor;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import sheets.core.model.FileVersion;
import sheets.core.model.Snapshot;
import sheets.core.text.Lines;

/**
 * What is spelled like the target of a rename, and was not bound to anything.
 *
 * @param oldNames the old name, and any that Lombok derives from it
 */
record Namesakes(Workset files, Meaning target, String old, String name, Set<String> oldNames) {
    /** Renames those that are certain all the same, and returns a note of the others. */
    List<String> settle(Survey survey, int homePart) {
        List<String> left = new ArrayList<>();
        for (Occurrence it : survey.occurrences) {
            if (it.meanings().isEmpty() && oldNames.contains(it.name()) && mayMean(it, homePart)) {
                SourceFile file = files.at(it.path());
                if (it.path().endsWith("module-info.java") && isQualifiedName(file, it)) {
                    file.replace(it.start(), it.end(), name);
                } else {
                    left.add(file.quote(it.start()));
                }
            }
        }
        if (!target.isLocal()) {
            left.addAll(inText());
        }
        return Workset.note("Left alone, since only the spelling fits:", left);
    }

    private boolean mayMean(Occurrence it, int homePart) {
        boolean isCall = it.use() == Occurrence.Use.CALL || it.use() == Occurrence.Use.GUESS;
        if (target.kind() == ElementKind.METHOD) {
            return isCall
                    || it.use() == Occurrence.Use.DOC
                    || files.at(it.path()).partAt(it.start()) == 0;
        }
        if (target.isLocal() && target.kind() != ElementKind.TYPE_PARAMETER) {
            return !isCall && !it.isQualified() && files.at(it.path()).partAt(it.start()) == homePart;
        }
        return !isCall || target.isVirtual() || oldNames.size() > 1;
    }

    /** A module's declaration is not compiled, but names its services in full, or imports them. */
    private boolean isQualifiedName(SourceFile file, Occurrence it) {
        return target.isType()
                && (it.isQualified()
                        ? file.text.substring(0, it.end()).matches("(?s).*[\\s,]" + Pattern.quote(target.label()))
                        : file.outline.header().imports().contains(target.label()));
    }

    /** Reflection and configuration name a class in full, and a member by a string that holds nothing else. */
    private List<String> inText() {
        Snapshot snapshot = files.program.snapshot();
        String sought = target.isType() ? target.label() : '"' + old + '"';
        Pattern whole = Pattern.compile("(?<![\\w.])" + Pattern.quote(sought) + "(?!\\w)");
        List<String> places = new ArrayList<>();
        for (FileVersion file : snapshot.fileVersions()) {
            boolean isJava = files.program.file(file.path()).isPresent();
            boolean counts =
                    target.isType() || (isJava && files.changed().stream().anyMatch(it -> it.path.equals(file.path())));
            String text = counts ? snapshot.get(file.id()).text() : "";
            if (target.isType() && file.path().endsWith("/" + sought)) {
                places.add(file.path());
            }
            if (text.contains(sought)) {
                Lines lines = new Lines(text);
                whole.matcher(text)
                        .results()
                        // A document's link is rewritten in the same step.
                        .filter(match -> !file.path().endsWith(".md") || !text.startsWith(" \"", match.start() - 2))
                        .filter(match -> !isJava || !target.isType() || text.startsWith("\"", match.start() - 1))
                        .forEach(match -> places.add(SourceFile.quote(file.path(), text, lines, match.start())));
            }
        }
        return places;
    }
}
