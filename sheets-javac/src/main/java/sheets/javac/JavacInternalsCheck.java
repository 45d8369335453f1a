package sheets.javac;

import java.util.List;

/** Says whether the other classes of this package can be used. It loads none of javac's classes. */
public final class JavacInternalsCheck {

    /** A newer javac may link, and still behave differently. */
    private static final int NEWEST_TESTED = 25;

    private static final List<String> PACKAGES = List.of("api", "code", "comp", "main", "tree", "util");

    private static final boolean AVAILABLE = Runtime.version().feature() <= NEWEST_TESTED
            && ModuleLayer.boot()
                    .findModule("jdk.compiler")
                    .filter(JavacInternalsCheck::exportsAll)
                    .isPresent();

    private JavacInternalsCheck() {}

    /** Whether this JDK is a tested one, and was started with the {@code --add-exports} options of the launcher. */
    public static boolean areAvailable() {
        return AVAILABLE;
    }

    private static boolean exportsAll(Module compiler) {
        Module own = JavacInternalsCheck.class.getModule();
        return PACKAGES.stream().allMatch(name -> compiler.isExported("com.sun.tools.javac." + name, own));
    }
}
