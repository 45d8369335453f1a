package sheets.java.build;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.java.build.SourceSetBuildInfo.Fact;

/** Parses the javac arguments that a build specifies. */
public final class JavacArgumentParser {
    private static final Pattern WORD = Pattern.compile("(?m)^\\s*#.*|(?:\"[^\"]*\"|'[^']*'|\\S)+");
    private static final Pattern SEVERAL = Pattern.compile("(?s)-(?!A|Xplugin)[\\w:,-]+\\s.*");

    private JavacArgumentParser() {}

    /** Builds often write an option and its value, or several options, as one argument. */
    public static List<String> split(List<String> arguments) {
        return arguments.stream()
                .flatMap(argument -> SEVERAL.matcher(argument).matches() ? wordsOf(argument) : Stream.of(argument))
                .toList();
    }

    /** The last value of an option, which follows it as the next argument or after an equals sign. */
    static Optional<String> valueOf(String option, List<String> arguments) {
        Optional<String> value = Optional.empty();
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).equals(option) && i + 1 < arguments.size()) {
                value = Optional.of(arguments.get(i + 1));
            } else if (arguments.get(i).startsWith(option + "=")) {
                value = Optional.of(arguments.get(i).substring(option.length() + 1));
            }
        }
        return value;
    }

    /** Reads a set's argument files, and adds the libraries, processors and encoding that its arguments name. */
    public static void apply(SourceSetBuildInfo set) {
        Path folder = set.paths(Fact.MODULE).get(0);
        List<String> arguments = new ArrayList<>();
        for (String argument : split(set.get(Fact.ARGUMENT))) {
            arguments.addAll(argument.startsWith("@") ? inFile(folder, argument.substring(1), set) : List.of(argument));
        }
        set.clear(Fact.ARGUMENT);
        set.addAll(Fact.ARGUMENT, arguments);
        set.addAll(Fact.LIBRARY, paths(folder, arguments, "-cp", "-classpath", "--class-path", "-p", "--module-path"));
        set.addAll(Fact.PROCESSOR, paths(folder, arguments, "-processorpath", "--processor-path"));
        if (arguments.contains("-proc:none")) {
            set.clear(Fact.PROCESSOR);
        }
        valueOf("-encoding", arguments).ifPresent(encoding -> {
            set.clear(Fact.ENCODING);
            set.add(Fact.ENCODING, encoding);
        });
    }

    private static List<String> inFile(Path folder, String name, SourceSetBuildInfo set) {
        Optional<Path> file = ProjectBuildFiles.resolve(folder, name).filter(Files::isRegularFile);
        try {
            return wordsOf(Files.readString(file.orElseThrow(IOException::new))).toList();
        } catch (IOException unreadable) {
            set.add(Fact.DOUBT, "the compiler's argument file " + name + " cannot be read");
            return List.of();
        }
    }

    /** The jars on these path options. Class folders are skipped, as they may be the project's own output. */
    private static List<Path> paths(Path folder, List<String> arguments, String... options) {
        return Stream.of(options)
                .flatMap(option -> valueOf(option, arguments).stream())
                .flatMap(path -> Stream.of(path.split(File.pathSeparator, -1)))
                .filter(entry -> !entry.isEmpty())
                .flatMap(entry -> ProjectBuildFiles.resolve(folder, entry).stream())
                .flatMap(entry -> Stream.concat(Stream.of(entry), ProjectBuildFiles.childrenOf(entry)))
                .filter(entry -> entry.toString().endsWith(".jar") && Files.isRegularFile(entry))
                .toList();
    }

    private static Stream<String> wordsOf(String text) {
        return WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(word -> !word.strip().startsWith("#"))
                .map(word -> word.replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"));
    }
}
