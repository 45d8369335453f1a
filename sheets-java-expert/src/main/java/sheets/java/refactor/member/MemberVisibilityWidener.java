package sheets.java.refactor.member;

import java.util.LinkedHashMap;
import java.util.Map;
import sheets.core.expert.Part;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.edit.ModifierEditor;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.verify.MemberIndexInFile;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.TypeDeclarationKind;

/** Widens the access of members just enough for their uses after a change. */
final class MemberVisibilityWidener {
    private final RefactoringEditSet files;
    private final Map<MemberIndexInFile, ModifierEditor> edits = new LinkedHashMap<>();

    /** The location of some code, for access checks. */
    record Site(EditedJavaFile file, int part) {
        String packageName() {
            return file.packageName();
        }

        boolean sharesTopLevelClassWith(Site other) {
            return file.equals(other.file)
                    && part != Part.TOP
                    && other.part != Part.TOP
                    && outermost() == other.outermost();
        }

        private int outermost() {
            int outer = part;
            while (file.part(outer).container() != Part.TOP) {
                outer = file.part(outer).container();
            }
            return outer;
        }
    }

    MemberVisibilityWidener(RefactoringEditSet files) {
        this.files = files;
    }

    ModifierEditor modifiersOf(EditedJavaFile file, int part) {
        return edits.computeIfAbsent(
                new MemberIndexInFile(file.path, part), any -> new ModifierEditor(file.outline, part));
    }

    /**
     * Makes a declaration accessible from a use. A protected member stays protected, since the use may be in a
     * subclass.
     *
     * @param home the class or file that will contain the declaration
     */
    void open(EditedJavaFile file, int part, Site home, Site use) {
        var kind = file.part(part).kind();
        TypeDeclarationKind container = home.file.outline.flavorOf(home.part);
        boolean isFixed = kind.is(JavaFragmentKinds.CONSTANT)
                || (kind.is(JavaFragmentKinds.CONSTRUCTOR) && container == TypeDeclarationKind.ENUM);
        if (isFixed || home.sharesTopLevelClassWith(use)) {
            return;
        }
        ModifierEditor modifiers = modifiersOf(file, part);
        if (container.isInterface() || home.packageName().equals(use.packageName())) {
            modifiers.remove(JavaModifier.PRIVATE);
        } else if (!modifiers.has(JavaModifier.PROTECTED) || modifiers.has(JavaModifier.STATIC)) {
            modifiers.makePublic();
        }
    }

    /** Makes a declaration that does not move accessible, along with its enclosing classes. */
    void openWithItsClasses(EditedJavaFile file, int part, Site use) {
        for (int inner = part; inner != Part.TOP; inner = file.part(inner).container()) {
            int container = file.part(inner).container();
            boolean mayBePublic = container != Part.TOP
                    || ("/" + file.path).endsWith("/" + file.part(inner).names().get(0) + ".java");
            if (mayBePublic) {
                open(file, inner, new Site(file, container), use);
            }
        }
    }

    void openWithItsClasses(JavaSymbol symbol, Site use) {
        files.program
                .pieceOf(symbol)
                .ifPresent(piece -> openWithItsClasses(files.at(piece.file().path()), piece.part(), use));
    }

    void write() {
        edits.forEach((member, editor) ->
                editor.splices().forEach(it -> files.at(member.path()).replace(it.start(), it.end(), it.text())));
    }
}
