package sheets.javac;

import com.sun.tools.javac.code.TypeAnnotations;
import com.sun.tools.javac.comp.Annotate;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.comp.MemberEnter;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCMethodDecl;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.tree.TreeMaker;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.List;
import com.sun.tools.javac.util.Log;
import javax.tools.JavaFileObject;

/** The step of javac that resolves signatures. It skips the members of a {@link LazyMemberScope} until that asks. */
final class LazyJavacMemberEnterPhase extends MemberEnter {

    private final Context context;

    private LazyJavacMemberEnterPhase(Context context) {
        super(context);
        this.context = context;
    }

    static void register(Context context) {
        context.put(memberEnterKey, (Context.Factory<MemberEnter>) LazyJavacMemberEnterPhase::new);
    }

    static LazyJavacMemberEnterPhase of(Context context) {
        return (LazyJavacMemberEnterPhase) MemberEnter.instance(context);
    }

    @Override
    public void visitMethodDef(JCMethodDecl tree) {
        if (!isPostponed(tree)) {
            super.visitMethodDef(tree);
        }
    }

    @Override
    public void visitVarDef(JCVariableDecl tree) {
        if (!isPostponed(tree)) {
            super.visitVarDef(tree);
        }
    }

    private boolean isPostponed(JCTree member) {
        return env.tree instanceof JCClassDecl owner
                && owner.sym.members_field instanceof LazyMemberScope scope
                && scope.postpone(member, env);
    }

    /** Must be called before a scope gives up any of its postponed members. */
    void prepare() {
        LazyJavacEnterPhase.of(context).completeEagerClasses();
    }

    /** Does for some postponed members what javac does for all when it completes their class. */
    void enterNow(List<JCTree> members, Env<AttrContext> classEnv) {
        Log log = Log.instance(context);
        Annotate annotate = Annotate.instance(context);
        JavaFileObject previous = log.useSource(classEnv.toplevel.sourcefile);
        annotate.blockAnnotations();
        try {
            members.forEach(member -> memberEnter(member, classEnv));
            JCClassDecl owner = classEnv.enclClass;
            owner.defs = owner.defs.prependList(members);
            TreeMaker make = TreeMaker.instance(context);
            JCClassDecl onlyThese = make.ClassDef(make.Modifiers(0), owner.name, List.nil(), null, List.nil(), members);
            onlyThese.sym = owner.sym;
            TypeAnnotations.instance(context).organizeTypeAnnotationsSignatures(classEnv, onlyThese);
        } finally {
            log.useSource(previous);
            annotate.unblockAnnotations();
        }
    }
}
