package sheets.java.build;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Site;

/** Reads a module's pom with its parents, without running Maven. It reads each pom once. Not thread-safe. */
final class PomLineageReader {
    private static final int MOST_ANCESTORS = 30;

    private final Site site;
    private final Function<String, Optional<String>> files;
    private final Map<String, PomXmlElement> poms = new HashMap<>();
    private @Nullable LocalArtifactRepository repository;

    /** @param files gives the text at a path from the project's root */
    PomLineageReader(Site site, Function<String, Optional<String>> files) {
        this.site = site;
        this.files = files;
    }

    /** A module's pom, merged with the parents that are in the project. */
    EffectivePom withOwnParents(String module) {
        return merge(module, lineage(module + EffectivePom.FILE_NAME));
    }

    /** Like {@link #withOwnParents}, and with those in the local repository. Empty if it has none of them. */
    Optional<EffectivePom> withDownloadedParents(String module) {
        List<PomXmlElement> lineage = lineage(module + EffectivePom.FILE_NAME);
        return addDownloadedAncestors(lineage) ? Optional.of(merge(module, lineage)) : Optional.empty();
    }

    private EffectivePom merge(String module, List<PomXmlElement> lineage) {
        var options = MavenInvocationOptions.of(
                site.root(), module, path -> files.apply(path).orElse(""), downloads());
        return new EffectivePom(lineage, site.root().resolve(module).toString(), options);
    }

    private LocalArtifactRepository downloads() {
        if (repository == null) {
            repository = new LocalArtifactRepository(site.environment());
        }
        return repository;
    }

    /** A pom and those of its ancestors that are in the project, the child first. */
    private List<PomXmlElement> lineage(String start) {
        List<PomXmlElement> lineage = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        Optional<String> path = Optional.of(start);
        while (path.isPresent() && seen.add(path.get())) {
            PomXmlElement pom = poms.computeIfAbsent(
                    path.get(), key -> files.apply(key).map(PomXmlElement::read).orElse(PomXmlElement.NOTHING));
            if (!lineage.isEmpty() && !EffectivePom.isChildOf(lineage.get(lineage.size() - 1), pom)) {
                break;
            }
            lineage.add(pom);
            String folder = ProjectBuildFiles.folderOf(path.get());
            path = EffectivePom.parentPath(pom).flatMap(relative -> BuildEncodingResolver.resolve(folder, relative));
        }
        return lineage;
    }

    /** Appends the parent poms from the local repository, and returns whether there were any. */
    private boolean addDownloadedAncestors(List<PomXmlElement> lineage) {
        int own = lineage.size();
        while (lineage.size() < MOST_ANCESTORS) {
            PomXmlElement child = lineage.get(lineage.size() - 1);
            String name = child.get("parent/groupId") + ":" + child.get("parent/artifactId");
            Optional<Path> parent = downloads().find(name, child.get("parent/version"), ".pom", missing -> {});
            if (parent.isEmpty()) {
                break;
            }
            Path file = parent.get();
            lineage.add(poms.computeIfAbsent(file.toString(), any -> LocalArtifactRepository.readXml(file)));
        }
        return lineage.size() > own;
    }
}
