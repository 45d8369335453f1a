package sheets.java.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import sheets.core.model.Site;
import sheets.java.build.SourceSetBuildInfo.Fact;

/**
 * Caches the encodings that a build tool reported, where they differ from those read from the build files. They are
 * stored in a file, because sources are decoded before the tool can be queried. Each line has a source folder, the
 * tool's encoding and the declared encoding, separated by tabs.
 */
final class ReportedEncodingCache {
    private final List<List<String>> corrections;

    ReportedEncodingCache(Site site) {
        List<String> lines = BuildCacheFiles.read(fileOf(site));
        corrections = lines.isEmpty() || !site.isTrusted()
                ? List.of()
                : lines.stream()
                        .map(line -> List.of(line.split("\t", -1)))
                        .filter(fields -> fields.size() == 3)
                        .toList();
    }

    /** @param asRead gives the encoding that the build files declare for a source folder, or empty text */
    static void save(Site site, List<SourceSetBuildInfo> answered, Function<String, String> asRead) {
        List<String> lines = answered.stream()
                .flatMap(set -> set.get(Fact.ENCODING).stream()
                        .flatMap(encoding -> set.paths(Fact.ROOT).stream()
                                .flatMap(root -> ProjectBuildFiles.folderIn(site.root(), root).stream())
                                .filter(folder -> !encoding.equals(asRead.apply(folder)))
                                .map(folder -> String.join("\t", folder, encoding, asRead.apply(folder)))))
                .toList();
        Path file = fileOf(site);
        try {
            BuildCacheFiles.write(file, lines);
        } catch (IOException unwritable) {
            site.tell("Cannot write " + file + ", so the encodings that the build tool reported are not used.");
        }
    }

    /** A stored encoding is ignored once the build files declare another, since the tool has not seen that. */
    Optional<String> of(String path, String asRead) {
        return corrections.stream()
                .filter(fields -> path.startsWith(fields.get(0)))
                .max(Comparator.comparingInt(fields -> fields.get(0).length()))
                .filter(fields -> fields.get(2).equals(asRead))
                .map(fields -> fields.get(1));
    }

    int digest() {
        return corrections.hashCode();
    }

    private static Path fileOf(Site site) {
        return site.cacheFolder("java").resolve("encodings");
    }
}
