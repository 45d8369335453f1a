package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheets.core.model.SheetState;

class LiveSheetTest extends WindowTestBase {
    @Test
    void aKeptQueryFollowsTheCodeAndCanBeChanged() {
        user.open(new NavigationTarget(null, null));
        user.press("ctrl shift F");
        user.type("kind:method text:TODO\n");
        user.awaitText("1 result");
        user.press("ctrl shift S");
        user.type("To do\n");
        user.awaitText("live · 1");

        user.editElsewhere("Cart#total", "return sum;", "return sum; // TODO tax");
        user.awaitText("live · 2");
        user.awaitText("TODO tax");

        user.press("ctrl L");
        user.type("nmae:money\n");
        user.awaitText("Did you mean name");
        user.press("ctrl A");
        user.type("name:money\n");
        user.awaitSheet("To do", "money");
        user.awaitCaretIn("String money");
    }

    @Test
    void aKeptResultMayBePlainAndHaveAPurpose() {
        user.open(new NavigationTarget(null, null));
        user.press("ctrl shift F");
        user.type("kind:method text:TODO\n");
        user.awaitText("1 result");
        user.press("ctrl shift S");
        user.type("Once\tFor review\t \n");
        user.awaitSheet("Once", "apply");
        assertThat(state("Once").isLive()).isFalse();
        assertThat(user.<String>read(snapshot -> snapshot.userAttribute(
                                snapshot.sheet("Once").id(), "purpose")
                        .text()))
                .isEqualTo("For review");
    }

    @Test
    void whatStopsMatchingStaysUntilTheCaretLeaves() {
        user.editElsewhere("Cart#total", "return sum;", "return sum; // TODO tax");
        user.makeLiveSheet("To do", "kind:method text:TODO");
        user.openSheet("To do");
        user.press("ctrl END", "UP", "END");
        user.type("\b".repeat("TODO round".length()) + "done");
        user.press("ctrl S");
        user.awaitSheet("To do", "total");
        user.awaitText("live · 1");
        user.type(" now");
        user.awaitCaretIn("// done now");

        user.press("ctrl S", "ctrl HOME");
        user.awaitFile(WindowDriver.PERCENT, percent.replace("TODO round", "done now"));
        user.awaitNoText("// done");
    }

    @Test
    void aMemberThatIsTypedHereIsPinnedHereUnlessItMatches() {
        user.makeLiveSheet("Other", "name:apply in:Percent");
        user.makeLiveSheet("To do", "kind:method text:TODO");
        user.openSheet("To do");
        user.press("ctrl END", "ctrl shift ENTER");
        user.type("int half() { return 50; }");
        user.press("ctrl S");
        user.awaitSheet("To do", "apply", "half");
        user.awaitCaretIn("int half()");
        user.awaitSheet("Other", "apply");

        user.press("ctrl shift ENTER");
        user.type("int third() { return 33; } // TODO");
        user.press("ctrl S");
        user.awaitSheet("To do", "apply", "third", "half");
        user.editElsewhere("Percent#third", " // TODO", "");
        user.awaitSheet("To do", "apply", "half");
    }

    @Test
    void undoTakesBackATypedMemberWithItsPin() {
        user.makeLiveSheet("To do", "kind:method text:TODO");
        user.openSheet("To do");
        user.press("ctrl END", "ctrl shift ENTER");
        user.type("int half() { return 50; }");
        user.press("ctrl HOME", "ctrl S");
        user.awaitSheet("To do", "apply", "half");
        user.press("alt shift Z");
        user.awaitFile(WindowDriver.PERCENT, percent);
        user.awaitSheet("To do", "apply");
    }

    @Test
    void pinsAndExclusionsOverruleTheQueryUntilTheyAreTakenBack() {
        user.makeLiveSheet("To do", "kind:method text:TODO");
        user.openSheet("To do");
        user.press("alt DELETE");
        user.awaitText("Excluded Percent.apply");
        user.awaitText("1 excluded");
        user.press("ctrl P");
        user.type("Cart.money\n");
        user.press("ctrl K");
        user.awaitText("Pinned Cart.money");
        user.awaitSheet("To do", "money");

        user.press("ctrl W");
        user.awaitText("live · 1");
        user.choose("Sheet", "Clear Exclusions and Manual Order");
        user.awaitSheet("To do", "apply", "money");
        user.awaitText("live · 2");
        user.press("ctrl END", "ctrl shift I");
        user.awaitSheet("To do", "apply");
        user.awaitText("Unpinned");

        user.choose("Sheet", "Turn into a Plain Sheet");
        user.awaitNoText("live ·");
        assertThat(state("To do").isLive()).isFalse();
    }

    @Test
    void aSeparatorIsAddedMovedAndRemoved() {
        user.makeSheet("Work", "Cart#total", "Cart#money");
        user.openSheet("Work");
        user.press("ctrl shift L");
        user.awaitSheet("Work", "", "total", "money");
        user.press("ctrl HOME", "alt shift DOWN");
        user.awaitSheet("Work", "total", "", "money");
        user.press("alt DELETE");
        user.awaitSheet("Work", "total", "money");
    }

    private SheetState state(String sheet) {
        return user.read(
                snapshot -> snapshot.stateOf(snapshot.sheet(sheet).id()).orElseThrow());
    }
}
