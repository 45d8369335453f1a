package sheets.service.documents;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import sheets.core.expert.Assistant;
import sheets.core.expert.Source;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.service.DiagnosticsCollector;
import sheets.service.format.FormattingService;

/** The questions that an editor asks while the user types. None splits or indexes a saved file's unsaved text. */
public record DocumentCodeAssist(ProjectWithOpenDocuments view) {
    /** An error, a warning or a hint. */
    public record Finding(DocumentRange range, Assistant.Severity severity, String message) {}

    /**
     * One completion, fitted to the text around the caret.
     *
     * @param caret the caret's offset in {@code text} afterwards
     * @param alongside the other edits that it needs in the same document
     */
    public record Completion(
            Assistant.Completion offered, DocumentRange replaced, String text, int caret, List<Splice> alongside) {}

    /** The best first. If {@code partial}, typing more may give other items. */
    public record Completions(List<Completion> items, boolean partial) {}

    /** A quick fix. */
    public record Fix(String title, List<DocumentEdit> edits) {}

    /**
     * What a name means.
     *
     * @param path of the file that declares it
     * @param declaration finds the name in its declaration, for which it may have to decompile a class
     */
    public record Meaning(Assistant.Meaning described, String path, Supplier<DocumentRange> declaration) {}

    public List<Finding> findings(Document document) {
        if (view.experts().forPath(document.path()).isPlainText()) {
            return List.of();
        }
        DocumentFragmentOffsetMapper question = view.ask(document);
        List<FragmentId> fragments = question.editing().byFile()
                ? List.of(question.file())
                : question.editing().snapshot().fragmentsOf(question.file()).stream()
                        .map(Fragment::id)
                        .toList();
        List<Finding> findings = new ArrayList<>();
        DiagnosticsCollector.withHints(fragments, question.editing(), view.experts())
                .forEach((fragment, found) -> found.forEach(it -> findings.add(
                        new Finding(question.rangeOf(fragment, it.start(), it.end()), it.severity(), it.message()))));
        findings.sort(Comparator.comparingInt(it -> it.range().start()));
        return findings;
    }

    public Completions completions(Document document, int offset) {
        DocumentFragmentOffsetMapper question = view.ask(document);
        return fitted(
                question.assistant().completions(question.editing(), question.caretAt(offset)),
                document,
                offset,
                question::editsOf);
    }

    /** Empty if the first import has ended, or if the answer must wait for it. */
    public Optional<Completions> completionsBeforeImport(Document document, int offset) {
        return view.completionsBeforeImport(document, offset)
                .map(items -> fitted(new Assistant.Completions(items, true), document, offset, edits -> List.of()));
    }

    private static Completions fitted(
            Assistant.Completions all,
            Document document,
            int offset,
            Function<List<Assistant.Edit>, List<DocumentEdit>> editsOf) {
        int start = document.wordAt(offset).start();
        List<Completion> items = new ArrayList<>();
        for (Assistant.Completion item :
                CompletionFilter.matching(document.text().substring(start, offset), all.items(), it -> it)) {
            CompletionFilter.Insertion insertion = CompletionFilter.insertionOf(item, document.text(), offset);
            List<Splice> alongside = new ArrayList<>();
            if (!item.alongside().isEmpty()) {
                editsOf.apply(item.alongside()).stream()
                        .filter(edit -> document.equals(edit.before()))
                        .forEach(edit -> alongside.addAll(edit.splices()));
            }
            // An editor matches the replaced text against the name, so what precedes the word is removed separately.
            if (insertion.replacedBefore() > 0) {
                alongside.add(new Splice(start - insertion.replacedBefore(), start, ""));
            }
            var replaced = new DocumentRange(document, start, offset + insertion.replacedAfter());
            items.add(new Completion(item, replaced, insertion.text(), insertion.caret(), alongside));
        }
        return new Completions(items, all.partial() || items.size() == CompletionFilter.MOST_SHOWN);
    }

    public List<Assistant.Signature> signatures(Document document, int offset) {
        DocumentFragmentOffsetMapper question = view.ask(document);
        return question.assistant().signatures(question.editing(), question.caretAt(offset));
    }

    public Optional<Meaning> meaning(Document document, int offset) {
        DocumentFragmentOffsetMapper question = view.ask(document);
        return question.assistant()
                .meaning(question.editing(), question.caretAt(offset))
                .map(meaning -> new Meaning(
                        meaning,
                        meaning.definition() instanceof Assistant.InLibraryFile library
                                ? library.path()
                                : definitionOf(meaning.definition(), question)
                                        .document()
                                        .path(),
                        () -> definitionOf(meaning.definition(), question)));
    }

    private static DocumentRange definitionOf(Assistant.Definition definition, DocumentFragmentOffsetMapper question) {
        Snapshot snapshot = question.editing().snapshot();
        Assistant.Caret caret = DefinitionLocator.caretOf(snapshot, definition);
        if (!caret.fragment().isOfLibrary()) {
            return question.wordAt(caret);
        }
        DocumentRange whole = Document.rangeInLibrary(snapshot.get(caret.fragment()));
        return whole.document().wordAt(whole.start() + caret.offset());
    }

    public List<Fix> fixes(Document document, int offset) {
        DocumentFragmentOffsetMapper question = view.ask(document);
        return question.assistant().fixes(question.editing(), question.caretAt(offset)).stream()
                .map(fix -> {
                    List<DocumentEdit> edits = new ArrayList<>(question.editsOf(fix.edits()));
                    fix.newFiles()
                            .forEach(file -> edits.add(
                                    new DocumentEdit(null, file.path(), List.of(new Splice(0, 0, file.text())))));
                    return new Fix(fix.title(), edits);
                })
                .toList();
    }

    /** The resolved names, in order. */
    public List<Assistant.Name> names(Document document) {
        return view.explanationOf(document).names();
    }

    public List<Assistant.ParameterHint> parameterHints(DocumentRange range) {
        return view.explanationOf(range.document()).parameterHints().stream()
                .filter(hint -> range.start() <= hint.offset() && hint.offset() <= range.end())
                .toList();
    }

    /** See {@link Assistant#documentation}. */
    public String documentation(Document document, String symbol) {
        DocumentFragmentOffsetMapper question = view.ask(document);
        return question.assistant().documentation(question.editing(), question.file(), symbol);
    }

    /** The edits that format a range. There are none in a language that has no formatter. */
    public List<Splice> format(DocumentRange range) {
        Document document = range.document();
        FormattingService formatting = view.service().formatting();
        return formatting.canFormat(document.path())
                ? formatting.format(
                        view.saved(),
                        new Source(document.path(), document.text()),
                        List.of(new TextRange(range.start(), range.end())))
                : List.of();
    }

    /** The names in a document that mean the same as the one at the offset. */
    public List<Assistant.Name> sameNames(Document document, int offset) {
        List<Assistant.Name> all = document.wordAt(offset).isEmpty() ? List.of() : names(document);
        return all.stream()
                .filter(name -> name.start() <= offset && offset <= name.end())
                .limit(1)
                .flatMap(chosen -> all.stream().filter(name -> name.symbol().equals(chosen.symbol())))
                .toList();
    }
}
