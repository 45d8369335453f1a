package sheets.ui.workbench.commands;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import sheets.core.change.Commit;
import sheets.core.command.Command;
import sheets.core.command.Command.Trait;
import sheets.core.command.CommandParameter;
import sheets.core.command.ParameterPrompt;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;
import sheets.service.CommandRegistry;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.MultiFileChangePreviewer;
import sheets.ui.workbench.frame.PromptDialogs;
import sheets.ui.workbench.frame.PromptForm;

/**
 * Runs the commands that the window has no code of its own for, such as the refactorings and an expert's. It takes what
 * it can from the selection, and asks for the other parameters.
 */
public final class GenericCommandPromptRunner {
    private static final Set<CommandParameter.ValueType> TYPED_IN =
            Set.of(CommandParameter.ValueType.TEXT, CommandParameter.ValueType.QUERY);

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final CommandTargetSelection selection;
    private final FragmentNavigator navigator;
    private final PromptDialogs prompts;
    private final OpenFragments texts;
    private final MultiFileChangePreviewer previewer;

    /** By question, the answers that have not led to a change yet. They are offered again. */
    private final Map<String, String> unapplied = new HashMap<>();

    private record Question(CommandParameter<?> parameter, ParameterPrompt prompt) {}

    public GenericCommandPromptRunner(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            CommandTargetSelection selection,
            FragmentNavigator navigator,
            PromptDialogs prompts,
            OpenFragments texts,
            MultiFileChangePreviewer previewer) {
        this.texts = texts;
        this.backend = backend;
        this.actions = actions;
        this.tabs = tabs;
        this.selection = selection;
        this.navigator = navigator;
        this.prompts = prompts;
        this.previewer = previewer;
    }

    /** Call it after the window has installed its own handlers for declared commands. */
    public void install() {
        for (Command command : backend.commands().all()) {
            if (!actions.hasHandler(command.name())) {
                String title = command.title() + (toAsk(command).isEmpty() ? "" : "…");
                actions.add(command.name(), title, needOf(command), before -> start(command, before));
            }
        }
    }

    private CommandPrecondition<Request> needOf(Command command) {
        Set<CommandParameter.ValueType> types = command.parameters().stream()
                .filter(CommandParameter::isRequired)
                .map(CommandParameter::type)
                .collect(Collectors.toSet());
        CommandPrecondition<?> need = new CommandPrecondition<>(() -> Optional.of(command), "");
        if (command.files().isPresent()
                && (types.contains(CommandParameter.ValueType.FRAGMENT)
                        || types.contains(CommandParameter.ValueType.FRAGMENTS))) {
            need = selection.needsCode();
            if (types.contains(CommandParameter.ValueType.RANGE)) {
                need = need.where(
                        any -> selection.cursor().filter(SheetCaret::isEditable).isPresent(),
                        "Select some code first.");
            }
        } else if (types.contains(CommandParameter.ValueType.SHEET)) {
            need = selection.needsSheet();
        } else if (types.contains(CommandParameter.ValueType.FRAGMENT)) {
            need = selection.needsCode();
        }
        return need.map(any -> selection.request());
    }

    /** Saving may split the fragment at the caret, so the selection is read again afterwards. */
    private void start(Command command, Request before) {
        if (command.has(Trait.REFACTORING)) {
            previewer.afterSavingAll(
                    () -> ask(command, needOf(command).find().get().orElse(before), toAsk(command)));
        } else {
            ask(command, before, toAsk(command));
        }
    }

    /** The selection gives the first fragment. Any other is asked for. */
    private static List<CommandParameter<?>> toAsk(Command command) {
        List<CommandParameter<?>> all = new ArrayList<>();
        boolean hasFragment = false;
        for (CommandParameter<?> it : command.parameters()) {
            boolean canBeAsked =
                    TYPED_IN.contains(it.type()) || (it.type() == CommandParameter.ValueType.FRAGMENT && hasFragment);
            if (it.prompter() != null || (it.isRequired() && canBeAsked)) {
                all.add(it);
            }
            hasFragment |= it.type() == CommandParameter.ValueType.FRAGMENT;
        }
        return all;
    }

    private void ask(Command command, Request request, List<CommandParameter<?>> open) {
        if (open.isEmpty()) {
            run(command, request);
            return;
        }
        backend.notices().withdrawRefusals();
        backend.plan((project, snapshot) -> nextQuestions(command, snapshot, request, open), questions -> {
            Consumer<Request> goOn = answered -> ask(command, answered, open.subList(questions.size(), open.size()));
            String name = questions.get(0).parameter().name();
            ParameterPrompt prompt = questions.get(0).prompt();
            if (prompt instanceof ParameterPrompt.OneOf oneOf) {
                pickOne(oneOf, value -> goOn.accept(request.with(name, value)));
            } else if (prompt instanceof ParameterPrompt.SomeOf someOf) {
                pickSome(someOf, values -> goOn.accept(request.with(name, values)));
            } else if (questions.get(0).parameter().type() == CommandParameter.ValueType.FRAGMENT) {
                navigator.askWhich(prompt.question(), id -> goOn.accept(request.with(name, id)));
            } else {
                fillIn(questions, request, goOn);
            }
        });
    }

