package sheets.core.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.TextRange;

class RequestTest {
    private static final FragmentId ONE = new FragmentId(1);
    private static final FragmentId TWO = new FragmentId(2);
    private static final FragmentId THREE = new FragmentId(3);

    private static final CommandParameter<FragmentId> FROM = CommandParameter.fragment("from", "The source.");
    private static final CommandParameter<FragmentId> TO = CommandParameter.fragment("to", "The target.");
    private static final CommandParameter<List<FragmentId>> REST = CommandParameter.fragments("rest", "The others.");
    private static final CommandParameter<String> NAME = CommandParameter.text("name", "The new name.");
    private static final CommandParameter<String> NOTE =
            CommandParameter.text("note", "A remark.").optional();

    @Test
    void fragmentsGoToTheParametersInOrder() {
        Request request = Request.on(ONE, TWO, THREE).boundTo(taking(FROM, REST));

        assertThat(request.get(FROM)).isEqualTo(ONE);
        assertThat(request.get(REST)).containsExactly(TWO, THREE);
    }

    @Test
    void aValueGivenByTypeGoesToTheFirstParameterOfThatTypeOnly() {
        Request request = Request.on().withText("sum").boundTo(taking(FROM, NAME, NOTE));

        assertThat(request.get(NAME)).isEqualTo("sum");
        assertThat(request.find(NOTE)).isEmpty();
        assertThat(request.get(NOTE)).isEmpty();
    }

    @Test
    void aValueGivenByTypeSkipsAParameterThatWasGivenByName() {
        Request request = Request.on(ONE)
                .withText("why")
                .with(FROM, TWO)
                .with("name", "sum")
                .boundTo(taking(FROM, TO, NAME, NOTE));

        assertThat(List.of(request.get(FROM), request.get(TO))).containsExactly(TWO, ONE);
        assertThat(List.of(request.get(NAME), request.get(NOTE))).containsExactly("sum", "why");
    }

    @Test
    void theWindowsSelectionReachesTheParametersThatWantItAndTheRestIsDropped() {
        var range = CommandParameter.range();
        var caret = CommandParameter.caret();
        var sheet = CommandParameter.sheet();
        var position = CommandParameter.position("at", "Where.");
        Request selection = Request.on(ONE, TWO).onSheet(THREE).at(4).withSelection(new TextRange(2, 7), 7);

        Request request = selection.boundTo(taking(sheet, FROM, caret, position, range, NOTE));

        assertThat(List.of(request.get(sheet), request.get(FROM))).containsExactly(THREE, ONE);
        assertThat(List.of(request.get(caret), request.get(position))).containsExactly(7, 4);
        assertThat(request.get(range)).isEqualTo(new TextRange(2, 7));
        assertThat(request.find(NOTE)).isEmpty();
    }

    @Test
    void bindingAgainChangesNothingAndKeepsForce() {
        Command command = taking(FROM, TO, NAME, NOTE);

        Request request =
                Request.on(ONE).withText("sum").forced(true).boundTo(command).boundTo(command);

        assertThat(request.get(FROM)).isEqualTo(ONE);
        assertThat(request.find(TO)).isEmpty();
        assertThat(request.find(NOTE)).isEmpty();
        assertThat(request.force()).isTrue();
    }

    @Test
    void aCommandWithoutParametersGetsTheSelectionAsItIs() {
        Request request = Request.on(ONE, TWO).onSheet(THREE).withText("sum").boundTo(taking());

        assertThat(request.fragments()).containsExactly(ONE, TWO);
        assertThat(request.sheet()).isEqualTo(THREE);
        assertThat(request.text()).isEqualTo("sum");
    }

    @Test
    void addingAValueLeavesTheOriginalAlone() {
        Request original = Request.on().with(NAME, "old");

        assertThat(original.with(NAME, "new").get(NAME)).isEqualTo("new");
        assertThat(original.get(NAME)).isEqualTo("old");
    }

    @Test
    void aWrongNameIsRefusedWithTheRightOnes() {
        Request request = Request.on().with("nmae", "sum");

        assertThatThrownBy(() -> request.boundTo(taking(FROM, NAME)))
                .isInstanceOf(Refusal.class)
                .hasMessage("copy has no parameter \"nmae\". It has: from, name.");
        assertThatThrownBy(() -> request.boundTo(taking())).hasMessageEndingWith("It has: none.");
    }

    @Test
    void aWrongTypeIsRefused() {
        assertThatThrownBy(() -> Request.on().with("from", "Cart#total").boundTo(taking(FROM)))
                .isInstanceOf(Refusal.class)
                .hasMessage("The parameter \"from\" of copy takes a value of type FragmentId.");
    }

    @Test
    void aListOfTheWrongThingsIsRefused() {
        assertThatThrownBy(
                        () -> Request.on().with("rest", List.of("Cart#total")).boundTo(taking(REST)))
                .isInstanceOf(Refusal.class)
                .hasMessage("The parameter \"rest\" of copy takes values of type FragmentId.");
    }

    @Test
    void aMissingValueIsRefusedWhenItIsRead() {
        Request request = Request.on().boundTo(taking(FROM, REST, NAME));

        assertThatThrownBy(() -> request.get(FROM)).isInstanceOf(Refusal.class).hasMessage("Choose a fragment first.");
        assertThatThrownBy(() -> request.get(REST)).hasMessage("Choose a fragment first.");
        assertThatThrownBy(() -> request.get(NAME)).hasMessage("The parameter \"name\" needs a value. The new name.");
    }

    private static Command taking(CommandParameter<?>... parameters) {
        return Command.named("copy", "Copy")
                .takes(parameters)
                .plannedBy((snapshot, request) -> new Plan.Refused("Not planned."));
    }

    @Test
    void aQueryOrAPositionThatNoParameterTakesIsRefused() {
        for (Request request :
                List.of(Request.on(ONE).withQuery("sum"), Request.on(ONE).at(40))) {
            assertThatThrownBy(() -> request.boundTo(taking(FROM, NAME)))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining("from, name");
        }
    }
}
