package sheets.java.refactor;

import java.util.LinkedHashMap;
import java.util.Map;
import sheets.core.expert.Part;
import sheets.core.model.Kind;
import sheets.java.bind.Symbol;
import sheets.java.split.Flavor;
import sheets.java.split.JavaKinds;
import sheets.java.split.Modifier;
import sheets.java.verify.PartRef;

/** Widens the access of members just enough for their uses after a change. */
final class AccessWidener {
    private final Workset files;
    private final Map<PartRef, Modifiers> edits = new LinkedHashMap<>();

    /** The location of some code, for access checks. */
    record Site(SourceFile file, int part) {
        String packageName() {
            return file.outline.header().packageName();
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

    AccessWidener(Workset files) {
        this.files = files;
    }

    Modifiers modifiersOf(SourceFile file, int part) {
        return edits.computeIfAbsent(new PartRef(file.path, part), any -> new Modifiers(file, part));
    }

    /**
     * Makes a declaration accessible from a use. A protected member stays protected, since the use may be in a
     * subclass.
     *
     * @param home the class or file that will contain the declaration
     */
    void open(SourceFile file, int part, Site home, Site use) {
        Kind kind = file.part(part).kind();
        Flavor container = home.file.outline.flavorOf(home.part);
        boolean isFixed = kind.is(JavaKinds.CONSTANT) || (kind.is(JavaKinds.CONSTRUCTOR) && container == Flavor.ENUM);
        if (isFixed || home.sharesTopLevelClassWith(use)) {
            return;
        }
        Modifiers modifiers = modifiersOf(file, part);
        if (container.isInterface() || home.packageName().equals(use.packageName())) {
            modifiers.remove(Modifier.PRIVATE);
        } else if (!modifiers.has(Modifier.PROTECTED) || modifiers.has(Modifier.STATIC)) {
            modifiers.makePublic();
        }
    }

    /** Makes a declaration that does not move accessible, along with its enclosing classes. */
    void openWithItsClasses(SourceFile file, int part, Site use) {
        for (int inner = part; inner != Part.TOP; inner = file.part(inner).container()) {
            int container = file.part(inner).container();
            boolean mayBePublic = container != Part.TOP
                    || ("/" + file.path).endsWith("/" + file.part(inner).names().get(0) + ".java");
            if (mayBePublic) {
                open(file, inner, new Site(file, container), use);
            }
        }
    }

    void openWithItsClasses(Symbol symbol, Site use) {
        files.program
                .pieceOf(symbol)
                .ifPresent(piece -> openWithItsClasses(files.at(piece.file().path()), piece.part(), use));
    }

    void write() {
        edits.values().forEach(Modifiers::write);
    }
}
