package sheets.java.assist;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import sheets.core.expert.Assistant;
import sheets.core.expert.Assistant.NameKind;
import sheets.core.expert.Assistant.NameTrait;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.source.CodeHint;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.hint.FileHints;
import sheets.java.hint.body.BodyHintFinder;
import sheets.java.refactor.usage.NameOccurrence;
import sheets.java.refactor.usage.OccurrenceResolver;
import sheets.java.refactor.usage.ResolvedDeclaration;

/** Resolves every name in some parts of a file, for colouring and for highlighting the uses of a symbol. */
final class ResolvedNameFinder {
    private static final Pattern ASSIGNMENT = Pattern.compile("\\s*(=(?!=)|\\+\\+|--|([-+*/%&|^]|<<|>>>?)=)");
    private static final Map<Modifier, NameTrait> MODIFIERS = Map.of(
            Modifier.STATIC, NameTrait.STATIC, Modifier.FINAL, NameTrait.FINAL, Modifier.ABSTRACT, NameTrait.ABSTRACT);

    private ResolvedNameFinder() {}

    static List<Assistant.Name> in(AnalyzedSourceFile code) {
        SplitJavaFile unit = code.stubbed().unit();
        List<NameOccurrence> all = OccurrenceResolver.allIn(code).stream()
                .filter(it -> it.end() > it.start() && !it.meanings().isEmpty())
                .sorted(Comparator.comparingInt(NameOccurrence::start))
                .toList();

        Set<Integer> unused = unusedIn(code);
        return all.stream()
                .map(it -> nameOf(it, unit.text(), unused.contains(it.start())))
                .toList();
    }

    private static Assistant.Name nameOf(NameOccurrence occurrence, String text, boolean isUnused) {
        ResolvedDeclaration meaning = occurrence.meanings().get(0);
        NameKind kind = kindOf(meaning, occurrence.use());
        Set<NameTrait> traits = EnumSet.noneOf(NameTrait.class);
        meaning.modifiers().stream()
                .flatMap(it -> Stream.ofNullable(MODIFIERS.get(it)))
                .forEach(traits::add);
        boolean isVariable = kind == NameKind.FIELD || kind == NameKind.PARAMETER || kind == NameKind.VARIABLE;
        if (meaning.deprecated()) {
            traits.add(NameTrait.DEPRECATED);
        }
        if (isUnused) {
            traits.add(NameTrait.UNUSED);
        }
        if (occurrence.use() == NameOccurrence.Use.DOC) {
            traits.add(NameTrait.DOCUMENTATION);
        } else if (occurrence.use() == NameOccurrence.Use.DECLARATION) {
            traits.add(NameTrait.DECLARATION);
        } else if (isVariable && isAssigned(occurrence, text)) {
            traits.add(NameTrait.WRITE);
        }
        return new Assistant.Name(occurrence.start(), occurrence.end(), kind, traits, meaning.key());
    }

    private static boolean isAssigned(NameOccurrence variable, String text) {
        int start = variable.start() - (text.startsWith("this.", variable.start() - 5) ? 5 : 0);
        boolean isIncremented = (text.startsWith("++", start - 2) || text.startsWith("--", start - 2))
                && !text.startsWith(".", variable.end())
                && !text.startsWith("[", variable.end());
        return isIncremented
                || ASSIGNMENT
                        .matcher(text)
                        .region(variable.end(), text.length())
                        .lookingAt();
    }

    private static NameKind kindOf(ResolvedDeclaration meaning, NameOccurrence.Use use) {
        return switch (meaning.kind()) {
            case PACKAGE, MODULE -> NameKind.PACKAGE;
            case CLASS, RECORD -> NameKind.CLASS;
            case INTERFACE -> NameKind.INTERFACE;
            case ENUM -> NameKind.ENUM;
            case ANNOTATION_TYPE -> NameKind.ANNOTATION;
            case TYPE_PARAMETER -> NameKind.TYPE_PARAMETER;
            case METHOD -> NameKind.METHOD;
            case FIELD -> NameKind.FIELD;
            case RECORD_COMPONENT -> use == NameOccurrence.Use.CALL ? NameKind.METHOD : NameKind.FIELD;
            case ENUM_CONSTANT -> NameKind.ENUM_CONSTANT;
            case PARAMETER -> NameKind.PARAMETER;
            default -> NameKind.VARIABLE;
        };
    }

    /** The offsets of the names that the hints call unused. */
    private static Set<Integer> unusedIn(AnalyzedSourceFile code) {
        SplitJavaFile unit = code.stubbed().unit();
        var problems = code.javac().problemsOf(code.stubbed());
        Map<Integer, List<CodeHint>> inBodies = BodyHintFinder.in(code, problems);
        var hints = new FileHints(code.javac().program(), unit);
        return problems.keySet().stream()
                .flatMap(part -> hints.of(part, inBodies.getOrDefault(part, List.of())).stream()
                        .filter(CodeHint::isAboutUnusedCode)
                        .map(hint -> unit.part(part).start() + hint.start()))
                .collect(Collectors.toSet());
    }
}
