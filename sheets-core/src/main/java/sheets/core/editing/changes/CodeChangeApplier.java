package sheets.core.editing.changes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.editing.merge.ThreeWayMerge;
import sheets.core.expert.Layout;
import sheets.core.expert.Outline;
import sheets.core.expert.PartText;
import sheets.core.expert.Source;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Problem;
import sheets.core.model.Refusal;
import sheets.core.model.Splice;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.text.LineIndex;

/** Replaces, adds and destroys code. Texts come with LF line ends. */
final class CodeChangeApplier {
    private static final Pattern GAP_IN_A_CONFLICT = Pattern.compile("\\n\\h*\\n(={7}\\n)?>{7}.*\\z");
    private static final Pattern GAP_OPENS_A_CONFLICT = Pattern.compile("\\A<{7}.*\\n(={7}\\n)?\\h*\\n");
    private static final Pattern TEXT_ON_THE_NEXT_LINE = Pattern.compile("\\R\\h*[^\\s}]");

    private final PendingFileWrites files;
    private final ExpertRegistry experts;

    /** What an edit turned a fragment into. */
    record Replacement(List<FragmentId> inFileOrder, List<FragmentId> successorFirst) {}

    CodeChangeApplier(PendingFileWrites files, ExpertRegistry experts) {
        this.files = files;
        this.experts = experts;
    }

    Replacement replace(CodeFragment target, String given, boolean force) {
        files.open(target.file());
        CrashSafeExpertWrapper language = experts.forPath(target.path());
        Optional<Outline> outline = outlineOf(target);
        OutlineNode node = target.node();
        if (outline.isPresent() && !force) {
            requireSyntax(target, outline.get(), Math.max(0, node.container()) - 1, given);
        }
        String text = target.index() == 0
                ? given
                : withSurroundingBlankLines(
                        target, withBreakAfterLineComment(target, LineIndex.withoutBlankEnds(given)));
        var rewrite =
                new ReparsedEditedFile(target.file(), language, List.of(new Splice(node.start(), node.end(), text)));
        if (!force && outline.isPresent()) {
            requireAccepted(rewrite);
        }
        List<Integer> written = target.index() == 0 ? List.of(0) : rewrite.written();
        int successor = 0;
        if (written.size() > 1) {
            var old = new PartText(structureOf(target, outline).parts().get(target.index() - 1), target.text());
            successor = language.pickSuccessor(
                    target.path(), old, written.stream().map(rewrite::partText).toList());
        }
        // A member that reappears from a conflict or a comment gets its old id back, not the id of that text.
        if (!written.isEmpty() && !(node.isNameless() && files.hasRemovedFragmentAt(rewrite, written.get(successor)))) {
            rewrite.inheritIdentity(target.index(), written.get(successor));
        }
        if (!force && outline.isPresent() && target.index() != 0) {
            requireFit(rewrite, outline.get(), node.container());
        }
        List<FragmentId> inFileOrder = store(rewrite, written);
        List<FragmentId> successorFirst = new ArrayList<>(inFileOrder);
        if (!written.isEmpty()) {
            successorFirst.add(0, successorFirst.remove(successor));
        }
        return new Replacement(inFileOrder, successorFirst);
    }

    /** Unless {@code formerId} is 0, the first new fragment gets that id. */
    List<FragmentId> addAfter(CodeFragment sibling, String text, boolean force, long formerId) {
        if (sibling.index() == 0) {
            throw new Refusal(sibling.path() + " is a whole file, so nothing can go after it. Add into it instead.");
        }
        return add(sibling.file().fragment(sibling.node().container()), sibling.index() - 1, text, force, formerId);
    }

    List<FragmentId> addInto(CodeFragment container, String text, boolean force, long formerId) {
        if (!canHaveMembers(container)) {
            throw new Refusal("Nothing can go into " + container.address() + ": a " + container.kind()
                    + " has no members. " + (container.index() == 0 ? "Edit" : "Add after") + " it instead.");
        }
        return add(container, Layout.AT_END, text, force, formerId);
    }

