package sheets.ui.workbench.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Event;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;
import sheets.core.text.EnglishPhrases;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.ActionSuggestionBar;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.LabeledAction;

/** When a save changes a signature and breaks other code, offers a live sheet of the broken fragments. */
public final class SignatureBreakageNotifier {
    private static final int MOST_EDITS = 20;
    private static final String NOTHING_BROKEN = "None of your changes in this window has broken anything.";

    private record Breakage(String title, String query, int count) {}

    private record SignatureEdit(FragmentId fragment, String name, String query) {}

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final ActionSuggestionBar suggestions;
    private final AtomicInteger lastSearch = new AtomicInteger();
    /** The edits still to check. They are kept when a newer save cancels the search. */
    private final List<SignatureEdit> unexamined = new ArrayList<>();

    private @Nullable Breakage offered;
    private boolean isLooking;
    private boolean opensWhenFound;

    public SignatureBreakageNotifier(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            ActionSuggestionBar suggestions) {
        this.backend = backend;
        this.actions = actions;
        this.tabs = tabs;
        this.suggestions = suggestions;
    }

    public void install(WindowDraftSaver draftSaver) {
        backend.addListener(this::follow);
        var broken = CommandPrecondition.on(
                this, any -> isLooking || offered != null || draftSaver.isBusy(), NOTHING_BROKEN);
        actions.add(
                WindowCommandIds.SHOW_AFFECTED,
                "Show Code Broken by the Last Change",
                broken,
                any -> draftSaver.saveFirst(List.of(), saved -> show()));
    }

    private void show() {
        opensWhenFound = isLooking;
        if (isLooking) {
            backend.say("Finding what the change broke…");
        } else if (offered == null) {
            backend.say(NOTHING_BROKEN);
        } else {
            backend.say("");
            open(offered);
        }
    }

    private void follow(List<Event> events) {
        if (events.stream().noneMatch(Event.Written.class::isInstance)) {
            // Another program may have fixed the errors or reverted the change.
            if (offered != null && events.stream().anyMatch(Event.Modified.class::isInstance)) {
                look();
            }
            return;
        }
        List<FragmentId> edited = events.stream()
                .filter(event ->
                        (event instanceof Event.Replaced && events.contains(new Event.Modified(event.fragment())))
                                || (event instanceof Event.Ascended added && added.to() == Plane.IN_THE_PROGRAM)
                                || (event instanceof Event.Descended it && it.from() == Plane.IN_THE_PROGRAM))
                .map(Event::fragment)
                .distinct()
                .limit(MOST_EDITS)
                .toList();
        isLooking = true;
        opensWhenFound = false;
        lastSearch.incrementAndGet();
        backend.read(snapshot -> signatureEditsAmong(edited, snapshot), found -> {
            unexamined.addAll(found);
            look();
        });
    }

    private List<SignatureEdit> signatureEditsAmong(List<FragmentId> edited, Snapshot snapshot) {
        return snapshot.findAll(edited)
                .flatMap(fragment -> backend.experts().affectedByLastEdit(fragment, snapshot).stream()
                        .map(query -> new SignatureEdit(
                                fragment.id(), FragmentDisplayName.of(fragment).qualifiedName(), query)))
                .toList();
    }

    private void look() {
        int search = lastSearch.incrementAndGet();
        List<SignatureEdit> edits = List.copyOf(unexamined);
        Breakage earlier = offered;
        isLooking = true;
        backend.query(
                this,
                "Finding what the change affects",
                () -> search == lastSearch.get(),
                snapshot -> {
                    try {
                        return breakageOf(edits, earlier, snapshot);
                    } catch (Refusal refusal) {
                        // Drop these edits, or their query would fail again after every save.
                        SwingUtilities.invokeLater(() -> settle(earlier));
                        throw refusal;
                    }
                },
                found -> settle(found.orElse(null)),
                () -> settle(earlier));
    }

    private void settle(@Nullable Breakage breakage) {
        Breakage earlier = offered;
        offered = breakage;
        unexamined.clear();
        isLooking = false;
        if (breakage == null) {
            suggestions.withdraw(SignatureBreakageNotifier.class);
        }
        if (opensWhenFound) {
            show();
        } else if (breakage != null && (earlier == null || !earlier.query().equals(breakage.query()))) {
            String key = actions.keyOf(WindowCommandIds.SHOW_AFFECTED)
                    .map(it -> " (" + it + ")")
                    .orElse("");
            suggestions.suggest(
                    SignatureBreakageNotifier.class,
                    "That signature change caused errors in " + EnglishPhrases.count(breakage.count(), "fragment")
                            + ".",
                    new LabeledAction("Fix Them on a Live Sheet" + key, () -> open(breakage)));
        }
    }

    /** What these edits broke. If nothing new, what remains of the earlier breakage, which they may be fixing. */
    private Optional<Breakage> breakageOf(List<SignatureEdit> edits, @Nullable Breakage earlier, Snapshot snapshot) {
        List<FragmentId> known = earlier == null ? List.of() : brokenBy(earlier.query(), snapshot);
        if (!edits.isEmpty()) {
            String query = edits.stream().map(SignatureEdit::query).distinct().collect(Collectors.joining(" or "));
            List<FragmentId> broken = new ArrayList<>(brokenBy(query, snapshot));
            // Errors in the edited fragments are already visible there.
            broken.removeAll(edits.stream().map(SignatureEdit::fragment).toList());
            if (!Set.copyOf(known).containsAll(broken)) {
                return Optional.of(new Breakage("Affected by " + edits.get(0).name(), query, broken.size()));
            }
        }
        return Optional.ofNullable(earlier)
                .filter(any -> !known.isEmpty())
                .map(it -> new Breakage(it.title(), it.query(), known.size()));
    }

    private List<FragmentId> brokenBy(String query, Snapshot snapshot) {
        return Query.parse(query, backend.experts()).on(snapshot).results().stream()
                .map(Fragment::id)
                .toList();
    }

    private void open(Breakage breakage) {
        suggestions.withdraw(SignatureBreakageNotifier.class);
        Request request = Request.on().withQuery(breakage.query()).withText(breakage.title());
        Runnable create = () -> backend.runAndOpen(CoreCommands.NEW_SHEET, request, tabs::openNewSheet);
        backend.readAndOpen(
                snapshot -> snapshot.sheets().stream()
                        .filter(sheet -> sheet.name().equals(breakage.title()))
                        .map(Fragment::id)
                        .findFirst(),
                known -> known.ifPresentOrElse(tabs::openSheet, create));
    }
}
