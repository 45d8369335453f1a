package sheets.java.bind;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.lang.reflect.Modifier;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.java.split.JavaKinds;
import sheets.java.split.TypeName;

/** Tells which of a file's errors may only mean that the class path is not known, or that Lombok has not run. */
final class MissingLibraries {
    private static final Pattern FOLLOWS_FROM_AN_UNKNOWN_TYPE = Pattern.compile(
            "except\\.|unreported\\.exception|ref\\.ambiguous|cant\\.apply|prob\\.found\\.req.*lambda|override|name\\.clash|already\\.defined|const\\.expr|must\\.be\\.constant");

    private static final List<String> EVERYDAY_PACKAGES =
            List.of("java.util", "java.util.function", "java.util.stream", "java.io", "java.nio.file", "java.time");

    private final Compilation compilation;
    private final Skeleton skeleton;
    private final CompilationUnitTree unit;
    private final Set<String> importedNames = new HashSet<>();
    private final BitSet murkyParts = new BitSet();
    private final BitSet murkyClasses = new BitSet();
    private final BitSet partsWithUnknownTypes = new BitSet();
    private final BuriedUnknowns buried;
    private boolean importsOnDemand;
    private boolean surveyed;

    MissingLibraries(Compilation compilation, Skeleton skeleton) {
        this.compilation = compilation;
        this.skeleton = skeleton;
        unit = compilation.treeOf(skeleton);
        buried = new BuriedUnknowns(compilation);
    }

    boolean mayExplain(Diagnostic<? extends JavaFileObject> diagnostic) {
        if (!compilation.lacksLibraries() || diagnostic.getKind() != Diagnostic.Kind.ERROR) {
            return false;
        }
        survey();
        String code = String.valueOf(diagnostic.getCode());
        int part = skeleton.partAt(diagnostic.getPosition());
        int start = (int) Math.max(0, diagnostic.getStartPosition());
        String subject = skeleton.text()
                .substring(start, (int) Math.max(start, diagnostic.getEndPosition()))
                .replaceAll("\\s|^import\\s+(static\\s)?", "");
        String message = diagnostic.getMessage(Locale.ROOT);
        if (murkyParts.get(part)
                || buried.mayExplain(part, skeleton.slots().get(part).part().names(), code, message, subject)
                || code.contains("cant.access")
                || (skeleton.usesLombok() && !compilation.ranProcessors())) {
            return true;
        } else if (code.contains("doesnt.exist")
                || code.contains("cant.resolve")
                || code.contains("import.static")
                || code.contains("static.imp")) {
            String first = subject.split("[.<(]", 2)[0];
            boolean qualified = subject.contains(".")
                    && (code.contains("doesnt.exist") || skeleton.unit().is(part, JavaKinds.HEADER));
            return importedNames.contains(first)
                    || (compilation.set().lacksOwnClasses()
                            && namesAClass(code, subject)
                            && !lacksAnImport(subject, start))
                    || (importsOnDemand && (!subject.contains(".") || code.contains("doesnt.exist")))
                    || (qualified && isForeign(subject));
        }
        // No library changes how many arguments a known method takes.
        boolean miscounts =
                code.contains("cant.apply") && message.contains("differ in length") && !message.contains("mismatch");
        return !miscounts
                && partsWithUnknownTypes.get(part)
                && FOLLOWS_FROM_AN_UNKNOWN_TYPE.matcher(code).find();
    }

    /** By the convention that only a class has a capital and then a small letter. */
    private static boolean namesAClass(String code, String subject) {
        return !code.contains("cant.resolve")
                || (!code.contains("args") && subject.matches("(.*\\.)?\\p{Lu}\\w*\\p{Ll}\\w*(<.*)?;?"));
    }

    /** Generators hardly ever make an annotation, or a namesake of a class that everybody imports. */
    private boolean lacksAnImport(String subject, int start) {
        String name = subject.split("<", 2)[0];
        return skeleton.text().startsWith("@", start - 1)
                || EVERYDAY_PACKAGES.stream().anyMatch(it -> isPublicInTheJdk(it + "." + name));
    }

    /** The compiler is slow to say that it has no such class. */
    private static boolean isPublicInTheJdk(String qualifiedName) {
        Class<?> type = Class.forName(Object.class.getModule(), qualifiedName);
        return type != null && Modifier.isPublic(type.getModifiers());
    }

    /** Whether a dotted name is in a package that neither the project nor the JDK has. */
    private boolean isForeign(String name) {
        String packageName = name.replaceFirst("\\.([A-Z*]|[^.]*$).*", "");
        return !packageName.isEmpty()
                && Character.isLowerCase(packageName.charAt(0))
                && !packageName.startsWith("java.")
                && !compilation.program().typesFor(compilation.set()).containsKey(packageName);
    }

