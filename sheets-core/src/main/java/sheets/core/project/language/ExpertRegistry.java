package sheets.core.project.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.ArchiveType;
import sheets.core.expert.Assistant;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Markup;
import sheets.core.expert.Outline;
import sheets.core.expert.Relator;
import sheets.core.expert.Sentinel;
import sheets.core.expert.Source;
import sheets.core.expert.SourceLocation;
import sheets.core.expert.StyledToken;
import sheets.core.model.AttributeType;
import sheets.core.model.EditionInfo;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;

/** The language experts of one project, looked up by file path. Thread-safe. */
public final class ExpertRegistry {
    private final CoreFeatureProvider core;

    private final List<LanguageExpert> all;
    private final List<CrashSafeExpertWrapper> languages = new ArrayList<>();
    private final CrashSafeExpertWrapper plainText;
    private final @Nullable Site site;
    private @Nullable ExpertLoader installation;

    public ExpertRegistry(List<LanguageExpert> experts, CoreFeatureProvider core, Consumer<String> warnings) {
        this.core = core;
        all = List.copyOf(experts);
        for (LanguageExpert expert : all) {
            languages.add(new CrashSafeExpertWrapper(expert, warnings));
        }
        plainText = new CrashSafeExpertWrapper(new PlainTextExpert(), warnings);
        site = null;
    }

    private ExpertRegistry(ExpertRegistry same, Site site) {
        core = same.core;
        all = same.all;
        languages.addAll(same.languages);
        plainText = same.plainText;
        installation = same.installation;
        this.site = site;
    }

    /** Returns the same experts, bound to an open project. */
    public ExpertRegistry at(Site newSite) {
        return new ExpertRegistry(this, newSite);
    }

    public Site site() {
        if (site == null) {
            throw new IllegalStateException("These experts belong to no open project");
        }
        return site;
    }

    /** The experts that an installation has found. */
    public ExpertRegistry(ExpertLoader installation, CoreFeatureProvider core, Consumer<String> warnings) {
        this(List.copyOf(installation.origins().keySet()), core, warnings);
        this.installation = installation;
    }

    public CoreFeatureProvider core() {
        return core;
    }

    /** Loads the implementations of a service, such as viewers, from the user's jars. */
    public <T> List<T> services(Class<T> type) {
        return installation == null ? List.of() : installation.services(type);
    }

    public List<LanguageExpert> all() {
        return all;
    }

    /** The language of the file at this path. Plain text, where no expert claims it. */
    public CrashSafeExpertWrapper forPath(String path) {
        for (CrashSafeExpertWrapper language : languages) {
            if (language.claims(path)) {
                return language;
            }
        }
        return plainText;
    }

    public Optional<Markup> noteMarkup() {
        return forPath("note.md").markup();
    }

    /** Colours text from the file at this path. It touches no disk. */
    public List<StyledToken> highlight(String path, String text) {
        return forPath(path).highlight(path, text);
    }

    /** Looks up the module and package of files by their paths, and remembers the answers. Use it on one thread. */
    public Function<String, SourceLocation> sourceLocationsIn(Snapshot snapshot) {
        Map<String, SourceLocation> known = new HashMap<>();
        return path -> known.computeIfAbsent(path, any -> expertFor(path).sourceLocationOf(snapshot, path));
    }

    public LanguageExpert expertFor(String path) {
        return forPath(path).expert();
    }

    /** The assistant for the file at this path. Unlike {@link CrashSafeExpertWrapper}, it is not guarded and may throw. */
    public Assistant assistantFor(String path) {
        CrashSafeExpertWrapper language = forPath(path);
        return language.markup().isPresent()
                ? core.documentAssistant()
                : language.expert().assistant();
    }

    /** A query for the code that was broken when a fragment was last created, deleted or changed in its interface. */
    public Optional<String> affectedByLastEdit(Fragment fragment, Snapshot snapshot) {
        String before =
                fragment.plane() == Plane.IN_THE_PROGRAM ? previousText(fragment.id(), snapshot) : fragment.text();
        return fragment.lastFile().flatMap(path -> assistantFor(path).affectedBy(before, fragment));
    }

    private static String previousText(FragmentId id, Snapshot snapshot) {
        List<EditionInfo> all = snapshot.editions(id);
        return all.size() < 2 ? "" : snapshot.textOf(id, all.get(1).edition()).orElse("");
    }

    /** Core's kinds and every expert's, each once. */
    public List<Kind> kinds() {
        Map<String, Kind> kinds = new LinkedHashMap<>();
        Kind.CORE.forEach(kind -> kinds.put(kind.name(), kind));
        all.forEach(expert -> expert.kinds().forEach(kind -> kinds.putIfAbsent(kind.name(), kind)));
        return List.copyOf(kinds.values());
    }

    /** Core's attributes, and then each expert's. */
    public List<AttributeType> attributes() {
        List<AttributeType> types = new ArrayList<>(core.attributes());
        all.forEach(expert -> types.addAll(expert.attributes()));
        return types;
    }

    public List<Sentinel> sentinels() {
        return all.stream().flatMap(expert -> expert.watchers().stream()).toList();
    }

    public Stream<Relator> relators() {
        return all.stream().flatMap(expert -> expert.relator().stream());
    }

    public List<ArchiveType> archiveTypes() {
        return all.stream().flatMap(expert -> expert.archiveTypes().stream()).toList();
    }

    /** One for each expert. */
    public List<CrashSafeExpertWrapper> languages() {
        return List.copyOf(languages);
    }

    public Set<String> buildFileNames() {
        Set<String> names = new HashSet<>();
        all.forEach(expert -> names.addAll(expert.encodings().buildFileNames()));
        return names;
    }

    /** The expert for files that no other expert claims. It does not split them. */
    static final class PlainTextExpert implements LanguageExpert {
        @Override
        public String name() {
            return "plain-text";
        }

        @Override
        public boolean claims(String path) {
            return true;
        }

        @Override
        public List<Kind> kinds() {
            return List.of();
        }

        @Override
        public Outline split(Source source) {
            return Outline.of(source, List.of());
        }
    }
}
