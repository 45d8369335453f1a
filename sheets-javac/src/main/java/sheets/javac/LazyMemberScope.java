package sheets.javac;

import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Scope;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCMethodDecl;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.util.List;
import com.sun.tools.javac.util.Name;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The members of a class, of which each field, method and constructor is entered when its name is first looked up.
 * Until then, it is also missing from the class's tree, because javac expects every member there to have a symbol.
 */
final class LazyMemberScope extends Scope.WriteableScope {

    private final JCClassDecl type;
    private final LazyJavacMemberEnterPhase memberEnter;
    private final Map<Name, List<JCTree>> postponed = new LinkedHashMap<>();
    private WriteableScope entered;

    /** Null until javac reaches the class's members. */
    private @Nullable Env<AttrContext> classEnv;

    /** The members in source order, with any default constructor. Empty once that order has been restored. */
    private List<JCTree> inOrder = List.nil();

    private int entering;

    LazyMemberScope(JCClassDecl type, LazyJavacMemberEnterPhase memberEnter) {
        super(type.sym);
        this.type = type;
        this.memberEnter = memberEnter;
        entered = type.sym.members_field;
        for (JCTree member : type.defs) {
            Name name = nameOf(member);
            if (name != null) {
                postponed.put(name, postponed.getOrDefault(name, List.nil()).append(member));
            }
        }
    }

    /** Null for an initializer or a class. */
    static @Nullable Name nameOf(JCTree member) {
        if (member instanceof JCMethodDecl method) {
            return method.name;
        }
        return member instanceof JCVariableDecl field ? field.name : null;
    }

    /** Returns whether javac should skip a member for now. It must enter those that it made itself. */
    boolean postpone(JCTree member, Env<AttrContext> env) {
        if (!isPostponed(member)) {
            return false;
        }
        if (classEnv == null) {
            classEnv = env;
            inOrder = type.defs;
            type.defs = inOrder.stream().filter(it -> !isPostponed(it)).collect(List.collector());
            // Otherwise javac would check this class before any subclass, and so enter all its members.
            owner.flags_field &= ~Flags.UNATTRIBUTED;
        }
        if (member instanceof JCMethodDecl method && (method.mods.flags & Flags.DEFAULT) != 0) {
            // Without this flag, javac does not search the interface for default methods.
            owner.flags_field |= Flags.DEFAULT;
        }
        return true;
    }

    private boolean isPostponed(JCTree member) {
        return postponed.getOrDefault(nameOf(member), List.nil()).contains(member);
    }

    /** For when the class has been declared again. The old members must not be added to the new class. */
    void dropPostponed() {
        postponed.clear();
        inOrder = List.nil();
    }

    private void enterNamed(Name name) {
        if (classEnv == null || !postponed.containsKey(name)) {
            return;
        }
        memberEnter.prepare();
        List<JCTree> members = postponed.remove(name);
        if (members != null) {
            entering++;
            try {
                memberEnter.enterNow(members, classEnv);
            } finally {
                entering--;
            }
        }
    }

    private void enterAll() {
        if (inOrder.isEmpty()) {
            return;
        }
        List.from(postponed.keySet()).forEach(this::enterNamed);
        if (entering == 0 && inOrder.nonEmpty()) {
            restoreOrder();
        }
    }

    /** The order decides the ordinals of enum constants, and which of several members a message names. */
    private void restoreOrder() {
        Deque<Symbol> oldestFirst = new ArrayDeque<>();
        entered.getSymbols().forEach(oldestFirst::push);
        Set<Symbol> symbols = new LinkedHashSet<>(oldestFirst);
        for (JCTree member : inOrder) {
            Symbol symbol = nameOf(member) == null ? null : TreeInfo.symbolFor(member);
            if (symbols.remove(symbol)) {
                symbols.add(symbol);
            }
        }
        entered = WriteableScope.create(owner);
        symbols.forEach(entered::enter);
        type.defs = inOrder;
        inOrder = List.nil();
    }

    @Override
    public Iterable<Symbol> getSymbols(@Nullable Predicate<Symbol> filter, LookupKind kind) {
        enterAll();
        return entered.getSymbols(filter, kind);
    }

    @Override
    public Iterable<Symbol> getSymbolsByName(Name name, @Nullable Predicate<Symbol> filter, LookupKind kind) {
        enterNamed(name);
        return entered.getSymbolsByName(name, filter, kind);
    }

    @Override
    public @Nullable Scope getOrigin(Symbol symbol) {
        return entered.getOrigin(symbol) == null ? null : this;
    }

    @Override
    public boolean isStaticallyImported(Symbol symbol) {
        return false;
    }

    @Override
    public void enter(Symbol symbol) {
        entered.enter(symbol);
    }

    @Override
    public void enterIfAbsent(Symbol symbol) {
        entered.enterIfAbsent(symbol);
    }

    @Override
    public void remove(Symbol symbol) {
        entered.remove(symbol);
    }

    @Override
    public WriteableScope dup(Symbol newOwner) {
        enterAll();
        return entered.dup(newOwner);
    }

    @Override
    public WriteableScope dupUnshared(Symbol newOwner) {
        enterAll();
        return entered.dupUnshared(newOwner);
    }

    @Override
    public WriteableScope leave() {
        return entered.leave();
    }
}
