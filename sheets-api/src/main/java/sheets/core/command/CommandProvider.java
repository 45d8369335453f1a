package sheets.core.command;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/**
 * Declares commands. Annotate a public class with {@code @AutoService(CommandProvider.class)}, and its commands appear in
 * the palette, in scripts and on the command line. An expert in a user's jar gives its own through {@code
 * LanguageExpert.commands}.
 */
public interface CommandProvider {
    /** Every command of the command line calls this, so it must load nothing heavy. */
    List<Command> commands();

    /** The commands of all the providers that come with Sheets. */
    static List<Command> builtIn() {
        List<Command> all = new ArrayList<>();
        for (CommandProvider provider : ServiceLoader.load(CommandProvider.class, Command.class.getClassLoader())) {
            all.addAll(provider.commands());
        }
        return all;
    }
}
