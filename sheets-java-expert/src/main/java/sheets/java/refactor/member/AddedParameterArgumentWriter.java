package sheets.java.refactor.member;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import sheets.core.expert.Part;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;
import sheets.java.refactor.imports.RequiredImportCollector;
import sheets.java.refactor.imports.UserEnteredCodeImporter;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.usage.IntendedIdentifierFinder;
import sheets.java.refactor.usage.ParameterOrArgumentList.Context;
import sheets.java.refactor.verify.OriginTrackedText;
import sheets.java.refactor.verify.OriginTrackedText.Edit;
import sheets.java.split.JavaFragmentKinds;

/**
 * Writes the values that the user gave for new parameters. Names in a value are resolved at the method's declaration,
 * and are qualified at calls where they are not in scope.
 */
final class AddedParameterArgumentWriter {
    private final RefactoringEditSet files;
    private final EditedJavaFile home;
    private final int type;
    private final ParameterListChange change;
    private final MemberVisibilityWidener access;
    private final UserEnteredCodeImporter classes;
    private final Map<String, Declared> members;

    /** A field or a method that the values name. */
    record Declared(JavaSymbol symbol, boolean isStatic) {}

    /** @param type the part of the class that declares the method */
    AddedParameterArgumentWriter(
            RefactoringEditSet files,
            EditedJavaFile home,
            int type,
            ParameterListChange change,
            UserEnteredCodeImporter classes) {
        this.classes = classes;
        this.files = files;
        this.home = home;
        this.type = type;
        this.change = change;
        access = new MemberVisibilityWidener(files);
        Set<String> words = change.fresh().stream()
                .flatMap(it -> IntendedIdentifierFinder.wordsIn(it.value()).stream())
                .collect(Collectors.toSet());
        List<String> imports = home.outline.header().imports();
        members = words.isEmpty() || type == Part.TOP
                ? Map.of()
                : InheritedMemberFinder.ask(files, home, type, it -> it.membersInScope(words, imports));
    }

    /**
     * The value for one call.
     *
     * @param arguments gives the call's argument for an old parameter, by its index
     * @param types writes the name of a class or a type variable for that call
     */
    OriginTrackedText valueOf(
            UserEnteredParameter parameter,
            EditedJavaFile file,
            int offset,
            Context context,
            RequiredImportCollector importer,
            IntFunction<OriginTrackedText> arguments,
            UnaryOperator<String> types) {
        JavaTokenList tokens = FastJavaScanner.scan(parameter.value());
        List<String> oldNames =
                change.old().stream().map(UserEnteredParameter::name).toList();
        Map<String, String> lambdaNames = lambdaParametersIn(tokens, context);
        List<Edit> edits = new ArrayList<>();
        for (int token = 0; token < tokens.count(); token++) {
            if (!tokens.isIdentifier(token)) {
                continue;
            }
            String word = tokens.word(token);
            boolean isCall = tokens.is(token + 1, "(");
            int start = tokens.originalStart(token);
            boolean isReference = tokens.is(token - 1, ":") && tokens.is(token - 2, ":");
            Declared member = members.get(isCall || isReference ? word + "()" : word);
            if (isReference || tokens.is(token - 1, ".")) {
                String qualifier = tokens.word(token - (isReference ? 3 : 2));
                if (member != null && ("." + member.symbol().typeAddress()).endsWith("." + qualifier)) {
                    access.openWithItsClasses(
                            member.symbol(), new MemberVisibilityWidener.Site(file, file.partAt(offset)));
                }
            } else if (!isCall && lambdaNames.containsKey(word)) {
                edits.add(new Edit(
                        start, tokens.originalEnd(token), OriginTrackedText.of(lambdaNames.getOrDefault(word, word))));
            } else if (!isCall && oldNames.contains(word)) {
                OriginTrackedText argument = arguments.apply(oldNames.indexOf(word));
                boolean isPlain = tokens.count() == 1 || argument.text().matches("[\\w$.]+(\\(\\))?");
                edits.add(new Edit(start, tokens.originalEnd(token), isPlain ? argument : argument.between("(", ")")));
            } else if (member != null && !tokens.is(token - 1, "new")) {
                access.openWithItsClasses(member.symbol(), new MemberVisibilityWidener.Site(file, file.partAt(offset)));
                edits.add(new Edit(
                        start, start, OriginTrackedText.of(qualifierOf(member, file, offset, context, importer))));
            } else {
                edits.add(new Edit(start, tokens.originalEnd(token), OriginTrackedText.of(types.apply(word))));
            }
        }
        return OriginTrackedText.of(parameter.value()).edited(edits);
    }

    /** Each with a name that no variable around the call has. */
    private static Map<String, String> lambdaParametersIn(JavaTokenList value, Context context) {
        Set<String> taken = new HashSet<>(context.variables());
        Map<String, String> names = new HashMap<>();
        for (int token = 0; token < value.count(); token++) {
            int last = token;
            while (value.is(last + 1, ",")) {
                last += 2;
            }
            int next = value.is(last + 1, ")") ? last + 2 : token + 1;
            if (value.isIdentifier(token)
                    && next < value.count()
                    && value.text().startsWith("->", value.start(next))) {
                names.computeIfAbsent(value.word(token), name -> TypeSourceFormatter.unique(name, taken));
            }
        }
        return names;
    }

    /** Makes a class accessible from a file, and qualifies it if its simple name means another class there. */
    String nameOfClass(String word, EditedJavaFile file, Context context, RequiredImportCollector importer) {
        var name = classes.meaningOf(word);
        if (name.isEmpty() || file.equals(home)) {
            return word;
        }
        for (int i = 0; i < home.outline.parts().size(); i++) {
            Part part = home.part(i);
            if (part.kind().is(JavaFragmentKinds.TYPE) && part.address().equals(name.get())) {
                access.openWithItsClasses(
                        home, i, new MemberVisibilityWidener.Site(file, file.partAt(context.classStart())));
            }
        }
        return importer.simpleNameFor(name.get());
    }

    private String qualifierOf(
            Declared member, EditedJavaFile file, int offset, Context context, RequiredImportCollector importer) {
        boolean isAtHome = file.equals(home) && home.partAt(context.classStart()) == type;
        boolean isHidden = context.variables().contains(member.symbol().name());
        if (member.isStatic()) {
            return isAtHome && !isHidden ? "" : importer.nameFor(member.symbol().typeAddress()) + ".";
        } else if (!context.receiver().isEmpty() || isAtHome) {
            return context.receiver().isEmpty() && isHidden ? "this." : context.receiver();
        }
        String used = member.symbol().address();
        files.conflict(
                file.path, offset, "The new argument uses " + used + ", and this call does not name its object.");
        return "";
    }

    void widenAccess() {
        access.write();
    }
}
