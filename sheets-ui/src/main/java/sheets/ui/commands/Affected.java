package sheets.ui.commands;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Event;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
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

/** After a commit that changes an interface and breaks something, offers a live sheet of that. */
final class Affected {
    private static final int MOST_EDITS = 20;
    private static final String NOTHING_BROKEN = "No change made here has left anything broken.";

    private record Damage(String title, String query, int count) {}

    private final Workspace workspace;
    private final Backend backend;
    private final AtomicInteger lastCommit = new AtomicInteger();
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
                        "Show What the Last Change Broke",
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
            open(offered);
        }
    }

    private void follow(List<Event> events) {
        if (events.stream().noneMatch(Event.Written.class::isInstance)) {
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
        int commit = lastCommit.incrementAndGet();
        Damage earlier = offered;
        isLooking = true;
        opensWhenFound = false;
        backend.query(
                "Finding what the change affects",
                () -> commit == lastCommit.get(),
                snapshot -> damageOf(edited, earlier, snapshot),
                damage -> {
                    offered = damage.orElse(null);
                    isLooking = commit != lastCommit.get();
                    if (opensWhenFound) {
                        workspace.withdrawSuggestion();
                        show();
                    } else if (damage.isEmpty()) {
                        workspace.withdrawSuggestion();
                    } else if (earlier == null
                            || !earlier.query().equals(damage.get().query())) {
                        String key = workspace
                                .host()
                                .actions()
                                .keyOf(WindowCommands.SHOW_AFFECTED)
                                .map(it -> " (" + it + ")")
                                .orElse("");
                        workspace.suggest(
                                "That change of interface left errors in "
                                        + English.count(damage.get().count(), "fragment") + ".",
                                new Offer("Mend Them on a Live Sheet" + key, () -> open(damage.get())));
                    }
                },
                () -> isLooking = false);
    }

    /** That of these edits, or else what is left of the earlier. */
    private Optional<Damage> damageOf(List<FragmentId> edited, @Nullable Damage earlier, Snapshot snapshot) {
        Map<String, String> names = new LinkedHashMap<>();
        for (Fragment fragment :
                edited.stream().flatMap(id -> snapshot.find(id).stream()).toList()) {
            backend.experts()
                    .affectedByLastEdit(fragment, snapshot)
                    .ifPresent(query -> names.put(query, Caption.of(fragment).qualifiedName()));
        }
        return Stream.concat(
                        names.values().stream()
                                .limit(1)
                                .map(name -> new Damage("Affected by " + name, String.join(" or ", names.keySet()), 0)),
                        Stream.ofNullable(earlier))
                .map(it -> new Damage(
                        it.title(),
                        it.query(),
                        Query.parse(it.query(), backend.experts()).on(snapshot).results().stream()
                                // Errors in what was just written are on show there.
                                .filter(broken -> !edited.contains(broken.id()) || it.equals(earlier))
                                .toList()
                                .size()))
                .filter(it -> it.count() > 0)
                .findFirst();
    }

    private void open(Damage damage) {
        workspace.withdrawSuggestion();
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
