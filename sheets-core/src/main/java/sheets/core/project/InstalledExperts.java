package sheets.core.project;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import sheets.core.expert.LanguageExpert;
import sheets.core.language.Experts;
import sheets.core.language.Installation;

/** Puts experts together with core's own features. */
public final class InstalledExperts {
    private InstalledExperts() {}

    /** Those that come with Sheets. */
    public static Experts load(Consumer<String> warnings) {
        return load(Map.of(), warnings);
    }

    /** Those that come with Sheets, and those in the user's experts folder. */
    public static Experts load(Map<String, String> environment, Consumer<String> warnings) {
        return new Experts(find(environment, warnings), new Features(), warnings);
    }

    public static Installation find(Map<String, String> environment, Consumer<String> warnings) {
        return new Installation(environment, new Features(), warnings);
    }

    /** Only these, as for testing an expert. */
    public static Experts of(List<LanguageExpert> experts, Consumer<String> warnings) {
        return new Experts(experts, new Features(), warnings);
    }
}
