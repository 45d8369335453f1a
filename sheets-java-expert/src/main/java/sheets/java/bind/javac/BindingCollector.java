package sheets.java.bind.javac;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.bind.source.TokenBasedReferenceFinder;

/** Collects the {@link FragmentBindings}s of one file's requested parts from its syntax tree. */
final class BindingCollector extends TreePathScanner<@Nullable Void, @Nullable Void> {
    private final JavacSession javac;
    private final StubbedSourceFile stubbed;
    private final CompilationUnitTree unit;
    private final Trees trees;
    private final JavacSymbolResolver symbols;
    private final ImplicitCallFinder impliedCalls;
    private final Map<Integer, Set<FragmentBindings.Reference>> references = new HashMap<>();
    private final Map<Integer, Set<FragmentBindings.InheritanceLink>> links = new HashMap<>();
    /** The offsets in the file of all the names that the tree has. */
    private final BitSet seen = new BitSet();

    private int member = Part.TOP;

    BindingCollector(JavacSession javac, StubbedSourceFile stubbed) {
        this.javac = javac;
        this.stubbed = stubbed;
        unit = javac.treeOf(stubbed);
        trees = javac.trees();
        symbols = javac.symbols();
        impliedCalls = new ImplicitCallFinder(javac);
    }

    Map<Integer, FragmentBindings> collect() {
        scan(new TreePath(unit), null);
        var problems = new DiagnosticsByFragment(javac, stubbed);
        Map<Integer, FragmentBindings> bindings = new TreeMap<>();
        for (int part = 0; part < stubbed.slots().size(); part++) {
            if (stubbed.isWanted(part)) {
                List<FragmentBindings.Reference> found = new ArrayList<>(references.getOrDefault(part, Set.of()));
                List<FragmentBindings.CompilerProblem> own = problems.of(part);
                if (own.stream().anyMatch(FragmentBindings.CompilerProblem::isSyntaxError)) {
                    found.addAll(TokenBasedReferenceFinder.referencesIn(stubbed.unit(), part, seen));
                }
                found.sort(Comparator.comparingInt(FragmentBindings.Reference::start));
                var inherited = List.copyOf(links.getOrDefault(part, Set.of()));
                bindings.put(part, new FragmentBindings(List.copyOf(found), inherited, own, problems.howChecked(part)));
            }
        }
        return bindings;
    }