    /**
     * Adds one fragment's text after another fragment, or into it.
     *
     * @param family the old ids of the fragment and its members; empty for a copy
     */
    FragmentId receive(CodeFragment place, boolean into, String text, Kind kind, List<FragmentId> family) {
        if (into ? !canHaveMembers(place) : place.index() == 0) {
            throw new Refusal("Nothing can go " + (into ? "into " : "beside ") + place.address()
                    + ". Nothing was changed. Choose a member of a class.");
        }
        CodeFragment container =
                into ? place : place.file().fragment(place.node().container());
        ReparsedEditedFile rewrite = adding(container, into ? Layout.AT_END : place.index() - 1, text, false, true);
        List<Integer> written = rewrite.written();
        if (written.size() != 1 || !rewrite.after.node(written.get(0)).kind().is(kind)) {
            throw new Refusal("In " + container.address() + ", that would be no " + kind
                    + " of its own. Nothing was changed. Choose another place.");
        }
        for (int member = 0; member < family.size() && written.get(0) + member < rewrite.after.size(); member++) {
            rewrite.claim(written.get(0) + member, family.get(member).value());
        }
        return store(rewrite, written).get(0);
    }

    private static boolean canHaveMembers(CodeFragment fragment) {
        Kind.Role role = fragment.kind().role();
        return role == Kind.Role.CONTAINER || role == Kind.Role.PLACE;
    }

    /** Puts earlier text before a container's first member. */
    List<FragmentId> addFirst(CodeFragment container, String text, long formerId) {
        files.open(container.file());
        Outline outline = structureOf(container, outlineOf(container));
        Splice splice = Layout.insertBefore(outline, container.index(), text);
        var rewrite = new ReparsedEditedFile(container.file(), experts.forPath(container.path()), List.of(splice));
        requireFit(rewrite, outline, container.index());
        return storeAdded(rewrite, formerId);
    }

    /** Applies splices that change only the white space between a container's members. */
    void respace(CodeFragment container, List<Splice> splices) {
        if (!splices.isEmpty()) {
            files.open(container.file());
            files.store(new ReparsedEditedFile(container.file(), experts.forPath(container.path()), splices));
        }
    }

    void destroy(CodeFragment target) {
        files.open(target.file());
        if (target.index() == 0) {
            files.delete(target.file());
            return;
        }
        CrashSafeExpertWrapper language = experts.forPath(target.path());
        List<Splice> splices = language.remove(structureOf(target, outlineOf(target)), target.index() - 1);
        files.store(new ReparsedEditedFile(target.file(), language, splices));
    }

    private List<FragmentId> add(CodeFragment container, int after, String text, boolean force, long formerId) {
        return storeAdded(adding(container, after, text, force, false), formerId);
    }

    /** @param spaced whether text that has a blank line above it gets one before the next member too */
    private ReparsedEditedFile adding(CodeFragment container, int after, String text, boolean force, boolean spaced) {
        if (text.isBlank()) {
            throw new Refusal("There is no text to add to " + container.address() + ". Nothing was changed.");
        }
        files.open(container.file());
        CrashSafeExpertWrapper language = experts.forPath(container.path());
        Outline outline = structureOf(container, outlineOf(container));
        if (!force) {
            requireSyntax(container, outline, container.index() - 1, text);
        }
        List<Splice> splices = language.insert(outline, container.index() - 1, after, LineIndex.withoutBlankEnds(text));
        if (spaced && splices.size() == 1 && crowds(splices.get(0), outline)) {
            Splice only = splices.get(0);
            splices = List.of(new Splice(only.start(), only.end(), only.text() + "\n"));
        }
        var rewrite = new ReparsedEditedFile(container.file(), language, splices);
        if (!force) {
            requireAccepted(rewrite);
            requireFit(rewrite, outline, container.index());
        }
        return rewrite;
    }

    private static boolean crowds(Splice splice, Outline outline) {
        String text = outline.source().text();
        return splice.text().startsWith("\n\n")
                && outline.parts().stream()
                        .filter(next -> next.start() >= splice.end())
                        .limit(1)
                        .anyMatch(next ->
                                text.substring(splice.end(), next.start()).matches("\\R[ \\t]*"));
    }

