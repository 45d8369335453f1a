package sheets.java.refactor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.model.Splice;
import sheets.java.split.JavaKinds;

/** Rewrites the lists of one file, from some parameters to others. */
record Reordering(
        SourceFile file, List<ItemList> lists, List<Parameter> old, List<Parameter> fresh, List<String> doubts) {
    void splice() {
        outermost(0, file.text.length(), null).forEach(file::splice);
    }

    /** A call may be among the arguments of another. */
    private List<Splice> outermost(int start, int end, @Nullable ItemList owner) {
        List<Splice> splices = new ArrayList<>();
        int done = start;
        for (ItemList list : lists) {
            if (list.start() >= done && list.end() <= end && !list.equals(owner)) {
                splices.add(new Splice(list.start(), list.end(), rewritten(list)));
                done = list.end();
            }
        }
        return splices;
    }

    private String textOf(int start, int end, ItemList owner) {
        return Splice.applyAll(
                file.text.substring(start, end),
                outermost(start, end, owner).stream()
                        .map(it -> new Splice(it.start() - start, it.end() - start, it.text()))
                        .toList());
    }

    private String rewritten(ItemList list) {
        List<ItemList.Item> items = list.items();
        List<String> texts =
                fresh.stream().flatMap(it -> itemFor(it, list).stream()).toList();
        StringBuilder result = new StringBuilder();
        for (int index = 0; index < texts.size(); index++) {
            result.append(gapBefore(index, list)).append(texts.get(index));
        }
        if (list.sort() == ItemList.Sort.CALL) {
            doubt(list);
        }
        boolean dropsAComment = IntStream.range(texts.size(), items.size())
                .anyMatch(it -> gapBefore(it, list).contains("/"));
        if (dropsAComment) {
            doubts.add(file.quote(list.start()));
        }
        return list.sort() == ItemList.Sort.BARE_LAMBDA && texts.size() != 1 ? "(" + result + ")" : result.toString();
    }

    /** The line breaks stay where they were, and a list with an item on each line goes on that way. */
    private String gapBefore(int index, ItemList list) {
        List<ItemList.Item> items = list.items();
        if (index < items.size()) {
            return file.text.substring(
                    index == 0 ? list.start() : items.get(index - 1).end(),
                    items.get(index).start());
        }
        boolean isTall = items.size() > 1
                && IntStream.range(1, items.size())
                        .allMatch(it -> gapBefore(it, list).contains("\n"));
        return index == 0
                ? ""
                : isTall
                        ? ",\n"
                                + Layout.indentAt(
                                        file.text, items.get(items.size() - 1).start())
                        : ", ";
    }

    private Optional<String> itemFor(Parameter parameter, ItemList list) {
        int was = indexOf(parameter);
        List<ItemList.Item> items = list.items();
        if (was < 0) {
            return Optional.of(
                            switch (list.sort()) {
                                case CALL -> parameter.value();
                                case LAMBDA, BARE_LAMBDA -> parameter.name();
                                default -> parameter.declaration();
                            })
                    .filter(text -> !text.isEmpty());
        } else if (was >= items.size()) {
            return Optional.empty();
        }
        ItemList.Item item = items.get(was);
        Parameter before = old.get(was);
        if (list.sort() == ItemList.Sort.CALL) {
            return Optional.of(textOf(item.start(), before.takesTheRest() ? list.end() : item.end(), list));
        } else if (item.typeStart() < item.start()
                || item.end() - item.start() == item.name().length()
                || parameter.declaration().equals(before.declaration())) {
            return Optional.of(file.text.substring(item.start(), item.end()));
        }
        // An override keeps its own modifiers, name and type, unless the user changed those.
        String written = file.text.substring(item.start(), item.end());
        if (written.replaceAll("\\s+", " ").equals(before.declaration())) {
            return Optional.of(parameter.declaration());
        }
        return Optional.of(
                parameter.type().equals(before.type())
                        ? written
                        : file.text.substring(item.start(), item.typeStart()) + parameter.type() + " " + item.name());
    }

    int indexOf(Parameter parameter) {
        return old.stream().map(Parameter::name).toList().indexOf(parameter.name());
    }

    /** Notes a call that drops an argument which acts, or works two out in another order. */
    private void doubt(ItemList call) {
        List<Integer> order = fresh.stream().map(this::indexOf).toList();
        List<ItemList.Item> items = call.items();
        for (int one = 0; one < items.size(); one++) {
            int place = order.indexOf(Math.min(one, old.size() - 1));
            Effect effect = items.get(one).effect();
            boolean isOvertaken = IntStream.range(one + 1, items.size())
                    .filter(other -> items.get(other).effect().clashesWith(effect))
                    .map(other -> order.indexOf(Math.min(other, old.size() - 1)))
                    .anyMatch(other -> 0 <= other && other < place);
            if (isOvertaken || (place < 0 && effect == Effect.ACTS)) {
                doubts.add(file.quote(call.start()));
            }
        }
    }

    /** Gives a link such as {@code #total(int)} the new types. */
    void mendLink(int afterName) {
        Matcher types = Pattern.compile("\\(([^(){}@<]*)\\)").matcher(file.text).region(afterName, file.text.length());
        if (!types.lookingAt()) {
            return;
        }
        List<String> written =
                types.group(1).isBlank() ? List.of() : List.of(types.group(1).split(",\\s*", -1));
        file.replace(
                types.start(1),
                types.end(1),
                fresh.stream()
                        .map(it -> indexOf(it) >= 0
                                        && indexOf(it) < written.size()
                                        && old.get(indexOf(it)).type().equals(it.type())
                                ? written.get(indexOf(it))
                                : it.type().replaceAll("<.*>", ""))
                        .collect(Collectors.joining(types.group(1).matches(".*,\\S.*") ? "," : ", ")));
    }

    /** Takes out the lines of the {@code @param} tags whose parameters go. */
    void dropTags(ItemList declaration) {
        Part part = file.part(file.partAt(declaration.start()));
        if (!part.kind().is(JavaKinds.METHOD) && !part.kind().is(JavaKinds.CONSTRUCTOR)) {
            return;
        }
        int head = file.outline
                .tokens()
                .originalOffset(file.outline
                        .tokens()
                        .start(file.outline
                                .declaration(file.partAt(declaration.start()))
                                .firstToken()));
        for (int was = 0; was < Math.min(old.size(), declaration.items().size()); was++) {
            String name = old.get(was).name();
            Matcher tag = Pattern.compile("(?m)^[ \\t]*(?:\\*|///)[ \\t]*@param\\s+"
                            + Pattern.quote(declaration.items().get(was).name())
                            + "\\b(?:(?!\\*/).)*\\n(?:[ \\t]*(?:\\*(?!/)|///)[ \\t]*+[^@\\s](?:(?!\\*/).)*\\n)*")
                    .matcher(file.text)
                    .region(Layout.withIndent(file.text, part.start()), head);
            if (fresh.stream().noneMatch(it -> it.name().equals(name)) && tag.find()) {
                file.replace(tag.start(), tag.end(), "");
            }
        }
    }
}
