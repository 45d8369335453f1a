package sheets.java.hint.body;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.source.CodeHint;

/**
 * A file or a socket that a member opens, and neither closes nor hands on.
 *
 * <p>It follows the object through local variables, through the JDK's wrappers, and through calls that return another
 * view of it. Any other use, such as a return or an argument, may pass the duty to close it to other code.
 */
final class UnclosedResourceHint {
    private static final Pattern OPENS = Pattern.compile(String.join(
            "|",
            "java\\.io\\.(File(Input|Output)Stream|FileReader|FileWriter|RandomAccessFile)#<init>\\((?!java\\.io\\.FileDescriptor).*",
            "java\\.(io\\.Print(Writer|Stream)|util\\.Formatter)#<init>\\(java\\.(io\\.File|lang\\.String)\\b.*",
            "java\\.util\\.Scanner#<init>\\(java\\.(io\\.File|nio\\.file\\.Path)\\b.*",
            "java\\.(util\\.(zip\\.Zip|jar\\.Jar)File|net\\.(Server|Datagram)?Socket)#<init>.*",
            "java\\.nio\\.file\\.Files#(new\\w+|lines|list|walk|find)\\(.*",
            "java\\.nio\\.channels\\.\\w+Channel#open\\(.*",
            "java\\.(net\\.URL#openStream|lang\\.Class(Loader)?#getResourceAsStream|sql\\.DriverManager#getConnection)\\(.*",
            "javax\\.sql\\.DataSource#getConnection\\(.*"));

    private static final Set<String> OPENING_METHODS =
            Set.of(("newInputStream newOutputStream newBufferedReader newBufferedWriter"
                            + " newByteChannel newDirectoryStream lines list walk find open openStream getResourceAsStream getConnection")
                    .split(" "));

    /** These use a stream that they are given, and leave it open. */
    private static final Pattern BORROWS = Pattern.compile(
            "java\\.(util\\.(Properties#(load|store)|Objects#(nonNull|isNull))|io\\.\\w+#transferTo|nio\\.file\\.Files#copy)");

    private final InspectedMember member;
    private final Set<Element> followed = new HashSet<>();

    private UnclosedResourceHint(InspectedMember member) {
        this.member = member;
    }

    static void find(InspectedMember member) {
        for (Tree.Kind kind : List.of(Tree.Kind.NEW_CLASS, Tree.Kind.METHOD_INVOCATION)) {
            for (TreePath path : member.all(kind)) {
                if (opens(member, path)
                        && !new UnclosedResourceHint(member).mayBeClosed(path)
                        && !member.isExpectedToThrow(path)) {
                    member.reportCall(
                            CodeHint.Sort.UNCLOSED_RESOURCE,
                            path.getLeaf(),
                            "this " + member.classOf(path).replaceFirst(".*\\.", "") + " is never closed");
                }
            }
        }
    }

    private static boolean opens(InspectedMember member, TreePath path) {
        if (path.getLeaf() instanceof MethodInvocationTree call
                && !OPENING_METHODS.contains(InspectedMember.nameOf(call))) {
            return false;
        }
        ExecutableElement routine = member.calledBy(path);
        // Derby is shut down by a request for a connection, which always throws.
        boolean isCommand = routine != null
                && routine.getSimpleName().contentEquals("getConnection")
                && AnalyzedSourceFile.parentOf(path) instanceof ExpressionStatementTree;
        return routine != null
                && !isCommand
                && isCloseable(member, path)
                && OPENS.matcher(InspectedMember.ownerOf(routine) + "#" + routine.getSimpleName() + "("
                                + (routine.getParameters().isEmpty()
                                        ? ""
                                        : routine.getParameters().get(0).asType()))
                        .matches();
    }

    private static boolean isCloseable(InspectedMember member, TreePath value) {
        return member.code.typeOf(value).orElse(null) instanceof DeclaredType type
                && type.asElement() instanceof TypeElement named
                && member.code
                        .javac()
                        .symbols()
                        .withAncestors(named)
                        .anyMatch(it -> it.getQualifiedName().contentEquals("java.lang.AutoCloseable"));
    }

    private boolean mayBeClosed(TreePath value) {
        TreePath user = value.getParentPath();
        Tree tree = user.getLeaf();
        return switch (tree.getKind()) {
            case EXPRESSION_STATEMENT, EQUAL_TO, NOT_EQUAL_TO, ENHANCED_FOR_LOOP -> false;
            case PARENTHESIZED, TYPE_CAST, CONDITIONAL_EXPRESSION -> mayBeClosed(user);
            case VARIABLE -> mayBeClosedThrough(member.code.elementOf(user));
            case ASSIGNMENT ->
                !AnalyzedSourceFile.isOverwritten(value)
                        && (mayBeClosedThrough(member.code.elementOf(
                                        new TreePath(user, ((AssignmentTree) tree).getVariable())))
                                || mayBeClosed(user));
            case MEMBER_SELECT -> {
                TreePath call = user.getParentPath();
                yield ((MemberSelectTree) tree)
                                .getIdentifier()
                                .toString()
                                .matches("close|abort|register|(try)?[lL]ock|iterator|spliterator")
                        || member.calledBy(call) == null
                        || (isCloseable(member, call) && mayBeClosed(call));
            }
            case NEW_CLASS ->
                !member.classOf(user).startsWith("java.") || !isCloseable(member, user) || mayBeClosed(user);
            case METHOD_INVOCATION -> {
                ExecutableElement method = member.calledBy(user);
                yield method == null
                        || !BORROWS.matcher(InspectedMember.ownerOf(method) + "#" + method.getSimpleName())
                                .matches();
            }
            default -> true;
        };
    }

    private boolean mayBeClosedThrough(@Nullable Element variable) {
        if (variable == null || variable.getKind() != ElementKind.LOCAL_VARIABLE) {
            return true;
        }
        // An annotation may be Lombok's @Cleanup.
        return followed.add(variable)
                && member.all(Tree.Kind.VARIABLE).stream()
                        .filter(declaration -> variable.equals(member.code.elementOf(declaration)))
                        .anyMatch(declaration -> !((VariableTree) declaration.getLeaf())
                                        .getModifiers()
                                        .getAnnotations()
                                        .isEmpty()
                                || member.usesOf(declaration).anyMatch(this::mayBeClosed));
    }
}
