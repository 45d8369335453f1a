package sheets.java.testing.classes;

import java.util.List;
import java.util.Optional;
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
     * @param type the class's fragment, or else the nearest one around it, such as a Kotlin file
     */
    public record Origin(String path, FragmentVersion declarations, FragmentId type) {
        private static final FragmentId NONE = new FragmentId(0);

        static Origin notJava(Optional<FragmentId> file) {
            return new Origin("", new FragmentVersion(NONE, FragmentVersion.ANY), file.orElse(NONE));
        }

        /** Empty for a generated class. */
        public Optional<FragmentId> fragment() {
            return Optional.of(type).filter(id -> !id.equals(NONE));
        }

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
