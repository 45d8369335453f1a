package sheets.java.format;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.expert.CodeFormatter;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Problem;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.java.build.DeclaredFormatter;
import sheets.java.build.DeclaredFormatterFinder;
import sheets.java.build.ProjectBuildFiles;
import sheets.java.split.JavaOutline;
import sheets.java.syntax.JavaSyntaxChecker;

/**
 * Formats Java with the formatter that the build declares, or else in the style of the file. It always lays out the
 * whole file, so that a method comes out as the build's own run would write it, and then keeps the edits in the ranges.
 */
public final class JavaCodeFormatter implements CodeFormatter {

    @Override
    public List<Splice> format(Snapshot snapshot, Source source, List<TextRange> ranges) {
        return format(snapshot, source, ranges, source);
    }

    /** @param model the version of the file whose habits are followed */
    List<Splice> format(Snapshot snapshot, Source source, List<TextRange> ranges, Source model) {
        String text = source.text();
        Optional<Problem> error = JavaSyntaxChecker.check(JavaOutline.of(source), Part.TOP, text);
        if (error.isPresent()) {
            throw new Refusal(
                    source.path() + ":" + error.get().line() + ":" + error.get().column() + ": "
                            + error.get().message() + ". Only code that parses can be formatted.");
        }
        Optional<DeclaredFormatter> declared = DeclaredFormatterFinder.forFile(snapshot, source.path());
        // Eclipse's and Spring's formatters obey their own switch.
        String offSwitch = declared.map(it -> it.has(DeclaredFormatter.Option.HAS_OFF_SWITCH) ? "spotless" : "")
                .orElse("@formatter");
        try {
            String formatted = engineFor(snapshot, model, declared).layOut(text);
            return new LayoutEditFinder(text, formatted).editsIn(ranges, offSwitch);
        } catch (Refusal refusal) {
            throw new Refusal(source.path() + " cannot be formatted: " + refusal.getMessage() + ".", refusal);
        } catch (RuntimeException | StackOverflowError | AssertionError crash) {
            throw new Refusal(source.path() + " cannot be formatted: the formatter failed with " + crash + ".", crash);
        }
    }

    @Override
    public boolean isExcluded(Snapshot snapshot, String path) {
        return DeclaredFormatterFinder.forFile(snapshot, path)
                .filter(DeclaredFormatter::isExcluded)
                .isPresent();
    }

    @Override
    public Style styleOf(Snapshot snapshot, Source source) {
        try {
            return engineFor(snapshot, source, DeclaredFormatterFinder.forFile(snapshot, source.path()))
                    .style();
        } catch (Refusal malformedProfile) {
            return FileStyleLayoutEngine.of(snapshot, source).style();
        }
    }

    private static LayoutEngine engineFor(Snapshot snapshot, Source source, Optional<DeclaredFormatter> declared) {
        return declared.flatMap(it -> libraryOf(snapshot, source, it)
                        .<LayoutEngine>map(engine -> new EngineWithBuildSteps(engine, it)))
                .orElseGet(() -> FileStyleLayoutEngine.of(snapshot, source));
    }

    private static Optional<LayoutEngine> libraryOf(Snapshot snapshot, Source source, DeclaredFormatter declared) {
        String path = source.path();
        return switch (declared.tool()) {
            case GOOGLE -> Optional.of(new GoogleLayoutEngine(declared));
            case PALANTIR -> Optional.of(new PalantirLayoutEngine(declared));
            case SPRING ->
                SpringLayoutEngine.canRead(source)
                        ? Optional.of(new SpringLayoutEngine(
                                snapshot.site().root().resolve(ProjectBuildFiles.folderOf(path))))
                        : Optional.empty();
            case ECLIPSE ->
                eclipseSettings(snapshot, path, declared).map(settings -> new EclipseLayoutEngine(path, settings));
        };
    }

    private static Optional<Map<String, String>> eclipseSettings(
            Snapshot snapshot, String path, DeclaredFormatter declared) {
        if (declared.profile().isEmpty()) {
            return Optional.of(
                    declared.has(DeclaredFormatter.Option.MAVEN_PLUGIN_PROFILE)
                            ? EclipseLayoutEngine.mavenPluginDefaults()
                            : Map.of());
        }
        Optional<String> profile = DeclaredFormatterFinder.profileOf(snapshot, path, declared);
        if (profile.isEmpty()) {
            snapshot.site()
                    .tellOnce("The build's formatter profile " + declared.profile()
                            + " is not a file of this project, so Sheets formats in the style of each file instead.");
        }
        return profile.map(EclipseLayoutEngine::settingsIn);
    }
}
