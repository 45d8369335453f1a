package sheets.java.assist;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import sheets.java.split.ImportLine;

/** Offers static members that are not in scope: with a static import, or as constants of the expected type. */
record StaticMemberCompleter(CompletionList list, CompilationAroundCaret atCaret, CompletionExpectation expected) {
    /** Fewer letters than these match too many members that the project has never used. */
    private static final int LETTERS_FOR_UNUSED = 3;

    private static final int MOST_OWNERS = 30;

    /** @param visible the names in scope, which would hide an imported one */
    void addImportable(Set<String> visible) {
        String word = list.position().word();
        if (word.isEmpty()) {
            return;
        }
        List<String> own = ImportLine.allIn(list.position().unit().outline()).stream()
                .filter(ImportLine::isStatic)
                .map(ImportLine::qualifier)
                .toList();
        List<String> everyday = word.length() < LETTERS_FOR_UNUSED ? List.of() : StaticImportFinder.EVERYDAY;
        Stream.of(own.stream(), list.nearby().staticOwners().stream().limit(MOST_OWNERS), everyday.stream())
                .flatMap(owners -> owners)
                .distinct()
                .flatMap(owner -> Stream.ofNullable(atCaret.javac().typeNamed(owner)))
                .filter(owner -> JavaCodeCompleter.isAccessible(atCaret, owner))
                .forEach(owner ->
                        membersOf(owner, visible).forEach((name, overloads) -> add(owner, name, overloads, own)));
    }

    private Map<String, List<Element>> membersOf(TypeElement owner, Set<String> visible) {
        char first = list.position().word().charAt(0);
        return atCaret.javac()
                .symbols()
                .withAncestors(owner)
                .filter(type -> type.equals(owner) || type.getKind().isClass())
                .<Element>flatMap(type -> type.getEnclosedElements().stream())
                .filter(member -> member.getKind() == ElementKind.METHOD
                        || member.getKind().isField())
                .filter(member -> member.getModifiers().contains(Modifier.STATIC))
                .filter(member -> {
                    String name = member.getSimpleName().toString();
                    return name.charAt(0) == first && list.matches(name) && !visible.contains(name);
                })
                .filter(member -> JavaCodeCompleter.isAccessible(atCaret, member))
                .collect(Collectors.groupingBy(
                        member -> member.getSimpleName().toString(), TreeMap::new, Collectors.toList()));
    }

    private void add(TypeElement owner, String name, List<Element> overloads, List<String> importedOwners) {
        String qualifier = owner.getQualifiedName().toString();
        int users = list.nearby().ofImport(qualifier, name);
        if (users == 0 && list.position().word().length() < LETTERS_FOR_UNUSED) {
            return;
        }
        Element first = overloads.get(0);
        double score = -2
                - 0.01 * name.length()
                + (users > 0 ? 1 + 0.5 * Math.log(users) : 0)
                + (importedOwners.contains(qualifier) || list.nearby().importsFrom(qualifier) > 0 ? 0.5 : 0);
        String label = overloads.size() > 1
                ? name + "(…)"
                : CompletionList.labelOf(atCaret.javac(), new VisibleNameFinder.Candidate(first, first.asType()));
        boolean hasParameters = ElementFilter.methodsIn(overloads).stream()
                .anyMatch(it -> !it.getParameters().isEmpty());
        list.add(
                score,
                CompletionList.kindOf(first),
                name,
                label,
                qualifier,
                list.useOf(first, hasParameters).with(list.importOf(qualifier + "." + name, true)),
                DocumentationFinder.symbolOf(first));
    }

    /** Where a {@code TimeUnit} is expected, {@code SEC} gives {@code TimeUnit.SECONDS}. */
    void addExpectedConstants(Set<String> visible) {
        Stream<TypeElement> permitted = expected.classes().stream()
                .flatMap(type -> type.getPermittedSubclasses().stream())
                .map(type -> (TypeElement) atCaret.javac().types().asElement(type))
                .filter(type -> type.getKind() == ElementKind.ENUM);
        for (TypeElement type :
                Stream.concat(expected.classes().stream(), permitted).distinct().toList()) {
            for (VariableElement constant : ElementFilter.fieldsIn(type.getEnclosedElements())) {
                String name = constant.getSimpleName().toString();
                if (constant.getModifiers().containsAll(Set.of(Modifier.STATIC, Modifier.FINAL))
                        && type.equals(atCaret.javac().types().asElement(constant.asType()))
                        && list.matches(name)
                        && !visible.contains(name)
                        && JavaCodeCompleter.isAccessible(atCaret, constant)) {
                    ImportInserter imports = list.newImports();
                    String text = imports.nameFor(type) + "." + name;
                    list.add(
                            CompletionRanker.HAS_EXPECTED_TYPE,
                            CompletionList.kindOf(constant),
                            name,
                            name,
                            type.getSimpleName().toString(),
                            CompletionList.Insertion.of(text).with(list.splicesOf(imports)),
                            DocumentationFinder.symbolOf(constant));
                }
            }
        }
    }
}
