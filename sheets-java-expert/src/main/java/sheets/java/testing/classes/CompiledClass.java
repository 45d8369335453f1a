package sheets.java.testing.classes;

import java.util.List;
import sheets.core.model.FragmentId;

/**
 * One class file in the cache.
 *
 * @param name its internal name, such as {@code shop/Cart$Line}
 * @param file its path in its source set's folder of the cache
 * @param stamp changes when the file is written
 * @param shape a hash of all but its methods' bodies
 * @param mentions the classes that its shape refers to, without the JDK's
 * @param firstProbe the number of the class's own probe. Those of its methods follow.
 */
public record CompiledClass(
        String name,
        String file,
        long stamp,
        long checksum,
        long shape,
        List<String> supertypes,
        List<String> mentions,
        boolean canBeSelected,
        int firstProbe,
        Origin origin,
        List<CompiledMethod> methods) {
    /**
     * The source that a class was compiled from.
     *
     * @param path empty if it is not a Java file of the project
     * @param type the class's fragment, or else the nearest one around it
     */
    public record Origin(String path, FragmentVersion declarations, FragmentId type) {
        static final Origin UNKNOWN =
                new Origin("", new FragmentVersion(new FragmentId(0), FragmentVersion.ANY), new FragmentId(0));

        public boolean isKnown() {
            return !path.isEmpty();
        }
    }

    public String binaryName() {
        return name.replace('/', '.');
    }

    /** Whether it is where the compiler puts a class by default, and not in a folder such as {@code META-INF/versions}. */
    boolean isAtUsualPlace() {
        return file.equals("0/" + name + ".class");
    }
}
