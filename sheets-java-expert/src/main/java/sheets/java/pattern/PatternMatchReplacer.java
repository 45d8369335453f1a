package sheets.java.pattern;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.SuperExpr;
import com.github.javaparser.ast.expr.SwitchExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.SwitchEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import sheets.core.expert.Layout;
import sheets.core.model.Splice;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;
import sheets.java.pattern.StructuralPattern.Match;

/** Replaces the matches in one fragment, including matches nested in another match's variables. */
final class PatternMatchReplacer {
    private final ReplacementTemplate template;
    private final ParsedSyntaxTree code;
    private final List<Match> matches = new ArrayList<>();
    private final Map<Integer, String> leftAlone = new TreeMap<>();
    private final Set<Node> replaced = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Replacement text, and a node of the same kind as its outermost construct. */
    private record Piece(String text, Node shape) {}

    PatternMatchReplacer(ReplacementTemplate template, ParsedSyntaxTree code) {
        this.template = template;
        this.code = code;
        for (Match match : template.pattern.matchesIn(code)) {
            obstacleTo(match)
                    .ifPresentOrElse(why -> leftAlone.put(code.start(match.node()), why), () -> matches.add(match));
        }
        matches.sort(Comparator.<Match>comparingInt(match -> code.start(match.node()))
                .thenComparingInt(match -> -code.end(match.node())));
    }

    ReplacementTemplate.Outcome outcome() {
        List<Splice> splices = splicesWithin(0, code.text().length());
        return new ReplacementTemplate.Outcome(splices, replaced.size(), leftAlone);
    }

    private List<Splice> splicesWithin(int start, int end) {
        List<Splice> splices = new ArrayList<>();
        int done = start;
        for (Match match : matches) {
            Node node = match.node();
            if (code.start(node) >= done && code.end(node) <= end) {
                done = code.end(node);
                splices.add(new Splice(code.start(node), done, fitted(filled(match), node)));
            }
        }
        return splices;
    }

    private Piece filled(Match match) {
        replaced.add(match.node());
        ParsedSyntaxTree form = template.parsed;
        String lineBreak = "\n" + Layout.indentAt(code.text(), code.start(match.node()));
        var text = new StringBuilder();
        Node shape = form.root();
        int copied = 0;
        for (Node hole : template.holes) {
            text.append(form.text().substring(copied, form.start(hole)).replace("\n", lineBreak));
            copied = form.end(hole);
            List<Node> bound = boundTo(hole, match);
            if (bound.size() == 1) {
                Piece piece = pieceOf(bound.get(0));
                text.append(fitted(piece, hole));
                shape = hole.getParentNode().isEmpty() ? piece.shape() : shape;
            } else if (!bound.isEmpty()) {
                text.append(rewritten(code.start(bound.get(0)), code.end(bound.get(bound.size() - 1))));
            } else {
                copied = closeGap(text, form.text(), copied);
            }
        }
        text.append(form.text().substring(copied).replace("\n", lineBreak));
        if (template.isStatements()
                && shape instanceof BlockStmt all
                && all.getStatements().size() == 1) {
            Node only = all.getStatement(0);
            List<Node> bound = SyntaxTreeMatcher.variableOf(only).isPresent() ? boundTo(only, match) : List.of();
            shape = bound.size() == 1 ? bound.get(0) : only;
        }
        return new Piece(text.toString(), shape);
    }

    /** Removes the comma or space next to a list variable that matched nothing. Returns the next template offset. */
    private static int closeGap(StringBuilder text, String form, int from) {
        String before = text.toString().stripTrailing();
        String after = form.substring(from).stripLeading();
        if (after.startsWith(",")) {
            return form.length() - after.substring(1).stripLeading().length();
        }
        text.setLength(before.length() - (before.endsWith(",") ? 1 : 0));
        return from;
    }

    private Piece pieceOf(Node node) {
        for (Match match : matches) {
            if (match.node().getRange().equals(node.getRange())) {
                return filled(match);
            }
        }
        return new Piece(rewritten(code.start(node), code.end(node)), node);
    }

    private String rewritten(int start, int end) {
        var text = new StringBuilder();
        int copied = start;
        for (Splice splice : splicesWithin(start, end)) {
            text.append(code.text(), copied, splice.start()).append(splice.text());
            copied = splice.end();
        }
        return text.append(code.text(), copied, end).toString();
    }