    /** Lines of text that follow each other share one form. */
    private List<Question> nextQuestions(
            Command named, Snapshot snapshot, Request request, List<CommandParameter<?>> open) {
        CommandRegistry.Call call = backend.commands().callOf(named.name(), snapshot, request);
        List<Question> questions = new ArrayList<>();
        for (CommandParameter<?> parameter : call.command().parameters()) {
            if (open.stream().noneMatch(it -> it.name().equals(parameter.name()))) {
                continue;
            }
            if (!questions.isEmpty() && !TYPED_IN.contains(parameter.type())) {
                break;
            }
            CommandParameter.Prompter prompter = parameter.prompter();
            ParameterPrompt prompt = prompter == null
                    ? new ParameterPrompt.Text(parameter.help(), "")
                    : prompter.prompt(snapshot, call.request());
            var question = new Question(parameter, prompt);
            boolean isLine =
                    TYPED_IN.contains(parameter.type()) && !(question.prompt() instanceof ParameterPrompt.OneOf);
            if (!isLine) {
                return questions.isEmpty() ? List.of(question) : questions;
            }
            questions.add(question);
        }
        return questions;
    }

    private void fillIn(List<Question> questions, Request request, Consumer<Request> then) {
        var form = new PromptForm();
        Map<Question, Supplier<String>> answers = new LinkedHashMap<>();
        for (Question question : questions) {
            String text = question.prompt().question();
            String earlier = unapplied.remove(text);
            if (question.prompt() instanceof ParameterPrompt.EditedText edited) {
                answers.put(question, form.amend(text, Objects.requireNonNullElse(earlier, edited.text())));
                Optional.of(edited.hint()).filter(hint -> !hint.isEmpty()).ifPresent(form::hint);
            } else if (question.parameter().isRequired()) {
                String suggestion = ((ParameterPrompt.Text) question.prompt()).suggestion();
                answers.put(question, form.required(text, Objects.requireNonNullElse(earlier, suggestion)));
            } else {
                answers.put(question, form.optional(text));
            }
        }
        prompts.fillIn(form, () -> {
            Request answered = request;
            for (var answer : answers.entrySet()) {
                String text = answer.getValue().get();
                unapplied.put(answer.getKey().prompt().question(), text);
                answered = answered.with(answer.getKey().parameter().name(), text);
            }
            then.accept(answered);
        });
    }

    private void pickOne(ParameterPrompt.OneOf prompt, Consumer<String> then) {
        prompts.pickFrom(
                prompt.question(),
                prompt.titles().entrySet().stream()
                        .map(it -> new PickListItem(null, it.getValue(), "", () -> then.accept(it.getKey()))));
    }

    private void pickSome(ParameterPrompt.SomeOf prompt, Consumer<List<String>> then) {
        if (prompt.values().isEmpty()) {
            then.accept(List.of());
            return;
        }
        var form = new PromptForm();
        Supplier<List<String>> chosen = form.several(prompt.question(), prompt.values(), prompt.ticked());
        prompts.fillIn(form, () -> then.accept(chosen.get()));
    }

    private void run(Command command, Request request) {
        Function<Snapshot, Plan> planner = snapshot -> backend.commands().plan(command.name(), snapshot, request);
        int typing = texts.editor().history().version();
        Consumer<Commit> applied = commit -> {
            unapplied.clear();
            // The user may have typed on while the change was made.
            if (command.has(Trait.SHOWS_RESULT)
                    && typing == texts.editor().history().version()) {
                commit.results().stream().findFirst().ifPresent(result -> show(result, request));
            }
        };
        if (command.has(Trait.REFACTORING)) {
            previewer.propose(planner, applied);
        } else if (command.has(Trait.READ_ONLY) && command.has(Trait.NEEDS_TRUST)) {
            // It runs another program, which may take minutes and may change the libraries.
            backend.say(command.title() + "…");
            backend.query(
                    command,
                    command.title(),
                    () -> true,
                    snapshot -> {
                        Plan plan = planner.apply(snapshot);
                        return plan instanceof Plan.Refused it
                                ? () -> backend.notices().refuse(it.reason())
                                : showing(command, plan, snapshot);
                    },
                    (Runnable show) -> backend.write(
                            project -> {
                                project.rerunSlowSheets();
                                return show;
                            },
                            Runnable::run));
        } else if (command.has(Trait.READ_ONLY)) {
            backend.plan((project, snapshot) -> showing(command, planner.apply(snapshot), snapshot), Runnable::run);
        } else {
            Consumer<Commit> report = applied.andThen(commit -> backend.say(commit.label()));
            backend.run(command.name(), request, report, refusal -> actions.refuse(refusal.getMessage()));
        }
    }

    /** A sheet goes on showing code that has moved, so there is no need to leave it. */
    private void show(FragmentId result, Request request) {
        boolean isOnASheet =
                tabs.current().filter(view -> !view.model().isFileView()).isPresent();
        if (!isOnASheet || !request.fragments().contains(result)) {
            navigator.open(result, 0);
        }
    }

    /** Reads an answer's fragments in the background, and returns what shows them. */
    private Runnable showing(Command command, Plan plan, Snapshot snapshot) {
        if (!(plan instanceof Plan.Answer answer)) {
            throw new Refusal(
                    plan instanceof Plan.Refused it
                            ? it.reason()
                            : command.name() + " is declared read-only, and may only answer.");
        }
        SheetEntryList listing = SheetEntryList.of(
                command.title(), answer.fragments().stream().map(snapshot::get).toList(), List.of());
        return () -> {
            if (!answer.fragments().isEmpty()) {
                tabs.openList(command.title(), listing);
            }
            if (answer.text().contains("\n")) {
                prompts.report(command.title(), answer.text());
            } else {
                String found =
                        "Found " + EnglishPhrases.count(answer.fragments().size(), "fragment") + ".";
                backend.say(answer.text().isEmpty() ? found : answer.text());
            }
        };
    }
}
