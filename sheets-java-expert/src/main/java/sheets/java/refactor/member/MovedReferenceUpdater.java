package sheets.java.refactor.member;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ElementKind;
import sheets.core.expert.Part;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.edit.ModifierEditor;
import sheets.java.refactor.imports.FileImportList;
import sheets.java.refactor.imports.RequiredImportCollector;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.usage.NameOccurrence;
import sheets.java.refactor.usage.NameOccurrence.Use;
import sheets.java.refactor.usage.OccurrenceResolver;
import sheets.java.refactor.usage.OccurrenceResolver.Extra;
import sheets.java.refactor.usage.ResolvedDeclaration;
import sheets.java.refactor.verify.DeclaredMember;
import sheets.java.refactor.verify.MemberIndexInFile;
import sheets.java.refactor.verify.MembersToCompile;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.JavadocReference;
import sheets.java.split.TypeDeclarationKind;

/** Updates references, imports and access modifiers when a member or a class moves to another class or file. */
final class MovedReferenceUpdater {
    private final RefactoringEditSet files;
    private final EditedJavaFile from;
    private final EditedJavaFile to;
    private final int moved;
    private final int container;
    private final Part part;
    private final Set<String> ownNames;
    private final OccurrenceResolver resolver;

    /** The keys of the declarations that move. */
    private final Set<String> own = new HashSet<>();

    private final Map<String, RequiredImportCollector> importers = new TreeMap<>();

    MovedReferenceUpdater(RefactoringEditSet files, EditedJavaFile from, int moved, EditedJavaFile to, int container) {
        this.files = files;
        this.from = from;
        this.to = to;
        this.moved = moved;
        this.container = container;
        part = from.part(moved);
        ownNames = Set.copyOf(part.names());
        Set<String> names = new HashSet<>();
        BitSet family = new BitSet();
        MembersToCompile.eachIdentifier(from.outline, (inner, token) -> {
            if (from.isWithin(inner, moved)) {
                family.set(inner);
                names.add(from.outline.tokens().word(token));
            }
        });
        JavadocReference.allIn(from.outline.tokens()).stream()
                .filter(it -> isInside(it.start()))
                .forEach(it -> names.add(it.name()));
        var parts = new MembersToCompile(files.program);
        parts.add(files.javaFile(from.path), family);
        // The rest of its class may use the private members of a class that moves.
        family.stream()
                .mapToObj(from::part)
                .forEach(it -> parts.addUsing(files.javaFile(from.path), Set.copyOf(it.names())));
        if (!from.outline.declaration(moved).modifiers().contains(JavaModifier.PRIVATE)) {
            parts.addUsing(ownNames);
            ownNames.forEach(name -> parts.addFilesLinkingTo(name));
        }
        resolver = OccurrenceResolver.of(files.program, parts.chosen(), names::contains, Extra.REFERENCES);
        for (NameOccurrence it : resolver.occurrences) {
            if (it.use() == Use.DECLARATION && it.path().equals(from.path) && from.partAt(it.start()) == moved) {
                it.meanings().stream().filter(meaning -> !meaning.isLocal()).forEach(meaning -> own.add(meaning.key()));
            }
        }
    }

    /** Edits the references, including those in the moved member, and widens access where it is needed. */
    void updateNamesAndAccess() {
        for (NameOccurrence it : resolver.occurrences) {
            boolean isInside = it.path().equals(from.path) && isInside(it.start());
            if (it.use() == Use.DECLARATION) {
                continue;
            }
            if (it.meansAny(own)) {
                redirect(it, isInside);
            } else if (isInside && (!it.isQualified() || isBareLink(it, from)) && it.end() > it.start()) {
                carry(it);
            }
        }
        var access = new MemberVisibilityWidener(files);
        fitModifiers(access.modifiersOf(from, moved));
        resolver.references.forEach(reference -> open(reference, access));
        if (container == Part.TOP
                && !("/" + to.path).endsWith("/" + part.names().get(0) + ".java")) {
            access.modifiersOf(from, moved).remove(JavaModifier.PUBLIC);
        }
        access.write();
    }

    void updateImports() {
        importers.values().forEach(RequiredImportCollector::addImports);
        files.changed().forEach(this::dropSpentImports);
    }

    /** Adds the modifiers that were implicit in the old place, and removes those that the new place forbids. */
    private void fitModifiers(ModifierEditor modifiers) {
        boolean isType = part.kind().is(JavaFragmentKinds.TYPE);
        boolean leavesInterface = from.outline.flavorOf(part.container()).isInterface();
        boolean entersInterface = to.outline.flavorOf(container).isInterface();
        if (leavesInterface && !entersInterface && !modifiers.has(JavaModifier.PRIVATE)) {
            modifiers.makePublic();
            if (part.kind().is(JavaFragmentKinds.FIELD)) {
                modifiers.add(JavaModifier.STATIC, JavaModifier.FINAL);
            }
        }
        if (container == Part.TOP) {
            modifiers.remove(JavaModifier.STATIC, JavaModifier.PRIVATE, JavaModifier.PROTECTED);
        } else if (entersInterface) {
            modifiers.remove(
                    JavaModifier.PROTECTED,
                    part.kind().is(JavaFragmentKinds.METHOD) ? JavaModifier.PROTECTED : JavaModifier.PRIVATE);
        } else if (isType
                && from.outline.flavorOf(moved) == TypeDeclarationKind.CLASS
                && (part.container() == Part.TOP || leavesInterface)) {
            modifiers.add(JavaModifier.STATIC);
        }
    }

