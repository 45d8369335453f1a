package sheets.java.bind.javac;

import com.sun.source.tree.CompilationUnitTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import sheets.java.bind.source.FileApiSignature;
import sheets.java.bind.source.FragmentBindings.CompilerProblem;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.SourceSet;
import sheets.java.split.JavaFragmentKinds;
import sheets.javac.ResidentCompiler;

/** A running compiler for one source set, with a record of which version of each file it has read. Not thread-safe. */
final class SourceSetResidentCompiler {

    /** javac never frees a name or a cached type, so a compiler is replaced after this many requests. */
    private static final int MOST_REQUESTS = 500;

    /** A compiler that has read this many files is replaced too. A new one reads only those in use. */
    private static final int MOST_FILES = 3000;

    /** The same goes for the files that it has analysed, whose texts and trees it keeps. */
    private static final int MOST_CHARACTERS = 4_000_000;

    private static final Pattern CHANGES_A_BODY = Pattern.compile("\\b(SneakyThrows|Cleanup|Helper)\\b|\\bval\\s+\\w");

    private final SourceSet set;
    private final Map<String, Map<String, String>> types;
    private final JavacResourcePool.Libraries libraries;
    private final StubbedJavacTask javac;
    private final ResidentCompiler compiler;
    private final Set<String> processedPaths;
    private final Map<String, Version> versions = new HashMap<>();
    private int requests;
    private boolean spoiled;

    /** The hashes of a file's text, of its interface, and of its class headers and constants. */
    private record Version(long text, long api, long headers, boolean usesLombok) {}

    /** Starts a compiler on the request's file. Call {@link #analyse} next. */
    SourceSetResidentCompiler(
            CompilationRequest request,
            JavacResourcePool.Libraries libraries,
            List<StubbedSourceFile> extra,
            List<Processor> processors) {
        this.libraries = libraries;
        set = request.set();
        types = request.program().typesFor(set);
        processedPaths = Stream.concat(request.wanted().stream(), extra.stream())
                .map(it -> it.file().path())
                .collect(Collectors.toSet());
        javac = new StubbedJavacTask(request, libraries, extra, processors, true);
        compiler = new ResidentCompiler(javac.task(), javac::isChangedByLombok);
    }

    /** A file without classes has nothing to resolve, and one that repeats another's class must be compiled alone. */
    static boolean canServe(CompilationRequest request) {
        return request.purpose() != CompilationRequest.Purpose.BATCH
                && request.pool().usesInternals()
                && request.wanted().stream()
                        .map(StubbedSourceFile::file)
                        .noneMatch(file -> file.types().isEmpty()
                                || file.id().isOfLibrary()
                                || request.program().isHidden(file));
    }

    JavacResourcePool.Libraries libraries() {
        return libraries;
    }

    boolean isWorthKeeping() {
        long withBodies = javac.sources().read().values().stream()
                .filter(file -> !file.isStub())
                .mapToLong(file -> file.unit().text().length())
                .sum();
        return !spoiled && requests < MOST_REQUESTS && versions.size() < MOST_FILES && withBodies < MOST_CHARACTERS;
    }

    /**
     * The files that it must read again for a request, which include the wanted ones. Empty if a new compiler is needed:
     * when libraries, class headers or constants have changed, or an annotation processor would have to run.
     */
    Optional<List<StubbedSourceFile>> updateFor(CompilationRequest request, boolean processed, long fingerprint) {
        JavaProgramSnapshot program = request.program();
        Set<String> paths =
                request.wanted().stream().map(it -> it.file().path()).collect(Collectors.toSet());
        if (fingerprint != libraries.fingerprint()
                || processed != javac.ranProcessors()
                || !set.equals(request.set())
                || !types.equals(program.typesFor(set))) {
            return Optional.empty();
        }
        boolean fits = request.wanted().stream().allMatch(wanted -> canReadAgain(wanted, program));
        List<StubbedSourceFile> changed = new ArrayList<>(request.wanted());
        for (var each = versions.entrySet().iterator(); fits && each.hasNext(); ) {
            Map.Entry<String, Version> known = each.next();
            Optional<JavaFileInfo> file = program.file(known.getKey());
            fits = file.isPresent();
            if (fits && !paths.contains(known.getKey()) && file.get().digest() != known.getValue().text) {
                StubbedSourceFile stub = program.interfaceOf(file.get());
                Version other = versionOf(stub, program);
                if (processed && (other.usesLombok || known.getValue().usesLombok)) {
                    fits = other.api == known.getValue().api
                            && known.getValue().text != ~file.get().digest();
                } else {
                    fits = other.headers == known.getValue().headers;
                    changed.add(stub);
                }
            }
        }
        return fits ? Optional.of(changed) : Optional.empty();
    }

