package sheets.java.split;

import java.util.ArrayList;
import java.util.List;
import sheets.core.expert.Part;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/** Walks a file and the body of each type in it, and gives every declaration its extent and its comments. */
final class JavaFileSplitter {
    private final JavaTokenList tokens;
    private final BracketPairs brackets;
    private final CommentAttacher comments;
    private final List<JavaDeclaration> found = new ArrayList<>();

    JavaFileSplitter(JavaTokenList tokens, BracketPairs brackets) {
        this.tokens = tokens;
        this.brackets = brackets;
        this.comments = new CommentAttacher(tokens);
    }

    /** Every part of the file, each container before its members. */
    List<JavaDeclaration> split(JavaFileHeader header) {
        Body file = new Body(new TokenCursor(tokens, brackets, header.endToken(), tokens.count()), Part.TOP, 1);
        if (header.endToken() > 0) {
            var first = new JavaDeclaration(0);
            first.kind = JavaFragmentKinds.HEADER;
            first.annotations = header.annotations();
            first.codeEndToken = header.endToken();
            first.endToken = header.endToken();
            boolean commentFirst =
                    tokens.comments().count() > 0 && tokens.comments().start(0) < tokens.start(0);
            first.start = commentFirst ? tokens.comments().start(0) : tokens.start(0);
            first.end = comments.takeTrailing(header.endToken() - 1, JavaDeclaration.ABSENT);
            found.add(first);
        }
        file.split();
        return found;
    }

    /** The inside of one type, or the top level of the file. */
    private final class Body implements CommentAttacher.FreeComments {
        private final TokenCursor cursor;
        private final int container;
        private final TypeDeclarationKind flavor;
        private final int depth;
        private final int closer;
        private boolean expectsConstants;
        private boolean beforeFirstDeclaration;
        private int reach;

        Body(TokenCursor cursor, int container, int depth) {
            this.cursor = cursor;
            this.container = container;
            this.depth = depth;
            flavor = container == Part.TOP ? TypeDeclarationKind.NONE : found.get(container).flavor;
            closer = container == Part.TOP ? tokens.count() : brackets.insideEnd(cursor.at - 1);
            expectsConstants = flavor == TypeDeclarationKind.ENUM;
            beforeFirstDeclaration = container == Part.TOP;
        }

        void split() {
            while (cursor.hasMore() && found.size() <= Part.MAX_PARTS) {
                if (cursor.type() == JavaLexer.SEMICOLON || (expectsConstants && cursor.type() == JavaLexer.COMMA)) {
                    comments.releaseBefore(cursor.at, this);
                    takePunctuation();
                } else {
                    member();
                }
            }
            // An unclosed body ends with its last member. The comments below belong to what follows.
            if (container == Part.TOP || brackets.isClosed(found.get(container).bodyToken)) {
                comments.releaseBefore(closer, this);
            }
        }

        private void member() {
            int start = comments.takeLeading(cursor.at, this);
            beforeFirstDeclaration = false;
            JavaDeclaration member = read();
            member.container = container;
            member.start = start;
            if (member.kind.is(JavaFragmentKinds.UNKNOWN) && followsUnknown()) {
                member = found.get(found.size() - 1);
            } else {
                found.add(member);
            }
            int membersReach = member.kind.is(JavaFragmentKinds.TYPE) ? splitMembersOf(member) : 0;
            // The file has no text of its own, so at the top level a stray semicolon on any line joins the part above.
            while (cursor.type() == JavaLexer.SEMICOLON && (container == Part.TOP || !tokens.startsLine(cursor.at))) {
                takePunctuation();
            }
            member.endToken = cursor.at;
            member.end = Math.max(membersReach, comments.takeTrailing(cursor.at - 1, closer));
            reach = member.end;
        }

        private JavaDeclaration read() {
            JavaDeclaration constant = expectsConstants ? DeclarationParser.constant(cursor) : null;
            if (constant != null) {
                return constant;
            }
            JavaDeclaration member = DeclarationParser.member(cursor, flavor);
            expectsConstants &= member.kind.is(JavaFragmentKinds.UNKNOWN);
            if (member.compact) {
                member.parameters = found.get(container).parameters;
            }
            return member;
        }

        private boolean followsUnknown() {
            JavaDeclaration last = found.isEmpty() ? null : found.get(found.size() - 1);
            return last != null && last.kind.is(JavaFragmentKinds.UNKNOWN) && last.container == container;
        }

        /** Returns the end offset of the members and their comments. */
        private int splitMembersOf(JavaDeclaration type) {
            if (type.bodyToken == JavaDeclaration.ABSENT) {
                return 0;
            }
            int insideEnd = brackets.insideEnd(type.bodyToken);
            if (brackets.isClosed(type.bodyToken)) {
                type.membersEnd = tokens.start(insideEnd);
            }
            if (depth == Part.MAX_DEPTH) {
                return 0;
            }
            int headEnd = comments.takeTrailing(type.bodyToken, insideEnd);
            Body body = new Body(cursor.inside(type.bodyToken), found.size() - 1, depth + 1);
            body.split();
            return Math.max(Math.max(headEnd, body.reach), found.get(found.size() - 1).end);
        }

        private void takePunctuation() {
            expectsConstants &= cursor.type() != JavaLexer.SEMICOLON;
            cursor.at++;
        }

        @Override
        public void add(int start, int end, boolean conflict) {
            if (beforeFirstDeclaration && !found.isEmpty()) {
                found.get(0).end = end;
                return;
            }
            var comment = new JavaDeclaration(cursor.at);
            comment.kind = beforeFirstDeclaration
                    ? JavaFragmentKinds.HEADER
                    : conflict ? JavaFragmentKinds.UNKNOWN : JavaFragmentKinds.COMMENT;
            comment.container = container;
            comment.start = start;
            comment.end = end;
            found.add(comment);
        }
    }
}
