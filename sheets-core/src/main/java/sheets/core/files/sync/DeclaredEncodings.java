package sheets.core.files.sync;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import sheets.core.expert.EncodingSupport;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.disk.WorkingTreeListing;
import sheets.core.model.Edition;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.tables.FileStamp;

/**
 * The encodings that a project declares for its files. The build's settings come first, since it compiles the files,
 * and then {@code .editorconfig}. Not thread-safe.
 */
final class DeclaredEncodings {
    private static final String EDITOR_CONFIG = ".editorconfig";

    private final ExpertRegistry experts;
    private final Map<String, EncodingSupport.Encodings> byLanguage = new HashMap<>();
    private final EditorConfigCharsets editorConfigs;
    private final Set<String> buildFiles;
    private final long versions;

    /** @param isInProject says whether a path is one of the project's files */
    DeclaredEncodings(WorkingTree tree, Predicate<String> isInProject, ExpertRegistry experts) {
        this.experts = experts;
        EncodingSupport.ProjectFiles files = path -> {
            try {
                return isInProject.test(path) ? tree.read(path) : Optional.empty();
            } catch (IOException unreadable) {
                // Synchronization reports the unreadable file when it reads it as a project file.
                return Optional.empty();
            }
        };
        buildFiles = experts.buildFileNames();
        long digest = 0;
        for (CrashSafeExpertWrapper language : experts.languages()) {
            EncodingSupport.Encodings encodings = language.encodings(files, experts.site());
            byLanguage.put(language.name(), encodings);
            digest += encodings.version();
        }
        // Whether a file with a NUL is binary depends on whether an expert claims it.
        versions = digest
                + experts.all().stream().mapToLong(it -> it.name().hashCode()).sum();
        editorConfigs = new EditorConfigCharsets(EDITOR_CONFIG, files);
    }

    /** The part of {@link #inputs} that comes from no file. */
    long versions() {
        return versions;
    }

    /** A digest that changes whenever the same bytes might be decoded differently. */
    long inputs(WorkingTreeListing everything) {
        long digest = versions;
        for (Map.Entry<String, FileStamp> file : everything.files().entrySet()) {
            if (isInput(file.getKey())) {
                FileStamp stamp = file.getValue();
                digest += Edition.of(file.getKey() + ' ' + stamp.size() + ' ' + stamp.changed())
                        .hash();
            }
        }
        return digest;
    }

    /** Whether this file may declare the encodings of others. */
    boolean isInput(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        return name.equals(EDITOR_CONFIG) || buildFiles.contains(name) || isRead(path);
    }

    /** The name of the declared encoding, or {@code ""}. */
    String of(String path) {
        return Optional.ofNullable(byLanguage.get(experts.forPath(path).name()))
                .flatMap(build -> build.declaredFor(path))
                .or(() -> editorConfigs.charsetOf(path))
                .map(Charset::name)
                .orElse("");
    }

    private boolean isRead(String path) {
        for (EncodingSupport.Encodings encodings : byLanguage.values()) {
            if (encodings.mayRead(path)) {
                return true;
            }
        }
        return false;
    }
}
