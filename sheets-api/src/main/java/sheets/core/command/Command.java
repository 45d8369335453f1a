package sheets.core.command;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Snapshot;

/**
 * The declaration of an operation. The command line's options, the window's forms and script calls are all made from
 * it. A command only plans: Sheets shows, previews or applies the {@link Plan}.
 */
public final class Command {
    /** Works out what to do. It may be slow, and never runs on Swing's thread or on the writer's. */
    public interface Planner {
        /** Slow work reports to {@link Snapshot#progress}, and stops when {@link Snapshot#isAbandoned}. */
        Plan plan(Snapshot snapshot, Request request);
    }

    /** What front ends need to know about a command besides its parameters. */
    public enum Trait {
        /** It changes code by its meaning. Drafts are saved first, the change can be previewed, and conflicts can be forced. */
        REFACTORING,
        /** It only answers a question, with a {@link Plan.Answer}. */
        READ_ONLY,
        /** It runs the project's code, and so is refused until the user trusts the project. */
        NEEDS_TRUST,
        /** The window goes to the first fragment that it has made or moved. */
        SHOWS_RESULT
    }

    private final Builder declared;
    private final Planner planner;

    /**
     * A command with no parameters of its own. It works on the selection, which is {@link Request#fragments}.
     *
     * @param name in lower case with hyphens; key bindings and scripts refer to it, so it must not change
     * @param title as a menu shows it
     */
    public Command(String name, String title, Planner planner) {
        this(named(name, title), planner);
    }

    private Command(Builder declared, Planner planner) {
        this.declared = declared;
        this.planner = planner;
    }

    /** Starts a declaration. The arguments are as for the constructor. */
    public static Builder named(String name, String title) {
        return new Builder(name, title);
    }

    public String name() {
        return declared.name;
    }

    public String title() {
        return declared.title;
    }

    public String help() {
        return declared.help;
    }

    public List<CommandParameter<?>> parameters() {
        return declared.parameters;
    }

    public boolean has(Trait trait) {
        return declared.traits.contains(trait);
    }

    /** The words that follow {@code sheets} on the command line. Empty if it is not offered there. */
    public List<String> commandLine() {
        return declared.commandLine;
    }

    public List<String> examples() {
        return declared.examples;
    }

    /** Tests the paths of the files that it works on. Empty if it is not for one language. */
    public Optional<Predicate<String>> files() {
        return Optional.ofNullable(declared.files);
    }

    public Planner planner() {
        return planner;
    }

    /** Collects a declaration. Only the planner is mandatory. */
    public static final class Builder {
        private final String name;
        private final String title;
        private String help;
        private List<CommandParameter<?>> parameters = List.of();
        private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
        private List<String> commandLine = List.of();
        private List<String> examples = List.of();
        private @Nullable Predicate<String> files;

        private Builder(String name, String title) {
            this.name = name;
            this.title = title;
            help = title + ".";
        }

        public String title() {
            return title;
        }

        /** What it does, in a sentence or two. */
        public Builder help(String text) {
            help = text;
            return this;
        }

        /** In the order of the command line's arguments, and of the window's questions. */
        public Builder takes(CommandParameter<?>... all) {
            parameters = List.of(all);
            return this;
        }

        public Builder traits(Trait... all) {
            traits.addAll(List.of(all));
            return this;
        }

        /**
         * Offers it on the command line. Commands may share their words. The one that runs is then chosen by the
         * arguments that are given, or by a last word such as {@code --variable}.
         *
         * @param words such as {@code "rename"}, {@code "sheet add"} or {@code "extract --variable"}
         * @param exampleArguments each is shown in the help, after {@code sheets} and the words
         */
        public Builder onCommandLine(String words, String... exampleArguments) {
            commandLine = List.of(words.split(" "));
            examples = List.of(exampleArguments);
            return this;
        }

        /**
         * Limits it to code in files whose paths pass the test. Another language may then have a command with the same
         * name and parameters, and the first fragment of a request decides which one runs.
         */
        public Builder forFiles(Predicate<String> test) {
            files = test;
            return this;
        }

        public Command plannedBy(Planner planner) {
            return new Command(this, planner);
        }
    }
}