    /** Only a reference that has one end in the moved code can lose its access. */
    private void open(OccurrenceResolver.Reference reference, MemberVisibilityWidener access) {
        JavaMemberInFile target = files.program.pieceOf(reference.symbol()).orElse(null);
        if (target == null) {
            return;
        }
        boolean targetMoves = target.file().path().equals(from.path) && from.isWithin(target.part(), moved);
        boolean useMoves = reference.user().path().equals(from.path)
                && from.isWithin(reference.user().index(), moved);
        var destination = new MemberVisibilityWidener.Site(to, container);
        if (useMoves != targetMoves) {
            openProtected(target, reference.user(), targetMoves, access);
        }
        if (useMoves && !targetMoves) {
            EditedJavaFile file = files.at(target.file().path());
            if (reference.symbol().sort() == JavaSymbol.Sort.TYPE
                    || new DeclaredMember(files.program.unit(target.file()), target.part()).isStatic()) {
                access.openWithItsClasses(file, target.part(), destination);
            } else {
                var home = new MemberVisibilityWidener.Site(
                        file, file.part(target.part()).container());
                access.open(file, target.part(), home, destination);
            }
        } else if (targetMoves && !useMoves) {
            var use = new MemberVisibilityWidener.Site(
                    files.at(reference.user().path()), reference.user().index());
            boolean isNested = target.part() != moved;
            int owner = from.part(target.part()).container();
            if (!isNested || !from.outline.flavorOf(owner).isInterface()) {
                boolean entersInterface =
                        isNested && to.outline.flavorOf(container).isInterface();
                var home = entersInterface ? new MemberVisibilityWidener.Site(to, Part.TOP) : destination;
                access.open(from, target.part(), home, use);
            }
            access.openWithItsClasses(to, container, use);
        }
    }

    /** Protected access includes the package, which is lost when a class or a static member leaves that package. */
    private void openProtected(
            JavaMemberInFile target, MemberIndexInFile user, boolean targetMoves, MemberVisibilityWidener access) {
        EditedJavaFile file = files.at(target.file().path());
        String home = from.packageName();
        boolean hasNoObject = part.kind().is(JavaFragmentKinds.TYPE)
                || from.outline.declaration(moved).modifiers().contains(JavaModifier.STATIC);
        if (hasNoObject
                && !home.equals(to.packageName())
                && home.equals((targetMoves ? files.javaFile(user.path()) : target.file()).packageName())
                && file.outline.declaration(target.part()).modifiers().contains(JavaModifier.PROTECTED)) {
            access.modifiersOf(file, target.part()).makePublic();
        }
    }

    /**
     * Redirects a reference to a moved class or static member. An instance member needs an object that only the user
     * knows.
     */
    private void redirect(NameOccurrence it, boolean isInside) {
        EditedJavaFile file = files.at(it.path());
        boolean isLink = it.use() == Use.DOC && file.text.startsWith("#", it.start() - 1);
        boolean isStatic = it.meanings().stream()
                .anyMatch(meaning -> own.contains(meaning.key()) && (meaning.isStatic() || meaning.isType()));
        boolean isSimple = !it.isQualified() || isBareLink(it, file);
        boolean isInReach =
                isInside || isCaseLabel(file, it) || (file.equals(to) && to.isWithin(to.partAt(it.start()), container));
        if (it.qualifier() == NameOccurrence.EXPRESSION && isStatic) {
            replaceVariableBefore(it, file, importerOf(isInside ? to : file));
            return;
        } else if (it.qualifier() == NameOccurrence.EXPRESSION || !(isStatic || isLink) || (isSimple && isInReach)) {
            return;
        }
        RequiredImportCollector importer = importerOf(isInside ? to : file);
        boolean isInImport =
                it.use() != Use.DOC && file.part(file.partAt(it.start())).kind().is(JavaFragmentKinds.HEADER);
        if (it.use() == Use.IMPORT && !own.containsAll(it.keys())) {
            importer.addStatic(destination() + "." + it.name());
        } else if (isInImport || (container == Part.TOP && it.isQualified())) {
            file.replace(it.qualifier(), it.start(), destination().isEmpty() ? "" : destination() + ".");
        } else if (container == Part.TOP) {
            if (!destination().equals(file.packageName()) && !importer.importsSingly(it.name())) {
                importer.add(destination() + "." + it.name());
            }
        } else if (it.isQualified()) {
            String qualifier =
                    file.text.substring(it.qualifier(), it.start()).replaceFirst("\\s*(::|[.#])\\s*(<.*>\\s*)?\\z", "");
            file.replace(it.qualifier(), it.qualifier() + qualifier.length(), importer.nameFor(destination()));
        } else if (isLink || !importerOf(file).importsSingly(it.name())) {
            file.replace(it.start(), it.start(), importer.nameFor(destination()) + ".");
        }
    }

