package sheets.java.agent;

import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The Java agent. As each of the project's classes is loaded, it swaps in the instrumented copy that Sheets has prepared.
 * So this JVM needs no bytecode library, and a test that reads class files sees the originals.
 */
public final class ClassSwapper implements ClassFileTransformer {
    /** Set before {@link Probes} is initialized. */
    static int probeCount;

    /** What the libraries that are loaded so far may read without running it: NOTHING, DECLARATIONS or ALL_CODE. */
    static volatile String reach = "NOTHING";

    /** Where events go. */
    static String eventFile = "";

    private static final String[] SCANNERS = {
        "org/springframework/context/",
        "io/github/classgraph/",
        "org/reflections/",
        "org/jboss/weld/",
        "io/cucumber/",
        "io/micronaut/",
        "io/quarkus/",
        "org/hibernate/boot/"
    };

    private final String originals;
    private final String copies;
    private final Map<String, String> folders = new ConcurrentHashMap<>();

    private ClassSwapper(String originals, String copies) {
        this.originals = originals;
        this.copies = copies;
    }

    /**
     * @param settingsFile has five lines: the folder of the original classes, that of their copies, the number of probes,
     *     the event file, and how many calls to record
     */
    public static void premain(String settingsFile, Instrumentation instrumentation) throws IOException {
        List<String> settings = Files.readAllLines(Paths.get(settingsFile));
        probeCount = Integer.parseInt(settings.get(2));
        eventFile = settings.get(3);
        // No class of the agent may be loaded for the first time from within the transformer.
        Probes.assumeHit(0, 0);
        if (!settings.get(4).equals("0")) {
            CallRecorder.start(new EventLog(eventFile + ".calls"), Integer.parseInt(settings.get(4)));
        }
        instrumentation.addTransformer(new ClassSwapper(settings.get(0), settings.get(1)));
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null || name == null || domain == null || domain.getCodeSource() == null) {
            return null;
        }
        String folder = copiesFor(domain.getCodeSource().getLocation());
        if (folder.isEmpty()) {
            noteLibrary(name);
            return null;
        }
        File file = new File(folder, name + ".class");
        try (DataInputStream in = new DataInputStream(new FileInputStream(file))) {
            byte[] header = new byte[16];
            in.readFully(header);
            ByteBuffer fields = ByteBuffer.wrap(header);
            CRC32 checksum = new CRC32();
            checksum.update(bytes, 0, bytes.length);
            byte[] copy = new byte[(int) file.length() - header.length];
            in.readFully(copy);
            if (fields.getLong(0) != checksum.getValue() || copy.length == 0 || !seesProbes(loader)) {
                Probes.assumeHit(fields.getInt(8), fields.getInt(12));
                return null;
            }
            Probes.hit(fields.getInt(8));
            return copy;
        } catch (IOException generatedAtRunTime) {
            // Such as a mock, which takes the code source of the class that it extends.
            return null;
        }
    }

    /** The folder of instrumented copies for a class path entry, or empty for a library. */
    private String copiesFor(@Nullable URL location) {
        if (location == null || !location.getProtocol().equals("file")) {
            return "";
        }
        String folder = folders.get(location.getPath());
        if (folder == null) {
            try {
                String path = new File(location.toURI()).getPath();
                folder = path.startsWith(originals) ? copies + path.substring(originals.length()) : "";
            } catch (URISyntaxException | IllegalArgumentException notAPath) {
                folder = "";
            }
            folders.put(location.getPath(), folder);
        }
        return folder;
    }

    private static void noteLibrary(String name) {
        if (name.startsWith("com/tngtech/archunit/core/importer/")) {
            reach = "ALL_CODE";
        }
        for (String scanner : SCANNERS) {
            if (name.startsWith(scanner) && reach.equals("NOTHING")) {
                reach = "DECLARATIONS";
            }
        }
    }

    private static boolean seesProbes(ClassLoader loader) {
        for (ClassLoader each = loader; each != null; each = each.getParent()) {
            if (each.equals(Probes.class.getClassLoader())) {
                return true;
            }
        }
        return false;
    }
}
