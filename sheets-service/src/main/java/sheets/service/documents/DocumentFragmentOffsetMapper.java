package sheets.service.documents;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;

/** Converts between offsets in a document and the fragments that its assistant is asked about, or answers with. */
record DocumentFragmentOffsetMapper(ProjectWithOpenDocuments view, Document document, Assistant.Editing editing) {
    Assistant assistant() {
        return view.experts().assistantFor(document.path());
    }

    FragmentId file() {
        return editing.snapshot().fileVersion(document.path()).orElseThrow().id();
    }

    Assistant.Caret caretAt(int offset) {
        if (editing.byFile()) {
            return new Assistant.Caret(file(), offset);
        }
        Fragment fragment = view.fragmentAround(new DocumentRange(document, offset, offset));
        return new Assistant.Caret(
                fragment.id(), offset - view.rangeOf(fragment).start());
    }

    DocumentRange rangeOf(FragmentId fragment, int start, int end) {
        return view.rangeOf(editing.snapshot().get(fragment), start, end);
    }

    /** The name that starts or ends at a caret. */
    DocumentRange wordAt(Assistant.Caret caret) {
        DocumentRange spot = rangeOf(caret.fragment(), caret.offset(), caret.offset());
        return spot.document().wordAt(spot.start());
    }

    List<DocumentEdit> editsOf(List<Assistant.Edit> edits) {
        Map<Document, List<Splice>> byDocument = new LinkedHashMap<>();
        for (Assistant.Edit edit : edits) {
            DocumentRange range = rangeOf(edit.fragment(), edit.start(), edit.end());
            byDocument
                    .computeIfAbsent(range.document(), any -> new ArrayList<>())
                    .add(new Splice(range.start(), range.end(), edit.text()));
        }
        byDocument.values().forEach(splices -> splices.sort(Comparator.comparingInt(Splice::start)));
        return byDocument.entrySet().stream()
                .map(each -> new DocumentEdit(each.getKey(), each.getKey().path(), each.getValue()))
                .toList();
    }

    /** The whole document's names and hints. An assistant that explains no fragments may still know a file's names. */
    Assistant.Explanation explanation() {
        Assistant.Explanation whole = editing.byFile()
                ? assistant().explanations(editing, List.of(file())).get(file())
                : null;
        return whole != null ? whole : new Assistant.Explanation(assistant().names(editing, file()), List.of());
    }
}
