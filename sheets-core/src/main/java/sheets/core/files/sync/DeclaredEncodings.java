package sheets.core.files.sync;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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
    private final @Nullable EditorConfigCharsets editorConfigs;
    private final long inputs;

    DeclaredEncodings(WorkingTree tree, WorkingTreeListing listing, ExpertRegistry experts) {
        this.experts = experts;
        EncodingSupport.ProjectFiles files = path -> {
            try {
                return listing.files().containsKey(path) ? tree.read(path) : Optional.empty();
            } catch (IOException unreadable) {
                // Synchronization reports the unreadable file when it reads it as a project file.
                return Optional.empty();
            }
        };
        Set<String> buildFiles = experts.buildFileNames();
        boolean anyEditorConfig = false;
        long digest = 0;
        for (CrashSafeExpertWrapper language : experts.languages()) {
            EncodingSupport.Encodings encodings = language.encodings(files, experts.site());
            byLanguage.put(language.name(), encodings);
            digest += encodings.version();
        }
        for (Map.Entry<String, FileStamp> file : listing.files().entrySet()) {
            String name = file.getKey().substring(file.getKey().lastIndexOf('/') + 1);
            anyEditorConfig |= name.equals(EDITOR_CONFIG);
            if (name.equals(EDITOR_CONFIG) || buildFiles.contains(name) || isRead(file.getKey())) {
                FileStamp stamp = file.getValue();
                digest += Edition.of(file.getKey() + ' ' + stamp.size() + ' ' + stamp.changed())
                        .hash();
            }
        }
        inputs = digest;
        editorConfigs = anyEditorConfig ? new EditorConfigCharsets(EDITOR_CONFIG, files) : null;
    }

    /** A digest that changes whenever a declared encoding may have changed. */
    long inputs() {
        return inputs;
    }

    /** The name of the declared encoding, or {@code ""}. */
    String of(String path) {
        return Optional.ofNullable(byLanguage.get(experts.forPath(path).name()))
                .flatMap(build -> build.declaredFor(path))
                .or(() -> editorConfigs == null ? Optional.empty() : editorConfigs.charsetOf(path))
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
