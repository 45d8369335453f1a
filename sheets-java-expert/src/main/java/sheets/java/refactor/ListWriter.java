package sheets.java.refactor;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Layout;
import sheets.core.model.Splice;

/**
 * Rewrites the parameters and arguments in one file.
 *
 * @param lists in the file's order
 */
record ListWriter(SourceFile file, List<ItemList> lists, Reordering change) {
    void splice() {
        outermost(0, file.text.length(), null).forEach(file::splice);
    }

    /** Whether it has a comment that no item takes along, such as one at the end of a line. */
    boolean hasLooseComment(ItemList list) {
        String tail = file.text.substring(list.end(), Math.min(file.text.length(), list.end() + 200));
        return (list.hasBrackets() && tail.stripLeading().startsWith("/"))
                || IntStream.range(0, list.items().size())
                        .anyMatch(it -> gapBefore(it, list).contains("/"));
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
        List<String> texts = change.fresh().stream()
                .map(it -> change.originOf(it) < 0 ? newItem(it, list) : keptItem(it, list))
                .filter(text -> !text.isEmpty())
                .toList();
        String joined = IntStream.range(0, texts.size())
                .mapToObj(index -> gapBefore(index, list) + texts.get(index))
                .collect(Collectors.joining());
        return list.hasBrackets() || texts.size() == list.items().size() ? joined : "(" + joined + ")";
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

    /** A call to super, to a delegate or to itself passes on what it was given. In another class, that name may be a field's. */
    private String newItem(Parameter parameter, ItemList list) {
        return switch (list.sort()) {
            case CALL ->
                lists.stream()
                                .anyMatch(outer -> outer.end() < list.start()
                                        && list.start() < outer.scopeEnd()
                                        && list.classStart() == outer.classStart())
                        ? parameter.name()
                        : parameter.value();
            case LAMBDA -> parameter.name();
            default -> parameter.declaration();
        };
    }

    private String keptItem(Parameter parameter, ItemList list) {
        int was = change.originOf(parameter);
        if (was >= list.items().size()) {
            return "";
        }
        ItemList.Item item = list.items().get(was);
        Parameter before = change.old().get(was);
        if (list.sort() == ItemList.Sort.CALL) {
            return textOf(item.start(), before.takesTheRest() ? list.end() : item.end(), list);
        }
        String written = file.text.substring(item.start(), item.end());
        if (parameter.equals(before) || list.sort() == ItemList.Sort.LAMBDA) {
            return written;
        } else if (written.replaceAll("\\s+", " ").equals(before.declaration())) {
            return parameter.declaration();
        }
        // An override keeps its own modifiers and name, and its own type unless that is what changes.
        return parameter.type().equals(before.type()) || item.typeStart() < 0
                ? written
                : file.text.substring(item.start(), item.typeStart()) + parameter.type() + " "
                        + file.text.substring(item.nameStart(), item.end());
    }
}
