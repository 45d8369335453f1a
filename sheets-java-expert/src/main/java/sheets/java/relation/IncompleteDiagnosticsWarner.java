package sheets.java.relation;

import java.util.ArrayList;
import java.util.List;
import sheets.core.model.Site;
import sheets.core.text.EnglishPhrases;
import sheets.java.bind.source.FragmentBindings;

/** Counts the fragments in which the compiler may have missed an error, and words a warning about them. */
final class IncompleteDiagnosticsWarner {
    private int partly;
    private int notCompiled;

    void add(FragmentBindings binding) {
        partly += binding.checked() == FragmentBindings.Checked.PARTLY ? 1 : 0;
        notCompiled += binding.checked() == FragmentBindings.Checked.NOT ? 1 : 0;
    }

    /** Empty if every fragment was checked. */
    List<String> caveats(Site site) {
        List<String> caveats = new ArrayList<>();
        if (partly > 0) {
            caveats.add(EnglishPhrases.count(partly, "fragment") + " could not be checked in full, because of missing"
                    + " libraries or generated code. "
                    + (site.isTrusted()
                            ? "`sheets doctor` says what is missing."
                            : "`sheets trust` lets the build tool find them."));
        }
        if (notCompiled > 0) {
            caveats.add(EnglishPhrases.count(notCompiled, "fragment")
                    + " could not be checked at all. Sheets does not compile"
                    + " module-info.java, code for a newer JDK, or a file on which the compiler fails.");
        }
        return caveats;
    }
}
