package sheets.javac;

import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCMethodDecl;
import com.sun.tools.javac.tree.JCTree.JCModifiers;
import com.sun.tools.javac.tree.TreeCopier;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.tree.TreeMaker;
import com.sun.tools.javac.tree.TreeScanner;
import com.sun.tools.javac.util.List;
import com.sun.tools.javac.util.Name;
import java.util.ArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The members and modifiers that Lombok added to one declaration and those inside it. A processor cannot run twice in
 * one javac, so these are copied to each new version of the file. Changes to method bodies are not recorded.
 */
final class LombokAddedMembers {

    private final @Nullable Name name;
    private final java.util.List<LombokAddedMembers> members = new ArrayList<>();

    /** Null once {@link #record} has been called. */
    private @Nullable JCTree parsed;

    private long flags;
    private List<JCTree> added = List.nil();

    /** Notes what a tree has before any processor runs. */
    LombokAddedMembers(JCTree parsed) {
        this.parsed = parsed;
        name = nameOf(parsed);
        declarationsIn(parsed).forEach(member -> members.add(new LombokAddedMembers(member)));
    }

    /** Call it once, after the processors have run. */
    void record(TreeMaker make) {
        JCTree tree = Objects.requireNonNull(parsed);
        JCModifiers modifiers = TreeInfo.getModifiers(tree);
        flags = modifiers == null ? 0 : modifiers.flags;
        for (JCTree member : declarationsIn(tree)) {
            boolean isJavacsOwn = member instanceof JCMethodDecl it && (it.mods.flags & Flags.GENERATEDCONSTR) != 0;
            if (!isJavacsOwn && members.stream().noneMatch(written -> member.equals(written.parsed))) {
                added = added.append(new TreeCopier<Void>(make).copy(member));
            }
        }
        members.forEach(member -> member.record(make));
        parsed = null;
    }

    /** Returns false if the tree does not have the same declarations as the one that was processed. */
    boolean applyTo(JCTree tree, TreeMaker make) {
        List<JCTree> written = declarationsIn(tree);
        if (!Objects.equals(name, nameOf(tree)) || written.size() != members.size()) {
            return false;
        }
        for (LombokAddedMembers member : members) {
            if (!member.applyTo(written.head, make)) {
                return false;
            }
            written = written.tail;
        }
        JCModifiers modifiers = TreeInfo.getModifiers(tree);
        if (modifiers != null) {
            modifiers.flags = flags;
        }
        if (tree instanceof JCClassDecl type) {
            List<JCTree> copies = new TreeCopier<Void>(make).copy(added);
            moveTo(type.pos, copies);
            type.defs = type.defs.prependList(copies);
        }
        return true;
    }

    /** The old positions may now lie in the edited method, which would be blamed for any error in these trees. */
    private static void moveTo(int position, List<JCTree> trees) {
        new TreeScanner() {
            @Override
            public void scan(@Nullable JCTree tree) {
                if (tree != null) {
                    tree.pos = position;
                    super.scan(tree);
                }
            }
        }.scan(trees);
    }

    private static List<JCTree> declarationsIn(JCTree tree) {
        List<JCTree> children = tree instanceof JCClassDecl type
                ? type.defs
                : tree instanceof JCTree.JCCompilationUnit unit ? unit.defs : List.nil();
        return children.stream().filter(child -> nameOf(child) != null).collect(List.collector());
    }

    private static @Nullable Name nameOf(JCTree tree) {
        return tree instanceof JCClassDecl type ? type.name : LazyMemberScope.nameOf(tree);
    }
}
