package sheets.java.relation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.java.bind.javac.ImportableTypeIndex;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.SourceSet;

/** Resolves addresses to the compiler's symbols: those of libraries, which need no source here, and implicit members. */
public final class ExternalSymbolResolver {
    private static final Pattern ADDRESS =
            Pattern.compile("([\\p{javaJavaIdentifierPart}.]+)(?:#(\\p{javaJavaIdentifierPart}+)(?:\\((.*)\\))?)?");

    /** Addresses already resolved. They are cached because a live sheet checks its query each time it is read. */
    private final Set<String> known = ConcurrentHashMap.newKeySet();

    private ExternalSymbolResolver() {}

    /** Throws a {@code Refusal} if the address cannot be resolved. */
    static void require(Snapshot snapshot, String address) {
        Set<String> known =
                snapshot.site().service(ExternalSymbolResolver.class, site -> new ExternalSymbolResolver()).known;
        if (!known.contains(address)
                && find(JavaProgramSnapshot.of(snapshot), List.of(address)).isEmpty()) {
            // This throws, and suggests the most similar addresses in the project.
            snapshot.resolve(address);
        }
        known.add(address);
    }

    /** A method's address without a parameter list means all its overloads. */
    public static Set<JavaSymbol> find(JavaProgramSnapshot program, List<String> addresses) {
        return find(program, addresses, ExternalSymbolResolver::lookUp);
    }

    /** For the full addresses of libraries' fragments. One that the project's code cannot see has no symbol. */
    static Set<JavaSymbol> findDeclared(JavaProgramSnapshot program, List<String> addresses) {
        return find(program, addresses, (javac, address) -> {
            TypeElement type = javac.typeNamed(address.group(1));
            if (type == null || address.group(2) == null) {
                return javac.symbols().of(type).stream().toList();
            }
            List<JavaSymbol> fitting = membersFitting(javac, type.getEnclosedElements(), address);
            // A field may have the name of a method.
            return fitting.stream()
                    .filter(it -> address.group(3) != null || it.sort() == JavaSymbol.Sort.FIELD)
                    .toList();
        });
    }

    /** The supertypes of the libraries' types among the symbols, or else what their methods override. */
    static Set<JavaSymbol> above(JavaProgramSnapshot program, Set<JavaSymbol> symbols, boolean ofTypes) {
        List<String> addresses = symbols.stream()
                .filter(it ->
                        it.file().isEmpty() && it.sort() == (ofTypes ? JavaSymbol.Sort.TYPE : JavaSymbol.Sort.METHOD))
                .map(JavaSymbol::address)
                .toList();
        Set<JavaSymbol> uppers = new LinkedHashSet<>();
        find(program, addresses, (javac, address) -> {
            TypeElement type = javac.typeNamed(address.group(1));
            if (type == null) {
                return List.of();
            }
            Stream<? extends Element> found = ofTypes
                    ? javac.symbols().ancestorsOf(type).stream()
                    : javac.symbols().methodsOf(type, address.group(2)).stream()
                            .filter(method -> takes(javac, method, address.group(3)))
                            .flatMap(method -> javac.symbols().overriddenBy(method, type).stream());
            found.forEach(upper -> javac.symbols().of(upper).ifPresent(uppers::add));
            // This source set sees the type, so no other has to be asked.
            return javac.symbols().of(type).stream().toList();
        });
        return uppers;
    }

    private static Set<JavaSymbol> find(
            JavaProgramSnapshot program,
            List<String> addresses,
            BiFunction<JavacSession, Matcher, List<JavaSymbol>> finder) {
        Set<JavaSymbol> found = new LinkedHashSet<>();
        List<Matcher> left = new ArrayList<>(addresses.stream()
                .map(address -> ADDRESS.matcher(address.strip()))
                .filter(Matcher::matches)
                .toList());
        for (SourceSet set : program.project().sets()) {
            if (!left.isEmpty() && set.compiles()) {
                Map<Matcher, List<JavaSymbol>> answers = JavacSession.probe(program, set, javac -> {
                    Map<Matcher, List<JavaSymbol>> each = new LinkedHashMap<>();
                    left.forEach(address -> each.put(address, finder.apply(javac, address)));
                    return each;
                });
                answers.values().forEach(found::addAll);
                left.removeIf(it -> !answers.getOrDefault(it, List.of()).isEmpty());
            }
        }
        return found;
    }