    private List<FragmentId> storeAdded(ReparsedEditedFile rewrite, long formerId) {
        List<Integer> written = rewrite.written();
        if (formerId != 0 && !written.isEmpty()) {
            rewrite.claim(written.get(0), formerId);
        }
        return store(rewrite, written);
    }

    private static void requireAccepted(ReparsedEditedFile rewrite) {
        rewrite.rejection().ifPresent(problem -> {
            throw doesNotParse("With the new text, " + rewrite.file.outline().path(), problem);
        });
    }

    private static void requireFit(ReparsedEditedFile rewrite, Outline old, int container) {
        Optional<String> cause = rewrite.swallowed()
                .map(node -> "it runs into " + node.address())
                .or(() -> rewrite.newProblemIn(old, container).map(Problem::message));
        if (cause.isPresent()) {
            throw new Refusal(
                    Refusal.Reason.SYNTAX,
                    "The new text does not parse at its position in "
                            + rewrite.file.outline().nodes().get(container).address() + ": " + cause.get()
                            + ". Nothing was changed.");
        }
    }

    /** Git puts a member's adjacent blank line inside the conflict markers. This keeps it after resolving. */
    private static String withSurroundingBlankLines(CodeFragment target, String text) {
        if (!target.node().isNameless() || text.isEmpty() || ThreeWayMerge.hasConflictMarkers(text)) {
            return text;
        }
        String all = target.file().content().text();
        String before = all.substring(0, target.node().start());
        boolean above = GAP_OPENS_A_CONFLICT.matcher(target.text()).find()
                && before.substring(before.stripTrailing().length()).lines().count() == 1;
        Matcher rest = TEXT_ON_THE_NEXT_LINE.matcher(all).region(target.node().end(), all.length());
        boolean below = GAP_IN_A_CONFLICT.matcher(target.text()).find() && rest.lookingAt();
        return (above ? "\n" : "") + text + (below ? "\n" : "");
    }

    private List<FragmentId> store(ReparsedEditedFile rewrite, List<Integer> written) {
        FileOutline stored = files.store(rewrite);
        return written.stream().map(node -> new FragmentId(stored.id(node))).toList();
    }

    private void requireSyntax(CodeFragment subject, Outline outline, int container, String text) {
        experts.forPath(subject.path()).checkSyntax(outline, container, text).ifPresent(problem -> {
            throw doesNotParse("The new text for " + subject.address(), problem);
        });
    }

    private static Refusal doesNotParse(String subject, Problem problem) {
        String where = ", at its line " + problem.line() + ", column " + problem.column();
        return new Refusal(
                Refusal.Reason.SYNTAX,
                subject + " does not parse: " + problem.message() + where + ". Nothing was changed.");
    }

    /** Adds a line break after text that ends in a line comment, if other code follows on the same line. */
    private String withBreakAfterLineComment(CodeFragment target, String text) {
        String fileText = target.file().content().text();
        int end = target.node().end();
        if (fileText.substring(end, LineIndex.endOfLine(fileText, end)).isBlank()) {
            return text;
        }
        boolean runsOn = experts.highlight(target.path(), text + " x").stream()
                .anyMatch(token -> token.start() < text.length() && token.end() > text.length());
        return runsOn ? text + "\n" : text;
    }

    private Optional<Outline> outlineOf(CodeFragment fragment) {
        var source = new Source(fragment.path(), fragment.file().content().text());
        return experts.forPath(fragment.path()).split(source);
    }

    /** The outline, which must be the one that the stored nodes were made from. */
    private static Outline structureOf(CodeFragment fragment, Optional<Outline> outline) {
        return outline.filter(split -> split.parts().size() + 1
                        == fragment.file().outline().nodes().size())
                .orElseThrow(() -> new Refusal("The expert for " + fragment.path()
                        + " no longer splits it as it did. Nothing was changed. Edit the file as a whole."));
    }
}
