package sheets.java.refactor.plan;

import static sheets.java.refactor.plan.RenamedOrMovedDeclaration.ChangeKind.RENAMED;
import static sheets.java.refactor.plan.RenamedOrMovedDeclaration.binaryNameOf;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.java.refactor.plan.RenamedOrMovedDeclaration.Sort;

/** Finds references by name to a class or member in one non-Java file. */
record ResourceFileReferenceFinder(
        String path, String text, RenamedOrMovedDeclaration changed, NonCodeReferenceUpdater.Found found) {
    /** Configuration files, in which a qualified class name refers to that class. */
    private static final Pattern SETTINGS = Pattern.compile(
            "(?i).*(META-INF/.*|\\.(xml|xsd|tld|fxml|properties|ya?ml|json|toml|conf|cfg|ini|mf|bnd|pro|gradle|gradle\\.kts))");

    /** Other languages, which can use a class by its simple name. Only their own compiler could resolve it. */
    private static final Pattern CODE = Pattern.compile(".*\\.(kt|kts|groovy|scala|clj|aj|jsp|jspx|tag|drl)");

    private static final Pattern SCRIPTS = Pattern.compile("(?i).*(\\.(sh|bat|cmd|ps1)|Dockerfile|Makefile)");
    private static final Pattern PROSE = Pattern.compile("(?i).*\\.(md|txt|adoc|rst|html|apt)");
    private static final Pattern MAPPER = Pattern.compile("<mapper\\s[^>]*?namespace\\s*=\\s*[\"']([^\"']+)");
    private static final String SERVICES = "META-INF/services/";

    static boolean mayHaveLinks(String path) {
        return Stream.of(SETTINGS, CODE, SCRIPTS, PROSE)
                .anyMatch(it -> it.matcher(path).matches());
    }

    void find() {
        if (changed.sort() == Sort.TYPE) {
            renameFile();
        }
        if (!text.contains(changed.owner().name())) {
            return;
        } else if (SETTINGS.matcher(path).matches() || SCRIPTS.matcher(path).matches()) {
            inSettings();
        } else if (CODE.matcher(path).matches()) {
            inOtherCode();
        } else if (changed.sort() == Sort.TYPE && changed.isInAPackage()) {
            // Skip Sheets links in Markdown, which the same change rewrites anyway.
            fullNames()
                    .filter(name -> !path.endsWith(".md") || !text.startsWith(" \"", name.start() - 2))
                    .forEach(name -> found.mention(name.start()));
        }
    }

    /** Handles module-info.java, which is not compiled here. It names classes in full, or imports them. */
    void inModuleDeclaration() {
        if (changed.sort() == Sort.TYPE) {
            fullNames()
                    .forEach(name -> found.rewrite(name.start(), name.end(), changed.newFullName(name.group(), false)));
        } else if (changed.sort() == Sort.METHOD
                && changed.name().equals("provider")
                && changed.before().isStatic()) {
            fullNames().limit(1).forEach(name -> found.conflict(name.start(), changed.mayBeNamedHere()));
        } else {
            inSettings();
        }
    }

    /** A service file is named after its interface, and a MyBatis mapper file may be too. */
    private void renameFile() {
        String old = binaryNameOf(changed.owner());
        String now = binaryNameOf(changed.newOwner());
        int services = path.lastIndexOf(SERVICES + old);
        if (services >= 0
                && path.substring(services + SERVICES.length() + old.length()).matches("(\\$.*)?")) {
            found.moveFileTo(
                    path.substring(0, services) + path.substring(services).replace(old, now));
        } else if (isMapperOfOwner() && ("/" + path).endsWith("/" + old.replace('.', '/') + ".xml")) {
            found.moveFileTo(
                    path.substring(0, path.length() - old.length() - ".xml".length()) + now.replace('.', '/') + ".xml");
        } else if (path.matches(
                "(.*/)?" + Pattern.quote(old.replace('.', '/')) + "(_[a-zA-Z_]+)?\\.(properties|html|fxml)")) {
            found.conflict(0, "This file is named after " + changed.label() + ", and may be looked up by that name.");
        }
    }

    private void inSettings() {
        boolean isService = path.contains(SERVICES);
        List<MatchResult> names = fullNames()
                .filter(name -> changed.isInAPackage() || isService || isMapperOfOwner())
                .toList();
        if (changed.sort() == Sort.TYPE) {
            names.forEach(name -> found.rewrite(name.start(), name.end(), changed.newFullName(name.group(), true)));
        } else if (changed.sort() == Sort.CONSTRUCTOR) {
            names.stream()
                    .filter(any -> changed.isDefaultConstructor() || path.endsWith(".xml"))
                    .limit(1)
                    .forEach(name -> found.conflict(name.start(), changed.mayBeNamedHere()));
        } else if (!names.isEmpty()) {
            wordsNamingTheMember().forEach(word -> ofMember(word, names));
        }
    }

    private void ofMember(MatchResult word, List<MatchResult> ownerNames) {
        String before = text.substring(Math.max(0, word.start() - 400), word.start());
        boolean isStatement = changed.sort() == Sort.METHOD
                && isMapperOfOwner()
                && before.matches("(?s).*(<(select|insert|update|delete)\\s([^>]*\\s)?id|\\sselect)\\s*=\\s*[\"']");
        boolean followsOwner = ownerNames.stream()
                .anyMatch(name -> text.substring(Math.min(name.end(), word.start()), word.start())
                        .matches("[.#]|::"));
        if ((isStatement || followsOwner) && changed.how() == RENAMED && !changed.isOverloaded(any -> true)) {
            found.rewrite(word.start(), word.end(), changed.newName());
        } else if (isStatement || followsOwner || (before.matches("(?s).*[\"'{.=:>]\\s*") && !isMappersOwnWord())) {
            found.conflict(word.start(), changed.mayBeNamedHere());
        }
    }

    /** In its own mapper, only a statement's id names a method of the interface. */
    private boolean isMappersOwnWord() {
        return changed.sort() == Sort.METHOD && isMapperOfOwner();
    }

    /** A getter or a setter also goes by the name of its property. */
    private Stream<MatchResult> wordsNamingTheMember() {
        var accessor = Pattern.compile("(?:get|set|is)(\\p{Lu})(.*)").matcher(changed.name());
        String property = changed.sort() == Sort.METHOD && accessor.matches() && !isMapperOfOwner()
                ? "|" + Pattern.quote(accessor.group(1).toLowerCase(Locale.ROOT) + accessor.group(2))
                : "";
        return word(Pattern.quote(changed.name()) + property);
    }

    private void inOtherCode() {
        String packageName = changed.owner().unit().header().packageName();
        if (text.contains(packageName)
                && word(Pattern.quote(changed.owner().name())).findAny().isPresent()) {
            wordsNamingTheMember().limit(1).forEach(word -> found.conflict(word.start(), changed.mayBeNamedHere()));
        }
    }

    private boolean isMapperOfOwner() {
        var mapper = MAPPER.matcher(text);
        return path.endsWith(".xml") && mapper.find() && mapper.group(1).equals(binaryNameOf(changed.owner()));
    }

    private Stream<MatchResult> fullNames() {
        return RenamedOrMovedDeclaration.fullNameOf(changed.owner())
                .matcher(text)
                .results();
    }

    private Stream<MatchResult> word(String regex) {
        return Pattern.compile("(?<![\\w$-])(?:" + regex + ")(?![\\w$-])")
                .matcher(text)
                .results();
    }
}
