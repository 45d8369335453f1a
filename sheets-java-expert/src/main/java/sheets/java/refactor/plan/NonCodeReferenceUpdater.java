package sheets.java.refactor.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.change.FilePatch;
import sheets.core.model.FileVersion;
import sheets.core.model.Fragment;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.refactor.verify.ChangedProgramWithOrigins;
import sheets.java.refactor.verify.DeclaredMember;
import sheets.java.refactor.verify.FileOffsetPosition;
import sheets.java.refactor.verify.RefactoringConflict;
import sheets.java.split.JavaDeclaration;

/**
 * Updates the names in string literals and in non-Java files after a change. A certain reference is rewritten, and an
 * uncertain one is reported as a conflict.
 */
final class NonCodeReferenceUpdater {
    private final RefactoringEditSet files;
    private final ChangedProgramWithOrigins change;
    private final List<RenamedOrMovedDeclaration> declarations;
    private final List<RefactoringConflict> conflicts = new ArrayList<>();
    private final List<FilePatch> patches = new ArrayList<>();
    private final List<String> mentions = new ArrayList<>();
    private @Nullable List<String> mappers;
    private boolean editedJava;

    /** The references found in one file. Offsets refer to its text after the change. */
    static final class Found {
        private final Map<Integer, Splice> rewrites = new TreeMap<>();
        private final Map<Integer, String> conflicts = new TreeMap<>();
        private final Set<Integer> mentions = new TreeSet<>();
        private @Nullable String newPath;

        void rewrite(int start, int end, String text) {
            rewrites.putIfAbsent(start, new Splice(start, end, text));
        }

        void conflict(int offset, String message) {
            conflicts.putIfAbsent(offset, message);
        }

        /** Records text that has the same spelling as the name, but is not known to refer to it. */
        void mention(int offset) {
            mentions.add(offset);
        }

        void moveFileTo(String path) {
            newPath = path;
        }
    }

    NonCodeReferenceUpdater(RefactoringEditSet files, ChangedProgramWithOrigins change) {
        this.files = files;
        this.change = change;
        declarations = RenamedOrMovedDeclaration.allIn(change);
    }

    void follow() {
        var snapshot = files.program.snapshot();
        change.changes().forEach(this::checkSqlParameters);
        if (declarations.isEmpty()) {
            return;
        }
        boolean usesMaven =
                snapshot.fileVersions().stream().anyMatch(it -> it.path().endsWith("pom.xml"));
        for (RenamedOrMovedDeclaration changed : declarations) {
            StringLiteralReferenceFinder.frameworkConflict(changed, usesMaven)
                    .ifPresent(message -> conflicts.add(
                            new RefactoringConflict(changed.before().position(), message)));
        }
        Set<String> edited = files.changed().stream().map(file -> file.path).collect(Collectors.toSet());
        for (FileVersion version : snapshot.fileVersions()) {
            String path = version.path();
            boolean isJava = files.program.file(path).isPresent();
            if (isJava || ResourceFileReferenceFinder.mayHaveLinks(path)) {
                Fragment file = snapshot.get(version.id());
                String text = edited.contains(path) ? files.at(path).newText() : file.text();
                if (isJava) {
                    inJava(path, text, edited.contains(path));
                } else {
                    inResource(file, path, text);
                }
            }
        }
    }

    boolean hasEditedJava() {
        return editedJava;
    }

    List<RefactoringConflict> conflicts() {
        return conflicts;
    }

    /** The patches for non-Java files. */
    List<FilePatch> patches() {
        return patches;
    }

    List<String> notes() {
        return RefactoringEditSet.note("These have the same spelling, but are not known to refer to it:", mentions);
    }

    /** MyBatis fills in {@code #{town}} from the parameter of that name, if there are several and none has a Param. */
    private void checkSqlParameters(ChangedProgramWithOrigins.PartChange part) {
        DeclaredMember old = part.before();
        DeclaredMember now = part.after();
        if (old == null
                || now == null
                || old.declaration().parameters().size() < 2
                || old.declaration().bodyToken() != JavaDeclaration.ABSENT
                || old.text().contains("@Param")) {
            return;
        }
        String id = "(?s).*<mapper\\s[^>]*"
                + Pattern.quote(old.container().orElse(old).address()) + "[\"'].*";
        String sql =
                old.text() + mappers().stream().filter(text -> text.matches(id)).collect(Collectors.joining());
        List<String> kept =
                now.parameterTokens().mapToObj(now.unit().tokens()::word).toList();
        old.parameterTokens()
                .mapToObj(old.unit().tokens()::word)
                .filter(name -> !kept.contains(name)
                        && Pattern.compile("[#$]\\{\\s*" + Pattern.quote(name) + "\\b")
                                .matcher(sql)
                                .find())
                .forEach(name -> conflicts.add(
                        new RefactoringConflict(old.position(), "The mapper's SQL names the parameter " + name + ".")));
    }

    /** The texts of the XML files that may be MyBatis mappers. */
    private List<String> mappers() {
        if (mappers == null) {
            var snapshot = files.program.snapshot();
            mappers = snapshot.fileVersions().stream()
                    .filter(it -> it.path().endsWith(".xml"))
                    .map(it -> snapshot.get(it.id()).text())
                    .filter(text -> text.contains("<mapper"))
                    .toList();
        }
        return mappers;
    }

    private void inJava(String path, String text, boolean isEdited) {
        Found found = new Found();
        List<RenamedOrMovedDeclaration> likely = declarations.stream()
                .filter(it -> StringLiteralReferenceFinder.mayBeIn(text, it))
                .toList();
        if (likely.isEmpty()) {
            return;
        }
        if (path.endsWith("module-info.java")) {
            likely.forEach(it -> new ResourceFileReferenceFinder(path, text, it, found).inModuleDeclaration());
        } else {
            var unit = SplitJavaFile.of(files.javaFile(path), text);
            likely.forEach(it -> new StringLiteralReferenceFinder(files.program, unit, it, found).find());
        }
        found.conflicts.forEach(
                (offset, message) -> conflicts.add(new RefactoringConflict(change.placeOf(path, offset), message)));
        if (isEdited) {
            noteMentions(path, text, found);
        }
        if (!found.rewrites.isEmpty()) {
            files.at(path).editCurrentText(now -> List.copyOf(found.rewrites.values()));
            editedJava = true;
        }
    }

    private void inResource(Fragment file, String path, String text) {
        Found found = new Found();
        declarations.forEach(it -> new ResourceFileReferenceFinder(path, text, it, found).find());
        found.conflicts.forEach((offset, message) ->
                conflicts.add(new RefactoringConflict(new FileOffsetPosition(path, offset), message)));
        noteMentions(path, text, found);
        if (!found.rewrites.isEmpty() || found.newPath != null) {
            patches.add(FilePatch.of(file, List.copyOf(found.rewrites.values()))
                    .movedTo(Objects.requireNonNullElse(found.newPath, path)));
        }
    }

    private void noteMentions(String path, String text, Found found) {
        found.mentions.forEach(offset -> mentions.add(EditedJavaFile.quote(path, text, new LineIndex(text), offset)));
    }
}
