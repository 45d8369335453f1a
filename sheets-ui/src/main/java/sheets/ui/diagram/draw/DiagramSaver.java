package sheets.ui.diagram.draw;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import sheets.core.change.Commit;
import sheets.core.document.FigureToCodeLinks;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramConflictResolver;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.service.command.DiagramEditPlanner;
import sheets.ui.background.AsyncProjectAccess;

/** Loads and saves one diagram. While a save is in progress, the editor is ahead of the store. */
final class DiagramSaver {
    private final AsyncProjectAccess backend;
    private final FragmentId id;
    private final Consumer<Diagram> loaded;
    private final Runnable unreadable;

    /** The edition that the editor's diagram is based on. If the store has another, someone else has changed it. */
    private final AtomicReference<Optional<Edition>> base = new AtomicReference<>(Optional.empty());

    private int saving;
    private int saves;

    DiagramSaver(AsyncProjectAccess backend, FragmentId id, Consumer<Diagram> loaded, Runnable unreadable) {
        this.unreadable = unreadable;
        this.backend = backend;
        this.id = id;
        this.loaded = loaded;
    }

    FragmentId id() {
        return id;
    }

    /** Reloads the diagram. Does nothing while the editor is busy, so the editor must call it again afterwards. */
    void load(BooleanSupplier busy) {
        int savesBefore = saves;
        if (saving == 0) {
            backend.read(
                    snapshot -> snapshot.find(id)
                            .filter(it -> it.plane() == Plane.IN_THE_PROGRAM)
                            .map(it -> Map.entry(it.edition(), read(snapshot, it))),
                    read -> read.filter(any -> saves == savesBefore && !busy.getAsBoolean())
                            .ifPresent(it -> {
                                base.set(Optional.of(it.getKey()));
                                loaded.accept(it.getValue());
                            }));
        }
    }

    private Diagram read(Snapshot snapshot, Fragment holder) {
        if (DiagramConflictResolver.hasConflicts(holder.text())
                && !Optional.of(holder.edition()).equals(base.get())) {
            SwingUtilities.invokeLater(() -> backend.say(
                    "This diagram has a merge conflict, and shows both sides. Any edit resolves the conflict."));
        }
        try {
            return FigureToCodeLinks.read(snapshot, holder);
        } catch (Refusal refusal) {
            SwingUtilities.invokeLater(unreadable);
            throw refusal;
        }
    }

    void save(String step, Diagram diagram, Runnable then) {
        saving++;
        saves++;
        backend.write(project -> store(project, step, diagram), any -> {});
        // This runs even if the save is refused or crashes.
        backend.write(project -> then, next -> {
            saving--;
            next.run();
        });
    }

    private Commit store(Project project, String step, Diagram diagram) {
        Commit commit;
        try (Snapshot snapshot = project.snapshot()) {
            commit = backend.steps()
                    .apply(project, DiagramEditPlanner.save(snapshot, id, requireNonNull(base.get()), step, diagram));
        }
        try (Snapshot snapshot = project.snapshot()) {
            base.set(Optional.of(snapshot.get(id).edition()));
        }
        return commit;
    }
}
