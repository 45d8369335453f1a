package sheets.java.refactor.member;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.expert.Layout;
import sheets.core.model.Kind;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.usage.ParameterOrArgumentList;
import sheets.java.refactor.usage.ParameterOrArgumentList.Item;
import sheets.java.split.JavaDeclaration;

/** Updates a file's doc comments after the parameters of a method or constructor change. */
record ParameterJavadocUpdater(EditedJavaFile file, ParameterListChange change) {
    private static final Pattern TYPES = Pattern.compile("\\(([^(){}@<]*)\\)");

    private static final String MARGIN = "[ \\t]*(?:\\*(?!/)|///)[ \\t]*+";

    /** A {@code @param} tag's whole line and its continuation lines, even after blank lines. */
    private static final Pattern TAG = Pattern.compile("(?m)^" + MARGIN + "@param\\s+(\\S+)(?!.*\\*/).*\\n(?:(?:"
            + MARGIN + "\\n)*+" + MARGIN + "(?!.*\\*/)[^@\\s].*\\n)*+");

    /** Gives a link such as {@code #total(int)} the new types. */
    void updateLink(int afterName) {
        Matcher types = TYPES.matcher(file.text).region(afterName, file.text.length());
        if (!types.lookingAt()) {
            return;
        }
        List<String> written =
                types.group(1).isBlank() ? List.of() : List.of(types.group(1).split(",\\s*", -1));
        List<String> fresh = new ArrayList<>();
        for (UserEnteredParameter it : change.fresh()) {
            int was = change.originOf(it);
            boolean stays = 0 <= was
                    && was < written.size()
                    && change.old().get(was).type().equals(it.type());
            fresh.add(stays ? written.get(was) : it.type().replaceAll("<.*>", ""));
        }
        file.replace(types.start(1), types.end(1), String.join(types.group(1).matches(".*,\\S.*") ? "," : ", ", fresh));
    }

    /** Reorders the {@code @param} tags, and deletes those of removed parameters. */
    void updateTags(ParameterOrArgumentList declaration) {
        int part = file.partAt(declaration.start());
        if (file.part(part).kind().role() != Kind.Role.ROUTINE) {
            return;
        }
        var tokens = file.outline.tokens();
        int head = tokens.originalStart(file.outline.declaration(part).firstToken());
        int body = file.outline.declaration(part).bodyToken();
        if (body != JavaDeclaration.ABSENT && tokens.originalStart(body) < declaration.start()) {
            // It is in an anonymous class, and the doc comment is another method's.
            return;
        }
        List<String> names = declaration.items().stream().map(Item::name).toList();
        List<MatchResult> tags = TAG.matcher(file.text)
                .region(Layout.withIndent(file.text, file.part(part).start()), head)
                .results()
                .filter(tag -> names.contains(tag.group(1)))
                .toList();
        List<String> kept = tags.stream()
                .filter(tag -> change.placeOf(names.indexOf(tag.group(1))) >= 0)
                .sorted(Comparator.comparingInt(tag -> change.placeOf(names.indexOf(tag.group(1)))))
                .map(MatchResult::group)
                .toList();
        for (int slot = 0; slot < tags.size(); slot++) {
            file.replace(tags.get(slot).start(), tags.get(slot).end(), slot < kept.size() ? kept.get(slot) : "");
        }
    }
}
