package sheets.java.refactor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import sheets.core.command.CommandProvider;

/** An example is run by the test of its refactoring, so without that test it would be skipped unnoticed. */
class EveryRefactoringIsTestedTest {
    @Test
    void eachRefactoringHasATestBesideIt() throws ClassNotFoundException {
        List<String> refactorings = ServiceLoader.load(CommandProvider.class).stream()
                .map(provider -> provider.type().getNestHost().getName())
                .filter(name -> name.startsWith(getClass().getPackageName()))
                .toList();

        assertThat(refactorings).isNotEmpty();
        for (String refactoring : refactorings) {
            assertThat(Class.forName(refactoring + "Test")).isAssignableTo(RefactoringTestBase.class);
        }
    }
}
