package sheets.java.refactor.imports;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import sheets.core.model.Kind;
import sheets.java.bind.cache.CachingNameBinder;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.lex.JavaTokenList;
import sheets.java.project.JavaFileInfo;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.split.ImportLine;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.WrittenTypeName;

/** Reads a file's cached bindings, to see whether its imports can be organized without compiling it again. */
final class CachedImportUsageReader {
    private final List<ImportLine> unproven;
    private final Set<String> importedSingly;
    private final EditedJavaFile file;
    private boolean mayLackAnImport;

    private CachedImportUsageReader(EditedJavaFile file) {
        this.file = file;
        List<ImportLine> lines = ImportLine.allIn(file.outline);
        importedSingly = lines.stream()
                .filter(ImportLine::isSingle)
                .map(ImportLine::simpleName)
                .collect(Collectors.toSet());
        unproven = lines.stream()
                .filter(line -> line.name().endsWith("*"))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Reports each file that certainly lacks no import, and uses all of its wildcards. */
    static void forEachSettled(RefactoringEditSet files, List<JavaFileInfo> chosen, Consumer<EditedJavaFile> action) {
        Map<String, Map<Integer, FragmentBindings>> waiting = new HashMap<>();
        CachingNameBinder.at(files.program.snapshot().site()).bindFiles(files.program, chosen, (piece, binding) -> {
            EditedJavaFile file = files.at(piece.file().path());
            Map<Integer, FragmentBindings> parts = waiting.computeIfAbsent(file.path, any -> new HashMap<>());
            parts.put(piece.part(), binding);
            if (parts.size()
                    == file.outline.parts().stream()
                            .filter(it -> it.kind().role() != Kind.Role.PROSE)
                            .count()) {
                waiting.remove(file.path);
                var usage = new CachedImportUsageReader(file);
                parts.forEach(usage::read);
                if (!usage.mayLackAnImport && usage.unproven.isEmpty()) {
                    action.accept(file);
                }
                files.release(file);
            }
        });
    }

    private void read(int part, FragmentBindings binding) {
        mayLackAnImport |= binding.hasError() || binding.checked() == FragmentBindings.Checked.NOT;
        for (FragmentBindings.Reference use : binding.references()) {
            JavaSymbol symbol = use.symbol();
            if ((symbol != null && unproven.isEmpty())
                    || importedSingly.contains(use.name())
                    || !isSimpleName(part, use)) {
                continue;
            }
            boolean mayBeClass = Character.isUpperCase(use.name().charAt(0));
            mayLackAnImport |= symbol == null && mayBeClass && use.role() != FragmentBindings.Role.CALL;
            if (!file.part(part).kind().is(JavaFragmentKinds.HEADER)) {
                unproven.removeIf(line -> symbol == null
                        ? line.isStatic() || mayBeClass
                        : line.qualifier().equals(ownerOf(symbol)));
            }
        }
    }

    private boolean isSimpleName(int part, FragmentBindings.Reference use) {
        JavaTokenList tokens = file.outline.tokens();
        int token = tokens.tokenFrom(file.part(part).start() + use.start());
        return use.end() > use.start()
                && !tokens.is(token - 1, ".")
                && !(tokens.is(token - 1, ":") && tokens.is(token - 2, ":"));
    }

    private static String ownerOf(JavaSymbol symbol) {
        return symbol.sort() == JavaSymbol.Sort.TYPE
                ? WrittenTypeName.qualifierOf(symbol.address())
                : symbol.typeAddress();
    }
}
