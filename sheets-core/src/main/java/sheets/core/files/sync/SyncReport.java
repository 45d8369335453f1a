package sheets.core.files.sync;

import java.util.ArrayList;
import java.util.List;
import sheets.core.text.EnglishPhrases;

/**
 * The result of synchronizing with the files.
 *
 * @param files how many the project has now
 * @param skipped a sentence for each file that could not be imported
 */
public record SyncReport(int added, int changed, int removed, int files, long fragments, List<String> skipped) {

    /** One sentence, for the user. */
    public String summary() {
        List<String> changes = new ArrayList<>();
        if (added > 0) {
            changes.add(EnglishPhrases.count(added, "file") + " added");
        }
        if (changed > 0) {
            changes.add(EnglishPhrases.count(changed, "file") + " changed");
        }
        if (removed > 0) {
            changes.add(EnglishPhrases.count(removed, "file") + " removed");
        }
        return (changes.isEmpty() ? "Up to date" : String.join(", ", changes)) + ": "
                + EnglishPhrases.count(fragments, "fragment") + " in " + EnglishPhrases.count(files, "file") + ".";
    }
}
