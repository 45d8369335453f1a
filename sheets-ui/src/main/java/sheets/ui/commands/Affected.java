package sheets.ui.commands;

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
import sheets.core.text.English;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.frame.Offer;
import sheets.ui.frame.Workspace;
import sheets.ui.sheet.SheetSource;
import sheets.ui.text.Caption;
import sheets.ui.work.Backend;

/** When a save changes a signature and breaks other code, offers a live sheet of the broken fragments. */
final class Affected {
    private static final int MOST_EDITS = 20;
    private static final String NOTHING_BROKEN = "None of your changes in this window has broken anything.";

    private record Damage(String title, String query, int count) {}

    private record Suspect(FragmentId fragment, String name, String query) {}

    private final Workspace workspace;
    private final Backend backend;
    private final AtomicInteger lastSearch = new AtomicInteger();
    /** The edits still to check. They are kept when a newer save cancels the search. */
    private final List<Suspect> unexamined = new ArrayList<>();

    private @Nullable Damage offered;
    private boolean isLooking;
    private boolean opensWhenFound;

    Affected(Workspace workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
    }

    void install() {
        backend.addListener(this::follow);
        workspace
                .host()
                .actions()
                .add(
                        WindowCommands.SHOW_AFFECTED,
                        "Show Code Broken by the Last Change",
                        new Need<>(() -> Optional.of(this).filter(any -> isLooking || offered != null), NOTHING_BROKEN),
                        any -> show());
    }

    private void show() {
        opensWhenFound = isLooking;
        if (isLooking) {
            backend.notices().say("Finding what the change broke…");
        } else if (offered == null) {
            backend.notices().say(NOTHING_BROKEN);
        } else {
            backend.notices().say("");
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
        backend.read(snapshot -> suspectsAmong(edited, snapshot), found -> {
            unexamined.addAll(found);
            look();
        });
    }

    private List<Suspect> suspectsAmong(List<FragmentId> edited, Snapshot snapshot) {
        return edited.stream()
                .flatMap(id -> snapshot.find(id).stream())
                .flatMap(fragment -> backend.experts().affectedByLastEdit(fragment, snapshot).stream()
                        .map(query ->
                                new Suspect(fragment.id(), Caption.of(fragment).qualifiedName(), query)))
                .toList();
    }

    private void look() {
        int search = lastSearch.incrementAndGet();
        List<Suspect> suspects = List.copyOf(unexamined);
        Damage earlier = offered;
        isLooking = true;
        backend.query(
                "Finding what the change affects",
                () -> search == lastSearch.get(),
                snapshot -> {
                    try {
                        return damageOf(suspects, earlier, snapshot);
                    } catch (Refusal refusal) {
                        // Drop these edits, or their query would fail again after every save.
                        SwingUtilities.invokeLater(() -> settle(earlier));
                        throw refusal;
                    }
                },
                damage -> {
                    if (search == lastSearch.get()) {
                        settle(damage.orElse(null));
                    }
                },
                () -> settle(earlier));
    }

    private void settle(@Nullable Damage damage) {
        Damage earlier = offered;
        offered = damage;
        unexamined.clear();
        isLooking = false;
        if (damage == null) {
            workspace.withdrawSuggestion(Affected.class);
        }
        if (opensWhenFound) {
            show();
        } else if (damage != null && (earlier == null || !earlier.query().equals(damage.query()))) {
            String key = workspace
                    .host()
                    .actions()
                    .keyOf(WindowCommands.SHOW_AFFECTED)
                    .map(it -> " (" + it + ")")
                    .orElse("");
            workspace.suggest(
                    Affected.class,
                    "That signature change caused errors in " + English.count(damage.count(), "fragment") + ".",
                    new Offer("Fix Them on a Live Sheet" + key, () -> open(damage)));
        }
    }

    /** What these edits broke. If nothing new, what remains of the earlier breakage, which they may be fixing. */
    private Optional<Damage> damageOf(List<Suspect> suspects, @Nullable Damage earlier, Snapshot snapshot) {
        List<FragmentId> known = earlier == null ? List.of() : brokenBy(earlier.query(), snapshot);
        if (!suspects.isEmpty()) {
            String query = suspects.stream().map(Suspect::query).distinct().collect(Collectors.joining(" or "));
            List<FragmentId> broken = new ArrayList<>(brokenBy(query, snapshot));
            // Errors in the edited fragments are already visible there.
            broken.removeAll(suspects.stream().map(Suspect::fragment).toList());
            if (!Set.copyOf(known).containsAll(broken)) {
                return Optional.of(new Damage("Affected by " + suspects.get(0).name(), query, broken.size()));
            }
        }
        return Optional.ofNullable(earlier)
                .filter(any -> !known.isEmpty())
                .map(it -> new Damage(it.title(), it.query(), known.size()));
    }

    private List<FragmentId> brokenBy(String query, Snapshot snapshot) {
        return Query.parse(query, backend.experts()).on(snapshot).results().stream()
                .map(Fragment::id)
                .toList();
    }

    private void open(Damage damage) {
        workspace.withdrawSuggestion(Affected.class);
        backend.typeAhead().hold();
        backend.read(
                snapshot -> snapshot.sheets().stream()
                        .filter(sheet -> sheet.name().equals(damage.title()))
                        .map(Fragment::id)
                        .findFirst(),
                known -> known.ifPresentOrElse(
                        sheet -> workspace.tabs().open(new SheetSource.Kept(sheet)),
                        () -> backend.run(
                                CoreCommands.NEW_SHEET,
                                Request.on().withQuery(damage.query()).withText(damage.title()),
                                commit -> workspace
                                        .tabs()
                                        .open(new SheetSource.Kept(
                                                commit.results().get(0))))));
    }
}