    private boolean canReadAgain(StubbedSourceFile wanted, JavaProgramSnapshot program) {
        Version old = versions.get(wanted.file().path());
        if (javac.ranProcessors()) {
            return old != null
                    && processedPaths.contains(wanted.file().path())
                    && !needsLombok(wanted)
                    && old.api == versionOf(wanted, program).api;
        }
        return old == null || old.text == wanted.file().digest() || old.headers == versionOf(wanted, program).headers;
    }

    /**
     * Reads the changed files again.
     *
     * @param changed the result of {@link #updateFor}
     * @return false if it turned out that a new compiler is needed
     */
    boolean update(CompilationRequest request, List<StubbedSourceFile> changed) {
        javac.turnTo(request);
        changed.forEach(file -> versions.remove(file.file().path()));
        return compiler.replace(changed.stream().map(javac.sources()::given).toList());
    }

    /** Analyses the wanted files. Call {@link #finish} once the session has been used. */
    JavacSession analyse(CompilationRequest request) {
        for (StubbedSourceFile wanted : request.wanted()) {
            CompilationUnitTree tree = javac.treeOf(wanted);
            if (request.needsErrors()) {
                compiler.check(tree);
            } else {
                int offset = wanted.inStubbedText(request.caret());
                StubbedSourceFile.PartRange member =
                        wanted.slots().get(wanted.unit().partAt(request.caret()));
                compiler.resolveAt(tree, offset, member.from(), member.to());
            }
        }
        return new JavacSession(request, javac);
    }

    void finish(CompilationRequest request, JavacSession session) {
        // javac reports a class that it cannot load only once.
        spoiled = request.wanted().stream()
                        .flatMap(wanted -> javac.diagnosticsOf(wanted).stream())
                        .anyMatch(it -> "compiler.err.cant.access".equals(it.getCode()))
                || !session.unprocessedLombokFiles().isEmpty();
        requests++;
        compiler.forgetQuestion();
        javac.sources()
                .read()
                .forEach((path, read) -> versions.computeIfAbsent(path, any -> versionOf(read, request.program())));
        for (StubbedSourceFile wanted : request.wanted()) {
            // A syntax error in a body can hide other members, so the next request must read the file's stub.
            if (javac.diagnosticsOf(wanted).stream()
                    .anyMatch(it -> CompilerProblem.isOfSyntax(String.valueOf(it.getCode())))) {
                versions.computeIfPresent(
                        wanted.file().path(), (path, it) -> new Version(~it.text, it.api, it.headers, it.usesLombok));
            }
        }
    }

    /** A running compiler can repeat what Lombok adds to a class, but not what it does to bodies and initializers. */
    private static boolean needsLombok(StubbedSourceFile file) {
        return file.usesLombok()
                && (file.unit().text().contains("ExtensionMethod")
                        || file.unit().text().contains("lombok.var")
                        || IntStream.range(0, file.slots().size())
                                .filter(file::isWanted)
                                .anyMatch(part -> {
                                    StubbedSourceFile.PartRange range =
                                            file.slots().get(part);
                                    return !file.unit().is(part, JavaFragmentKinds.METHOD)
                                            || CHANGES_A_BODY
                                                    .matcher(file.text())
                                                    .region(range.from(), range.to())
                                                    .find();
                                }));
    }

    private static Version versionOf(StubbedSourceFile file, JavaProgramSnapshot program) {
        FileApiSignature shape = file.isStub() ? program.stub(file.file()).shape() : program.shapeOf(file.unit());
        return new Version(file.file().digest(), shape.hash(), shape.hashOfHeadersAndConstants(), file.usesLombok());
    }
}
