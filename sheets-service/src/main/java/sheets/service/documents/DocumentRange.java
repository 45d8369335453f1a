package sheets.service.documents;

/** A range of a document's text. The end is exclusive. */
public record DocumentRange(Document document, int start, int end) {
    public String text() {
        return document.text().substring(start, end);
    }

    public boolean isEmpty() {
        return start == end;
    }
}
