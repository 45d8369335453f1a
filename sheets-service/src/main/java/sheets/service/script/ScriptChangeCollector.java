package sheets.service.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sheets.core.change.Change;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.model.AttributeValue;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;
import sheets.core.script.Script;
import sheets.service.ProjectService;

/** Implements a script's {@code project} variable. Reads from one snapshot, and collects the requested changes. */
final class ScriptChangeCollector implements Script {
    private final ProjectService service;
    private final Snapshot snapshot;
    private final ScriptRunner.ScriptCall call;
    private final Supplier<String> where;
    private final PendingChanges pending = new PendingChanges();
    private final List<Runnable> afterwards = new ArrayList<>();

    /** @param where supplies the script's name and current line */
    ScriptChangeCollector(
            ProjectService service, Snapshot snapshot, ScriptRunner.ScriptCall call, Supplier<String> where) {
        this.service = service;
        this.snapshot = snapshot;
        this.call = call;
        this.where = where;
    }

    PendingChanges pending() {
        return pending;
    }

    List<Runnable> afterwards() {
        return afterwards;
    }

    @Override
    public List<String> arguments() {
        return call.arguments();
    }

    @Override
    public List<Fragment> selection() {
        return snapshot().findAll(call.selection().fragments()).toList();
    }

    @Override
    public List<Fragment> query(String query) {
        return snapshot().query(query);
    }

    @Override
    public Fragment at(String address) {
        return snapshot().resolve(address);
    }

    @Override
    public String text(Fragment fragment) {
        return pending.changeFor(fragment.id())
                .map(edit -> ((Change.Replace) edit).text())
                .orElseGet(fragment::text);
    }

    @Override
    public void edit(Fragment fragment, String text) {
        String stored = BatchEditBuilder.asStored(text, fragment);
        if (!stored.equals(text(fragment))) {
            pending.put(
                    fragment.id(), new Change.Replace(fragment.id(), stored, fragment.edition(), false), where.get());
        }
    }

    @Override
    public void addAfter(Fragment sibling, String text) {
        pending.add(new Change.AddAfter(sibling.id(), text, false), where.get());
    }

    @Override
    public void addInto(Fragment container, String text) {
        pending.add(new Change.AddInto(container.id(), text, false), where.get());
    }

    @Override
    public void destroy(Fragment fragment) {
        pending.add(new Change.Destroy(fragment.id()), where.get());
    }

    @Override
    public void set(Fragment fragment, String key, String text) {
        pending.add(new Change.SetAttribute(fragment.id(), key, AttributeValue.of(text)), where.get());
    }

    @Override
    public void sheet(String name, List<Fragment> fragments) {
        List<FragmentId> ids = fragments.stream().map(Fragment::id).toList();
        existing(name)
                .ifPresentOrElse(
                        sheet -> pending.add(new Change.AddEntries(sheet, Change.END, ids), where.get()), () -> {
                            Change.NewSheet earlier = planned(name);
                            List<FragmentId> all = Stream.concat(earlier.fragments().stream(), ids.stream())
                                    .distinct()
                                    .toList();
                            pending.put(name, new Change.NewSheet(name, all, earlier.query(), Map.of()), where.get());
                        });
    }

    @Override
    public void liveSheet(String name, String query) {
        Query.parse(query, service.project().experts());
        Optional<FragmentId> sheet = existing(name);
        if (sheet.isPresent()) {
            pending.add(new Change.SetQuery(sheet.get(), query), where.get());
        } else {
            pending.put(name, new Change.NewSheet(name, planned(name).fragments(), query, Map.of()), where.get());
        }
    }

    @Override
    public List<Fragment> run(String command, Request request) {
        Plan plan = service.commands().plan(command, snapshot(), request);
        if (plan instanceof Plan.Answer answer) {
            answer.text().lines().forEach(System.out::println);
            return answer.fragments().stream().map(snapshot::get).toList();
        } else if (plan instanceof Plan.Show show) {
            afterwards.add(show.action());
            return List.of();
        }
        List<Change> changes = plan.ready("To make the change anyway, add .forced(true) to the request.")
                .transaction()
                .changes();
        if (changes.stream().anyMatch(Change.Travel.class::isInstance)) {
            throw new Refusal("A script is one step of the history, and so cannot undo or redo others.");
        }
        changes.forEach(change -> pending.add(change, where.get()));
        return List.of();
    }

    @Override
    public List<Fragment> run(String command) {
        return run(command, call.selection());
    }

    @Override
    public void fail(String message) {
        throw new Refusal(message);
    }

    @Override
    public Snapshot snapshot() {
        snapshot.throwIfAbandoned();
        return snapshot;
    }

    private Optional<FragmentId> existing(String name) {
        return snapshot().sheets().stream()
                .filter(sheet -> sheet.name().equals(name))
                .map(Fragment::id)
                .findFirst();
    }

    private Change.NewSheet planned(String name) {
        return pending.changeFor(name).map(Change.NewSheet.class::cast).orElse(new Change.NewSheet(name, List.of()));
    }
}