    private static List<JavaSymbol> lookUp(JavacSession javac, Matcher address) {
        TypeElement type = typeNamed(javac, address.group(1));
        if (type == null || address.group(2) == null) {
            return javac.symbols().of(type).stream().toList();
        }
        List<JavaSymbol> declared = membersFitting(javac, type.getEnclosedElements(), address);
        if (declared.isEmpty()) {
            declared = membersFitting(javac, javac.elements().getAllMembers(type), address);
        }
        Optional<JavaSymbol> symbol = declared.isEmpty() ? javac.symbols().of(type) : Optional.empty();
        if (symbol.isPresent() && symbol.get().file().isEmpty()) {
            String start =
                    address.group(2).substring(0, Math.min(2, address.group(2).length()));
            List<String> names = type.getEnclosedElements().stream()
                    .flatMap(member -> javac.symbols().of(member).stream())
                    .map(it -> it.address().substring(it.address().indexOf('#') + 1))
                    .filter(name -> name.startsWith(start))
                    .limit(8)
                    .toList();
            throw new Refusal(type.getQualifiedName() + " has no member "
                    + address.group().substring(address.start(2)) + "."
                    + (names.isEmpty() ? " Check its spelling." : " It has " + String.join(", ", names) + "."));
        }
        JavaProgramSnapshot program = javac.program();
        Optional<JavaFileInfo> file = symbol.flatMap(it -> program.file(it.file()));
        if (file.isPresent()
                && !program.snapshot().site().isTrusted()
                && program.interfaceOf(file.get()).usesLombok()) {
            throw new Refusal(type.getSimpleName() + " declares no " + address.group(2)
                    + ". What Lombok adds is known only after `sheets trust`.");
        }
        return declared;
    }

    private static @Nullable TypeElement typeNamed(JavacSession javac, String name) {
        // A class of the project wins, even if this source set cannot see it.
        List<String> inProject = javac.program().snapshot().scopes().values().stream()
                .flatMap(List::stream)
                .filter(scope -> ("." + scope).endsWith("." + name))
                .distinct()
                .sorted()
                .toList();
        for (String qualified : inProject.isEmpty() ? List.of(name, "java.lang." + name) : List.<String>of()) {
            TypeElement type = javac.typeNamed(qualified);
            if (type != null) {
                return type;
            }
        }
        List<String> own = inProject.contains(name)
                ? List.of(name)
                : !inProject.isEmpty()
                        ? inProject
                        : ImportableTypeIndex.of(javac.program(), javac.set()).stream()
                                .map(ImportableTypeIndex.Entry::qualifiedName)
                                .filter(it -> it.endsWith("." + name))
                                .distinct()
                                .sorted()
                                .toList();
        if (own.size() > 1) {
            throw new Refusal(name + " fits " + own.size() + " types. Give one of these: "
                    + String.join(", ", own.subList(0, Math.min(8, own.size()))) + ".");
        }
        return own.isEmpty() ? null : javac.typeNamed(own.get(0));
    }

    private static List<JavaSymbol> membersFitting(
            JavacSession javac, List<? extends Element> members, Matcher address) {
        List<JavaSymbol> fitting = new ArrayList<>();
        for (Element member : members) {
            javac.symbols()
                    .of(member)
                    .filter(symbol -> symbol.name().equals(address.group(2)))
                    .filter(symbol -> address.group(3) == null
                            || (member instanceof ExecutableElement routine && takes(javac, routine, address.group(3))))
                    .ifPresent(fitting::add);
        }
        return fitting;
    }

    /** A parameter whose type is a type variable matches by that name or by its erasure. */
    private static boolean takes(JavacSession javac, ExecutableElement routine, String parameters) {
        List<String> given = Stream.of(parameters.replace("...", "[]").split(",", -1))
                .map(each -> each.strip().replaceFirst(".*\\.", ""))
                .filter(each -> !each.isEmpty())
                .toList();
        List<? extends VariableElement> own = routine.getParameters();
        return given.size() == own.size()
                && IntStream.range(0, own.size()).allMatch(index -> {
                    var type = own.get(index).asType();
                    return Stream.of(type, javac.types().erasure(type))
                            .map(JavacSymbolResolver::simpleNameOf)
                            .anyMatch(given.get(index)::equals);
                });
    }
}