    /** In {@code cart.tax()}, the variable does no more than name the class of a static member. */
    private void replaceVariableBefore(NameOccurrence member, EditedJavaFile file, RequiredImportCollector importer) {
        var tokens = file.outline.tokens();
        int variable = tokens.tokenFrom(member.start()) - 2;
        if (tokens.is(variable + 1, ".")
                && !tokens.is(variable - 1, ".")
                && SourceVersion.isIdentifier(tokens.word(variable))) {
            file.replace(tokens.originalStart(variable), tokens.originalEnd(variable), importer.nameFor(destination()));
        }
    }

    /** Gives a simple name in the moved text the import or the qualifier that it needs in its new place. */
    private void carry(NameOccurrence it) {
        RequiredImportCollector importer = importerOf(to);
        if (it.meanings().isEmpty()) {
            importer.copyFor(it, importerOf(from));
            return;
        }
        ResolvedDeclaration meaning = it.meanings().get(0);
        boolean isLink = isBareLink(it, from);
        if (meaning.isLocal()
                || (meaning.owner().isEmpty() && !meaning.isType())
                || isCaseLabel(from, it)
                || isInScope(meaning)) {
            return;
        }
        boolean isMemberOfClass = !meaning.isType()
                || !RequiredImportCollector.packageOf(meaning.label()).equals(meaning.owner());
        boolean wasImported = importerOf(from).imports(it.name(), meaning);
        if (meaning.isType() && (wasImported || !isMemberOfClass)) {
            String qualifier = importer.simpleNameFor(meaning.label()).replaceFirst("[^.]*$", "");
            from.replace(it.start(), it.start(), qualifier);
        } else if (wasImported && meaning.isStatic() && !isLink && !isHiddenAtDestination(it.name())) {
            importer.copyStatic(it.name(), meaning, importerOf(from));
        } else if (isLink || meaning.isStatic() || meaning.isType()) {
            from.replace(it.qualifier(), it.qualifier(), importer.nameFor(meaning.owner()) + (isLink ? "" : "."));
        }
    }

    /** A class's own members hide those of a static import. */
    private boolean isHiddenAtDestination(String name) {
        return ownNames.contains(name)
                || to.outline.parts().stream().anyMatch(other -> other.names().contains(name));
    }

    private boolean isInScope(ResolvedDeclaration meaning) {
        boolean movesAlong = own.stream()
                .anyMatch(key ->
                        meaning.key().startsWith(key + "#") || meaning.key().startsWith(key + "."));
        // A moved method hides the methods with its name in outer classes.
        boolean surrounds = meaning.file().equals(to.path)
                && container != Part.TOP
                && (destination() + ".").startsWith(meaning.owner() + ".");
        return movesAlong || surrounds;
    }

    /** Removes imports that the move made unnecessary. Imports that were already unused stay. */
    private void dropSpentImports(EditedJavaFile file) {
        FileImportList.removeNewlyUnused(file);
        boolean isAtHome = container == Part.TOP
                ? file.packageName().equals(destination())
                : file.equals(to) && to.part(container).container() == Part.TOP;
        if (isAtHome) {
            FileImportList.remove(
                    file,
                    (all, line) -> line.isSingle()
                            && ownNames.contains(line.simpleName())
                            && line.qualifier().equals(destination()));
        }
    }

    /** Whether it is a Javadoc link without a class, such as {@code #total}. */
    private static boolean isBareLink(NameOccurrence it, EditedJavaFile file) {
        return it.use() == Use.DOC && file.text.startsWith("#", it.qualifier());
    }

    /** Whether it is an enum constant in a case label, which must be a simple name. */
    private static boolean isCaseLabel(EditedJavaFile file, NameOccurrence it) {
        return it.meanings().stream().anyMatch(meaning -> meaning.kind() == ElementKind.ENUM_CONSTANT)
                && Pattern.compile("\\bcase\\s[\\w\\s,]*+\\z")
                        .matcher(file.text)
                        .region(Math.max(0, it.start() - 2000), it.start())
                        .find();
    }

    private boolean isInside(int offset) {
        return part.start() <= offset && offset < part.end();
    }

    private String destination() {
        return container == Part.TOP ? to.packageName() : to.part(container).address();
    }

    private RequiredImportCollector importerOf(EditedJavaFile file) {
        return importers.computeIfAbsent(file.path, any -> new RequiredImportCollector(files, file));
    }
}