    /** Adds the parentheses or braces that the text needs to replace a node. */
    private String fitted(Piece piece, Node place) {
        if (place instanceof Statement) {
            String text = piece.shape() instanceof Expression ? piece.text() + ";" : piece.text();
            return needsBraces(piece.shape(), place) ? "{ " + text + " }" : text;
        }
        return OperatorPrecedence.of(piece.shape()).fitsAt(place) ? piece.text() : "(" + piece.text() + ")";
    }

    private boolean needsBraces(Node shape, Node place) {
        Node parent = place.getParentNode().orElse(null);
        if (parent instanceof BlockStmt
                || (parent instanceof SwitchEntry entry && entry.getType() == SwitchEntry.Type.STATEMENT_GROUP)) {
            return false;
        }
        boolean several = shape instanceof BlockStmt && shape.getParentNode().isEmpty();
        boolean beforeElse = parent instanceof IfStmt choice
                && choice.hasElseBranch()
                && choice.getThenStmt().getRange().equals(place.getRange());
        boolean mayTakeElse = beforeElse && !(shape instanceof BlockStmt);
        return several || (mayTakeElse && shape.findFirst(IfStmt.class).isPresent());
    }

    private Optional<String> obstacleTo(Match match) {
        Node node = match.node();
        List<Node> kept = new ArrayList<>();
        for (Node hole : template.holes) {
            List<Node> bound = boundTo(hole, match);
            if (bound.size() == 1 && bound.get(0) instanceof SuperExpr && !isReceiver(hole)) {
                return Optional.of(ReplacementTemplate.variableOf(hole) + " is super, which is not a value");
            }
            kept.addAll(bound);
        }
        if (node instanceof Statement && SyntaxTreeMatcher.isLambdaBody(node) && !(node instanceof BlockStmt)) {
            return Optional.of("it is a lambda's expression, not a statement");
        }
        if (losesAComment(match)) {
            return Optional.of("a comment in it would be lost");
        }
        Node root = template.parsed.root();
        Node shape = SyntaxTreeMatcher.variableOf(root).isPresent() && kept.size() == 1 ? kept.get(0) : root;
        return standsAlone(node) && !canStandAlone(shape)
                ? Optional.of("it is a statement, which the replacement cannot be")
                : Optional.empty();
    }

    private boolean losesAComment(Match match) {
        int start = code.start(match.node());
        JavaTokenList tokens = FastJavaScanner.scan(code.text().substring(start, code.end(match.node())));
        return IntStream.range(0, tokens.comments().count())
                .map(comment -> start + tokens.originalOffset(tokens.comments().start(comment)))
                .anyMatch(at -> template.holes.stream()
                        .map(hole -> boundTo(hole, match))
                        .noneMatch(bound -> !bound.isEmpty()
                                && code.start(bound.get(0)) <= at
                                && at < code.end(bound.get(bound.size() - 1))));
    }

    private static boolean isReceiver(Node hole) {
        Node parent = hole.getParentNode().orElse(hole);
        return (parent instanceof MethodCallExpr
                        || parent instanceof FieldAccessExpr
                        || parent instanceof MethodReferenceExpr)
                && hole.getBegin().equals(parent.getBegin());
    }

    private static boolean standsAlone(Node node) {
        return node.getParentNode().orElse(null) instanceof ExpressionStmt statement
                && !SyntaxTreeMatcher.isLambdaBody(statement)
                && !(statement.getParentNode().orElse(null) instanceof SwitchEntry entry
                        && entry.getType() == SwitchEntry.Type.EXPRESSION
                        && entry.getParentNode().orElse(null) instanceof SwitchExpr);
    }

    private static boolean canStandAlone(Node shape) {
        return shape instanceof MethodCallExpr
                || shape instanceof AssignExpr
                || shape instanceof ObjectCreationExpr
                || (shape instanceof UnaryExpr unary
                        && unary.getOperator().asString().length() == 2);
    }

    private static List<Node> boundTo(Node hole, Match match) {
        return match.bindings().getOrDefault(ReplacementTemplate.variableOf(hole), List.of());
    }
}