    @Override
    public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        TreePath parent = getCurrentPath();
        if (tree != null && stubbed.isWanted(member)) {
            impliedCalls.of(parent, tree).forEach(this::noteImplied);
        }
        boolean isDeclaration = tree instanceof ClassTree
                || tree instanceof MethodTree
                || tree instanceof VariableTree
                || tree instanceof BlockTree;
        if (tree == null
                || !isDeclaration
                || !(parent.getLeaf() instanceof ClassTree || parent.getLeaf() instanceof CompilationUnitTree)) {
            return super.scan(tree, null);
        }
        int outer = member;
        int own = stubbed.partAt(startOf(tree));
        member = own == Part.TOP ? outer : own;
        if (stubbed.isWanted(member) || tree instanceof ClassTree) {
            super.scan(tree, null);
        }
        member = outer;
        return null;
    }

    @Override
    public @Nullable Void visitClass(ClassTree tree, @Nullable Void unused) {
        if (stubbed.isWanted(member)
                && trees.getElement(getCurrentPath()) instanceof TypeElement type
                && JavacSymbolResolver.isBound(type)) {
            symbols.ancestorsOf(type).forEach(ancestor -> link(type, ancestor, -1));
            for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
                if (symbols.isImplicit(method)) {
                    symbols.overriddenBy(method, type).forEach(upper -> link(method, upper, -1));
                }
            }
            linkInheritedImplementations(type);
        }
        return super.visitClass(tree, null);
    }

    @Override
    public @Nullable Void visitMethod(MethodTree tree, @Nullable Void unused) {
        if (tree.getReturnType() != null
                && trees.getElement(getCurrentPath()) instanceof ExecutableElement method
                && method.getEnclosingElement() instanceof TypeElement owner
                && !symbols.isImplicit(method)) {
            int name = nameOf(tree);
            if (name >= 0) {
                seen.set(stubbed.inFile(name));
                symbols.overriddenBy(method, owner)
                        .forEach(upper -> link(method, upper, within(member, stubbed.inFile(name))));
            }
        }
        return super.visitMethod(tree, null);
    }

    @Override
    public @Nullable Void visitImport(ImportTree tree, @Nullable Void unused) {
        if (!tree.isStatic() || !(tree.getQualifiedIdentifier() instanceof MemberSelectTree select)) {
            return super.visitImport(tree, null);
        }
        TreePath owner = new TreePath(new TreePath(getCurrentPath(), select), select.getExpression());
        String name = select.getIdentifier().toString();
        if (stubbed.isWanted(stubbed.partAt(startOf(tree))) && !name.equals("*")) {
            List<Element> members = symbols.staticMembersOf(trees.getElement(owner), name)
                    .sorted(Comparator.comparing(Object::toString))
                    .toList();
            members.forEach(each -> note(select, name, each, FragmentBindings.Role.MENTION));
            if (members.isEmpty()) {
                note(select, name, null, FragmentBindings.Role.MENTION);
            }
        }
        return scan(select.getExpression(), null);
    }

    @Override
    public @Nullable Void visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
        noteName(tree, tree.getName().toString());
        return null;
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree tree, @Nullable Void unused) {
        noteName(tree, tree.getIdentifier().toString());
        return super.visitMemberSelect(tree, null);
    }

    @Override
    public @Nullable Void visitMemberReference(MemberReferenceTree tree, @Nullable Void unused) {
        Element element = trees.getElement(getCurrentPath());
        if (tree.getMode() == MemberReferenceTree.ReferenceMode.NEW) {
            noteConstructor(tree, tree.getQualifierExpression(), element);
        } else {
            Element method = element instanceof ExecutableElement ? element : null;
            note(tree, tree.getName().toString(), method, FragmentBindings.Role.CALL);
        }
        return super.visitMemberReference(tree, null);
    }

    @Override
    public @Nullable Void visitNewClass(NewClassTree tree, @Nullable Void unused) {
        Element element = trees.getElement(getCurrentPath());
        boolean isGuess = element instanceof ExecutableElement chosen
                && symbols.isGuess(chosen, getCurrentPath(), tree.getArguments());
        noteConstructor(tree, tree.getIdentifier(), isGuess ? null : element);
        return super.visitNewClass(tree, null);
    }

    private void noteName(Tree tree, String name) {
        Element element = trees.getElement(getCurrentPath());
        TreePath user = getCurrentPath().getParentPath();
        Tree operand = tree;
        while (user.getLeaf() instanceof ParenthesizedTree) {
            operand = user.getLeaf();
            user = user.getParentPath();
        }
        boolean isCall = user.getLeaf() instanceof MethodInvocationTree call
                && call.getMethodSelect().equals(operand);
        boolean isSure = isCall
                && element instanceof ExecutableElement chosen
                && !symbols.isGuess(chosen, user, ((MethodInvocationTree) user.getLeaf()).getArguments());
        if (name.equals("this") || name.equals("super")) {
            if (isCall && element instanceof ExecutableElement) {
                symbols.of(element)
                        .ifPresent(constructor -> noteUnwritten(tree, constructor.name(), isSure ? constructor : null));
            }
        } else if (isCall) {
            note(tree, name, isSure ? element : null, FragmentBindings.Role.CALL);
        } else if (element instanceof ExecutableElement
                && name.equals("value")
                && !stubbed.text().startsWith(name, (int) startOf(tree))) {
            // The compiler supplies the name in an annotation such as @Tag("fast").
            symbols.of(element).ifPresent(value -> noteUnwritten(tree, FragmentBindings.Role.MENTION, name, value));
        } else if (!name.equals("class") && !name.equals("*")) {
            boolean mayBeVariable = element instanceof VariableElement || !JavacSymbolResolver.isBound(element);
            note(tree, name, element, mayBeVariable ? roleIn(user.getLeaf(), operand) : FragmentBindings.Role.MENTION);
        }
    }

    private static FragmentBindings.Role roleIn(Tree user, Tree operand) {
        if (user instanceof AssignmentTree it && it.getVariable().equals(operand)) {
            return FragmentBindings.Role.WRITE;
        }
        boolean updates = switch (user.getKind()) {
            case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT -> true;
            default ->
                user instanceof CompoundAssignmentTree it && it.getVariable().equals(operand);
        };
        return updates ? FragmentBindings.Role.READ_AND_WRITE : FragmentBindings.Role.READ;
    }

    /** Records the constructor call as implicit, since the written name already has a reference to the class. */
    private void noteConstructor(Tree call, Tree type, @Nullable Element element) {
        if (element instanceof ExecutableElement && JavacSymbolResolver.isBound(element)) {
            symbols.of(element).ifPresent(constructor -> noteUnwritten(call, constructor.name(), constructor));
            return;
        }
        Tree plain = type instanceof ParameterizedTypeTree generic ? generic.getType() : type;
        if (plain instanceof MemberSelectTree select) {
            noteUnwritten(call, select.getIdentifier().toString(), null);
        } else if (plain instanceof IdentifierTree simple) {
            noteUnwritten(call, simple.getName().toString(), null);
        }
    }

    private void noteImplied(ImplicitCallFinder.Call call) {
        if (call.method() == null) {
            noteUnwritten(call.receiver(), call.name(), null);
        } else {
            symbols.of(call.method()).ifPresent(method -> noteUnwritten(call.receiver(), call.name(), method));
        }
    }

    private void noteUnwritten(Tree call, String name, @Nullable JavaSymbol symbol) {
        noteUnwritten(call, FragmentBindings.Role.CALL, name, symbol);
    }

    private void noteUnwritten(Tree call, FragmentBindings.Role role, String name, @Nullable JavaSymbol symbol) {
        if (stubbed.isWanted(member)) {
            long start = startOf(call);
            int at = stubbed.partAt(start) == member ? within(member, stubbed.inFile(start)) : 0;
            add(member, new FragmentBindings.Reference(at, at, role, name, symbol));
        }
    }

    /** Records a name only if it is written at the end of its tree. The compiler and Lombok add unwritten ones. */
    private void note(Tree tree, String name, @Nullable Element element, FragmentBindings.Role role) {
        int end = (int) trees.getSourcePositions().getEndPosition(unit, tree);
        int start = end - name.length();
        int part = stubbed.partAt(start);
        if (!stubbed.isWanted(part) || !stubbed.text().startsWith(name, start)) {
            return;
        }
        int from = stubbed.inFile(start);
        seen.set(from);
        // When an import fails, the compiler resolves the name to any other class with that name.
        boolean isNamesake = tree instanceof IdentifierTree simple
                && element instanceof TypeElement type
                && type.getEnclosingElement() instanceof PackageElement
                && javac.unknownTypes().importsOf(unit).names(simple.getName());
        Optional<JavaSymbol> symbol = isNamesake ? Optional.empty() : symbols.of(element);
        if (symbol.isPresent() || isNamesake || !JavacSymbolResolver.isBound(element)) {
            int to = within(part, stubbed.endInFile(end));
            add(part, new FragmentBindings.Reference(within(part, from), to, role, name, symbol.orElse(null)));
        }
    }

    private void add(int part, FragmentBindings.Reference reference) {
        references.computeIfAbsent(part, any -> new LinkedHashSet<>()).add(reference);
    }

    /** A class can implement an interface with a method inherited from a superclass that does not implement it. */
    private void linkInheritedImplementations(TypeElement type) {
        if (type.getInterfaces().isEmpty() || type.getKind().isInterface()) {
            return;
        }
        for (TypeElement ancestor : symbols.ancestorsOf(type)) {
            if (ancestor.getKind() == ElementKind.CLASS
                    && JavacSymbolResolver.isBound(ancestor)
                    && ancestor.getSuperclass().getKind() != TypeKind.NONE) {
                for (ExecutableElement method : ElementFilter.methodsIn(ancestor.getEnclosedElements())) {
                    symbols.overriddenBy(method, type).stream()
                            .filter(upper ->
                                    !symbols.ancestorsOf(ancestor).contains((TypeElement) upper.getEnclosingElement()))
                            .forEach(upper -> link(method, upper, -1));
                }
            }
        }
    }

    private void link(Element lower, Element upper, int start) {
        symbols.of(upper)
                .ifPresent(symbol -> links.computeIfAbsent(member, any -> new LinkedHashSet<>())
                        .add(new FragmentBindings.InheritanceLink(
                                symbols.of(lower).orElse(null), symbol, start)));
    }

    /** The offset of a method's name in the stubbed text, or -1. Array brackets may follow the parameters. */
    private int nameOf(MethodTree method) {
        String text = stubbed.text();
        String name = method.getName().toString();
        int start = (int) startOf(method.getReturnType());
        int limit = start < 0 || member == Part.TOP
                ? 0
                : stubbed.slots().get(member).to();
        for (int at = text.indexOf(name, start + 1); at > 0 && at < limit; at = text.indexOf(name, at + 1)) {
            int after = at + name.length();
            while (after < limit && Character.isWhitespace(text.charAt(after))) {
                after++;
            }
            if (!Character.isJavaIdentifierPart(text.charAt(at - 1)) && text.startsWith("(", after)) {
                return at;
            }
        }
        return -1;
    }

    private int within(int part, int offsetInFile) {
        return offsetInFile - stubbed.slots().get(part).part().start();
    }

    private long startOf(Tree tree) {
        return trees.getSourcePositions().getStartPosition(unit, tree);
    }
}
