package sheets.java.refactor.member;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Layout;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.refactor.imports.RequiredImportCollector;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.usage.MethodReferenceSite;
import sheets.java.refactor.usage.ParameterOrArgumentList;
import sheets.java.refactor.usage.ParameterOrArgumentList.Context;
import sheets.java.refactor.usage.ParameterOrArgumentList.Sort;
import sheets.java.refactor.verify.FileOffsetPosition;
import sheets.java.refactor.verify.OriginTrackedText;
import sheets.java.refactor.verify.OriginTrackedText.Edit;

/**
 * Rewrites the parameters, the arguments and the method references in one file.
 *
 * @param lists the lists to rewrite, in source order
 * @param references the method references that must become lambdas
 */
record ParameterListRewriter(
        EditedJavaFile file,
        RequiredImportCollector importer,
        List<ParameterOrArgumentList> lists,
        List<MethodReferenceSite> references,
        Job job) {
    private static final Pattern QUALIFIED_NAME = Pattern.compile("[\\w$]+(\\.[\\w$]+)+");

    /**
     * The settings shared by all files.
     *
     * @param declaration the parameter list of the method that the user chose
     * @param owner the qualified name of its class
     * @param keys the keys of all the methods that change
     * @param isExplicit whether to write casts and the types of lambda parameters
     */
    record Job(
            ParameterListChange change,
            AddedParameterArgumentWriter values,
            ParameterOrArgumentList declaration,
            String owner,
            Set<String> keys,
            boolean isExplicit) {}

    void write() {
        outermost(0, file.text.length(), null).forEach(file::edit);
    }

    /** Whether the list has a comment that does not move with an item, such as one at the end of a line. */
    boolean hasLooseComment(ParameterOrArgumentList list) {
        String tail = file.text.substring(list.end(), Math.min(file.text.length(), list.end() + 200));
        return (list.hasBrackets() && tail.stripLeading().startsWith("/"))
                || IntStream.range(0, list.items().size())
                        .anyMatch(it -> gapBefore(it, list).contains("/"));
    }

    /** The edits for the outermost lists in a range. Calls can be nested in arguments, and in method references. */
    private List<Edit> outermost(int start, int end, @Nullable Object owner) {
        record Candidate(int start, int end, Object source, Supplier<OriginTrackedText> text) {}
        List<Edit> edits = new ArrayList<>();
        int done = start;
        List<Candidate> all = new ArrayList<>();
        lists.forEach(it -> all.add(new Candidate(it.start(), it.end(), it, () -> rewritten(it))));
        references.forEach(it -> all.add(new Candidate(it.start(), it.end(), it, () -> asLambda(it))));
        for (MethodReferenceSite it : references) {
            MethodReferenceSite.ReceiverCopy copy = it.copy();
            if (copy != null) {
                all.add(new Candidate(
                        copy.offset(),
                        copy.offset(),
                        copy,
                        () -> file.copy(it.start(), it.qualifierEnd())
                                .between(
                                        shortened(copy.type()) + " " + receiverOf(it) + " = ",
                                        ";\n" + Layout.indentAt(file.text, copy.offset()))));
            }
        }
        references.stream()
                .filter(it -> 0 <= it.nullCheck() && it.nullCheck() < it.start())
                .forEach(it -> {
                    int at = it.nullCheck();
                    String rest = ";\n" + Layout.indentAt(file.text, at);
                    all.add(new Candidate(at, at, at, () -> OriginTrackedText.of(nullCheckOf(it) + rest)));
                });
        all.sort(Comparator.comparingInt(Candidate::start).thenComparingInt(it -> -it.end()));
        for (Candidate it : all) {
            boolean holdsOwner = owner instanceof MethodReferenceSite && it.start() == start && it.end() == end;
            if (it.start() >= done && it.end() <= end && !it.source().equals(owner) && !holdsOwner) {
                edits.add(new Edit(it.start(), it.end(), it.text().get()));
                done = it.end();
            }
        }
        return edits;
    }

    private OriginTrackedText textOf(int start, int end, Object owner) {
        return file.copy(start, end, outermost(start, end, owner));
    }

    private OriginTrackedText rewritten(ParameterOrArgumentList list) {
        Stream<OriginTrackedText> old = list.items().stream().map(it -> textOf(it.start(), it.end(), list));
        List<OriginTrackedText> items = list.passesArguments()
                ? arguments(old.toList(), list.start(), list.context())
                : job.change.fresh().stream().map(it -> parameter(it, list)).toList();
        OriginTrackedText joined = IntStream.range(0, items.size())
                .mapToObj(index -> items.get(index).between(gapBefore(index, list), ""))
                .reduce(OriginTrackedText.EMPTY, OriginTrackedText::plus);
        int classStart = list.context().classStart();
        String indent = Layout.indentAt(file.text, list.sort() == Sort.IMPLIED_SUPER ? list.start() : classStart);
        String step = file.stepIn(file.partAt(classStart));
        return switch (list.sort()) {
            case IMPLIED_SUPER ->
                joined.between(
                        "\n" + indent + step + "super(",
                        file.text.startsWith("}", list.start()) ? ");\n" + indent : ");");
            case IMPLIED_CONSTRUCTOR ->
                joined.between(
                        (file.text.startsWith("{", list.start() - 1) ? "\n" : "\n\n") + indent + step
                                + list.context().constructorHead() + "() {\n" + indent + step + step + "super(",
                        ");\n" + indent + step + "}" + (file.text.startsWith("}", list.start()) ? "\n" + indent : ""));
            default -> list.hasBrackets() || items.size() == list.items().size() ? joined : joined.between("(", ")");
        };
    }

    /** The separator before an item. Line breaks stay, and a list with one item per line continues that way. */
    private String gapBefore(int index, ParameterOrArgumentList list) {
        List<ParameterOrArgumentList.Item> items = list.items();
        if (index < items.size()) {
            int start = index == 0 ? list.start() : items.get(index - 1).end();
            return file.text.substring(start, items.get(index).start());
        }
        boolean isTall = items.size() > 1
                && IntStream.range(1, items.size())
                        .allMatch(it -> gapBefore(it, list).contains("\n"));
        String gap = isTall
                ? ",\n" + Layout.indentAt(file.text, items.get(items.size() - 1).start())
                : ", ";
        return index == 0 ? "" : gap;
    }

    /** The new arguments of a call that has these old ones. */
    private List<OriginTrackedText> arguments(List<OriginTrackedText> old, int offset, Context context) {
        List<OriginTrackedText> fresh = new ArrayList<>();
        IntFunction<OriginTrackedText> argument =
                index -> index < old.size() ? old.get(index) : OriginTrackedText.EMPTY;
        for (UserEnteredParameter parameter : job.change.fresh()) {
            int was = job.change.originOf(parameter);
            if (was < 0) {
                OriginTrackedText value = declarationAround(offset, context)
                        .map(outer -> OriginTrackedText.of(nameOfNew(parameter, outer)))
                        .orElseGet(() -> job.values.valueOf(
                                parameter, file, offset, context, importer, argument, word -> filledIn(word, context)));
                Stream.of(value).filter(it -> !it.isEmpty()).forEach(it -> fresh.add(cast(it, parameter, context)));
            } else if (job.change.old().get(was).takesTheRest()) {
                List<OriginTrackedText> rest = old.subList(Math.min(was, old.size()), old.size());
                boolean wraps = !parameter.takesTheRest()
                        && parameter.type().endsWith("[]")
                        && !context.packedType().isEmpty();
                fresh.addAll(
                        wraps
                                ? List.of(OriginTrackedText.join(", ", rest)
                                        .between("new " + shortened(context.packedType()) + " {", "}"))
                                : rest);
            } else if (was < old.size()) {
                fresh.add(old.get(was));
            }
        }
        return fresh;
    }

    /** A value with no type of its own gets a cast, which keeps the call from choosing another overload. */
    private OriginTrackedText cast(OriginTrackedText value, UserEnteredParameter parameter, Context context) {
        return job.isExplicit && !parameter.takesTheRest() && value.text().matches("(?s)null|[^\"]*(->|::).*")
                ? value.between("(" + filledIn(parameter.type(), context) + ") ", "")
                : value;
    }

    /** The changed method of the same class that a call is in. The call passes on that method's new parameter. */
    private Optional<ParameterOrArgumentList> declarationAround(int offset, Context context) {
        return lists.stream()
                .filter(outer -> outer.sort() == Sort.DECLARATION
                        && outer.end() < offset
                        && offset < outer.context().scopeEnd()
                        && context.classStart() == outer.context().classStart())
                .findFirst();
    }

    /** An override or a lambda may have a variable of that name already. */
    private String nameOfNew(UserEnteredParameter parameter, ParameterOrArgumentList list) {
        return list.equals(job.declaration)
                ? parameter.name()
                : TypeSourceFormatter.unique(
                        parameter.name(), new HashSet<>(list.context().variables()));
    }

    private OriginTrackedText parameter(UserEnteredParameter parameter, ParameterOrArgumentList list) {
        int was = job.change.originOf(parameter);
        if (was < 0) {
            String name = nameOfNew(parameter, list);
            if (list.sort() == Sort.TYPED_LAMBDA
                    && list.items().get(0).typeStart() < 0
                    && file.text.startsWith("var ", list.items().get(0).start())) {
                return OriginTrackedText.of("var " + name);
            }
            String oldName = Pattern.quote(parameter.name()) + "(?=[\\s\\[\\]]*$)";
            String declaration = parameter.declaration().replaceFirst(oldName, Matcher.quoteReplacement(name));
            if (list.sort() == Sort.LAMBDA) {
                return OriginTrackedText.of(name);
            }
            int at = declaration.lastIndexOf(name);
            return OriginTrackedText.of(
                    filledIn(declaration.substring(0, at), list.context()) + declaration.substring(at));
        }
        ParameterOrArgumentList.Item item = list.items().get(was);
        UserEnteredParameter before = job.change.old().get(was);
        OriginTrackedText written = file.copy(item.start(), item.end());
        if (parameter.equals(before) || list.sort() == Sort.LAMBDA) {
            return written;
        }
        OriginTrackedText name = file.copy(item.nameStart(), item.end());
        if (written.text().replaceAll("\\s+", " ").equals(before.declaration())) {
            String declaration = parameter.declaration();
            int at = declaration.lastIndexOf(parameter.name());
            String after = declaration.substring(at + parameter.name().length());
            return OriginTrackedText.standingFor(parameter.name(), new FileOffsetPosition(file.path, item.nameStart()))
                    .between(filledIn(declaration.substring(0, at), list.context()), after);
        }
        // An override keeps its own modifiers and name, and its own type unless that is what changes.
        return parameter.type().equals(before.type()) || item.typeStart() < 0
                ? written
                : file.copy(item.start(), item.typeStart())
                        .plus(filledIn(parameter.type(), list.context()) + " ")
                        .plus(name);
    }

    /** Rewrites a type from the method's declaration so that it has the same meaning at an override or a call. */
    private String filledIn(String type, Context context) {
        boolean isRaw = context.typeArguments().containsKey(job.owner);
        return Pattern.compile("(?<![\\w$.])[\\w$]+")
                .matcher(isRaw ? type.replaceFirst("<.*>", "") : type)
                .replaceAll(word -> Matcher.quoteReplacement(nameAt(word.group(), context)));
    }

    private String nameAt(String word, Context context) {
        int own = job.declaration.context().typeParameters().indexOf(word);
        if (own >= 0 && own < context.typeParameters().size()) {
            return context.typeParameters().get(own);
        }
        String argument = context.typeArguments().get(own >= 0 ? "#" + own : job.owner + "#" + word);
        return argument != null
                ? shortened(argument)
                : own >= 0 ? word : job.values.nameOfClass(word, file, context, importer);
    }

    private String shortened(String qualifiedType) {
        return QUALIFIED_NAME
                .matcher(qualifiedType)
                .replaceAll(name -> Matcher.quoteReplacement(importer.nameFor(name.group())));
    }

    private OriginTrackedText asLambda(MethodReferenceSite reference) {
        Set<String> taken = new HashSet<>(reference.context().variables());
        List<String> names = reference.names().stream()
                .map(name -> TypeSourceFormatter.unique(name, taken))
                .toList();
        List<String> declared = IntStream.range(0, names.size())
                .mapToObj(it -> (job.isExplicit ? shortened(reference.types().get(it)) + " " : "") + names.get(it))
                .toList();
        if (job.keys.contains(reference.implemented())) {
            List<String> old = declared;
            declared = job.change.fresh().stream()
                    .map(it -> job.change.originOf(it) >= 0
                            ? old.get(job.change.originOf(it))
                            : (job.isExplicit ? it.type() + " " : "") + TypeSourceFormatter.unique(it.name(), taken))
                    .toList();
        }
        List<OriginTrackedText> passed = names.stream()
                .skip(reference.takesReceiver() ? 1 : 0)
                .map(OriginTrackedText::of)
                .toList();
        boolean changes = job.keys.contains(reference.calls());
        var arguments = OriginTrackedText.join(
                ", ", changes ? arguments(passed, reference.start(), reference.context()) : passed);
        OriginTrackedText qualifier = reference.copy() == null
                ? textOf(reference.start(), reference.qualifierEnd(), reference)
                : OriginTrackedText.of(receiverOf(reference));
        OriginTrackedText name = file.copy(reference.nameStart(), reference.end());
        OriginTrackedText callee = name.text().equals("new")
                ? name.plus(" ").plus(qualifier).plus(reference.needsDiamond() ? "<>" : "")
                : (reference.takesReceiver() ? OriginTrackedText.of(names.get(0)) : qualifier)
                        .plus(".")
                        .plus(file.copy(reference.colons() + 2, reference.end()));
        String head =
                declared.size() == 1 && !job.isExplicit ? declared.get(0) : "(" + String.join(", ", declared) + ")";
        String check = reference.nullCheck() == reference.start() ? nullCheckOf(reference) + " == null ? null : " : "";
        return OriginTrackedText.standingFor("->", new FileOffsetPosition(file.path, reference.colons()))
                .between(check + head + " ", " ")
                .plus(callee)
                .plus(arguments.between("(", ")"));
    }

    /** A method reference checks its receiver when it is evaluated, and a lambda only when it is called. */
    private String nullCheckOf(MethodReferenceSite reference) {
        return importer.nameFor("java.util.Objects") + ".requireNonNull(" + receiverOf(reference) + ")";
    }

    /** The name of the receiver, or of its copy. */
    private String receiverOf(MethodReferenceSite reference) {
        Set<String> taken = new HashSet<>(reference.context().variables());
        String name = "";
        for (MethodReferenceSite it : references.subList(0, references.indexOf(reference) + 1)) {
            name = file.text.substring(it.start(), it.qualifierEnd());
            if (it.copy() != null && file.partAt(it.start()) == file.partAt(reference.start())) {
                name = TypeSourceFormatter.unique(
                        "current" + Character.toUpperCase(name.charAt(0)) + name.substring(1), taken);
            }
        }
        return name;
    }
}