    private void survey() {
        if (surveyed) {
            return;
        }
        surveyed = true;
        for (String name : skeleton.unit().outline().header().imports()) {
            String last = name.substring(name.lastIndexOf('.') + 1);
            if ((isForeign(name) || compilation.set().lacksOwnClasses()) && !exists(TypeName.qualifierOf(name), last)) {
                importedNames.add(last);
                importsOnDemand |= last.equals("*");
            }
        }
        new TreePathScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
                if (tree instanceof ExpressionTree || tree instanceof ClassTree) {
                    inspect(new TreePath(getCurrentPath(), tree));
                }
                return super.scan(tree, null);
            }
        }.scan(new TreePath(unit), null);
        for (int part = 0; part < skeleton.slots().size(); part++) {
            int container = skeleton.slots().get(part).part().container();
            murkyParts.set(part, murkyParts.get(part) || (container != Part.TOP && murkyClasses.get(container)));
            murkyClasses.set(part, murkyClasses.get(part) || (container != Part.TOP && murkyClasses.get(container)));
        }
    }

    private boolean exists(String qualifier, String last) {
        Elements elements = compilation.elements();
        PackageElement found = last.equals("*") ? elements.getPackageElement(qualifier) : null;
        return (found != null && !found.getEnclosedElements().isEmpty())
                || compilation.typeNamed(qualifier + "." + last) != null
                || compilation.typeNamed(qualifier) != null;
    }

    private void inspect(TreePath path) {
        int part = skeleton.partAt(compilation.trees().getSourcePositions().getStartPosition(unit, path.getLeaf()));
        TypeMirror type = compilation.trees().getTypeMirror(path);
        while (type instanceof TypeVariable variable) {
            type = variable.getUpperBound();
        }
        if (part != Part.TOP && path.getLeaf() instanceof MemberReferenceTree reference) {
            buried.noteReference(
                    part,
                    compilation.trees().getTypeMirror(new TreePath(path, reference.getQualifierExpression())),
                    reference.getName());
        }
        if (part == Part.TOP || type == null) {
            return;
        }
        // Any mistake leaves its own expression without a type, which explains nothing.
        if (type.getKind() != TypeKind.ERROR || compilation.trees().getElement(path) instanceof VariableElement) {
            buried.note(part, type);
        }
        if (type.getKind() == TypeKind.ERROR) {
            partsWithUnknownTypes.set(
                    part,
                    partsWithUnknownTypes.get(part)
                            || !importedNames.isEmpty()
                            || compilation.set().lacksOwnClasses());
        } else if (type.getKind() == TypeKind.DECLARED
                && path.getLeaf() instanceof IdentifierTree name
                && importedNames.contains(name.getName().toString())
                && compilation.trees().getElement(path) instanceof TypeElement) {
            // The import has failed, and a namesake in the file's own package has taken its place.
            murkyParts.set(part);
        } else if (type instanceof DeclaredType declared && hasUnknownMembers((TypeElement) declared.asElement())) {
            murkyParts.set(part);
            murkyClasses.set(part, murkyClasses.get(part) || path.getLeaf() instanceof ClassTree);
        }
    }

    private boolean hasUnknownMembers(TypeElement type) {
        return Stream.concat(Stream.of(type), compilation.symbols().ancestorsOf(type).stream())
                .anyMatch(each -> !Symbols.isBound(each) ? mayBeALibrarys(each, type) : awaitsLombok(each));
    }

    /** A supertype that this file's own class names, and does not import, is a mistake and is shown as one. */
    private boolean mayBeALibrarys(TypeElement unknown, TypeElement heir) {
        boolean isHere = compilation
                .symbols()
                .of(heir)
                .filter(it -> it.file().equals(skeleton.file().path()))
                .isPresent();
        boolean isDirect = Stream.concat(Stream.of(heir.getSuperclass()), heir.getInterfaces().stream())
                .anyMatch(parent -> parent instanceof DeclaredType declared
                        && declared.asElement().equals(unknown));
        return !isHere
                || !isDirect
                || compilation.set().lacksOwnClasses()
                || importsOnDemand
                || importedNames.contains(unknown.getQualifiedName().toString().split("\\.", 2)[0])
                || importedNames.contains(unknown.getSimpleName().toString())
                || isForeign(unknown.getQualifiedName().toString());
    }

    private boolean awaitsLombok(TypeElement type) {
        Program program = compilation.program();
        return !compilation.ranProcessors()
                && compilation
                        .symbols()
                        .of(type)
                        .flatMap(symbol -> program.file(symbol.file()))
                        .filter(file -> program.interfaceOf(file).usesLombok())
                        .isPresent();
    }
}
