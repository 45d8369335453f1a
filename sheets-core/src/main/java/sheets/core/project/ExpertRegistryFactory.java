package sheets.core.project;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import sheets.core.expert.LanguageExpert;
import sheets.core.project.language.ExpertLoader;
import sheets.core.project.language.ExpertRegistry;

/** Puts experts together with core's own features. */
public final class ExpertRegistryFactory {
    private ExpertRegistryFactory() {}

    /** Those that come with Sheets. */
    public static ExpertRegistry load(Consumer<String> warnings) {
        return load(Map.of(), warnings);
    }

    /** Those that come with Sheets, and those in the user's experts folder. */
    public static ExpertRegistry load(Map<String, String> environment, Consumer<String> warnings) {
        return new ExpertRegistry(find(environment, warnings), new DefaultCoreFeatures(), warnings);
    }

    public static ExpertLoader find(Map<String, String> environment, Consumer<String> warnings) {
        return new ExpertLoader(environment, new DefaultCoreFeatures(), warnings);
    }

    /** Only these, as for testing an expert. */
    public static ExpertRegistry of(List<LanguageExpert> experts, Consumer<String> warnings) {
        return new ExpertRegistry(experts, new DefaultCoreFeatures(), warnings);
    }
}
