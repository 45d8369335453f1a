package sheets.service.documents;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.AddressPattern;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.text.LineIndex;

/** Finds the fragment and the offset that a definition stands for. A library's file is read, or decompiled, only here. */
public final class DefinitionLocator {
    private DefinitionLocator() {}

    /** Throws {@link Refusal} if the definition's library has gone. */
    public static Assistant.Caret caretOf(Snapshot snapshot, Assistant.Definition definition) {
        if (definition instanceof Assistant.InFragment own) {
            return own.caret();
        } else if (definition instanceof Assistant.InLibraryFile library) {
            Fragment file = snapshot.libraryFile(library.path())
                    .orElseThrow(() -> new Refusal("No library has " + library.address() + " any more."));
            Fragment found = nearestIn(snapshot, file, library.address());
            return new Assistant.Caret(
                    found.id(),
                    ProjectSnapshot.of(snapshot)
                            .experts()
                            .assistantFor(library.path())
                            .offsetOfName(found)
                            .orElse(0));
        }
        var text = (Assistant.InLibrary) definition;
        Fragment file = ProjectSnapshot.of(snapshot).libraries().adopt(text.path(), text.text());
        return new Assistant.Caret(
                file.id(),
                LineIndex.withLf(text.text().substring(0, text.offset())).length());
    }

    /** The library's fragment that declares or implies a full address. */
    public static Optional<Fragment> inLibrary(Snapshot snapshot, String address) {
        return ProjectSnapshot.of(snapshot)
                .libraries()
                .fileDeclaring(address)
                .map(file -> nearestIn(snapshot, file, address));
    }

    /** A member that the compiler adds, such as a default constructor, has no fragment. */
    private static Fragment nearestIn(Snapshot snapshot, Fragment file, String address) {
        String scope = address.replaceFirst("#.*", "");
        String name = address.substring(scope.length()).replaceAll("^#|\\(.*", "");
        List<Fragment> all = snapshot.fragmentsOf(file.id());
        return Stream.<Predicate<Fragment>>of(
                        it -> it.address().equals(address),
                        it -> new AddressPattern(address).fits(it.address())
                                && it.address().endsWith(")") == address.endsWith(")"),
                        it -> it.address().startsWith(scope + "#") && it.names().contains(name),
                        it -> it.address().equals(scope))
                .flatMap(test -> all.stream().filter(test))
                .findFirst()
                .orElse(file);
    }
}
