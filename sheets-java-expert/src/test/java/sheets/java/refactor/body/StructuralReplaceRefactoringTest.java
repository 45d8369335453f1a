package sheets.java.refactor.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import sheets.java.refactor.RefactoringTestBase;

class StructuralReplaceRefactoringTest extends RefactoringTestBase {
    StructuralReplaceRefactoringTest() {
        super(new StructuralReplaceRefactoring.Provider());
    }

    @Test
    void aPatternIsFoundAndReplacedOnlyWhereTheQuerySays() {
        String path = given(
                "@T(1 + 0)\r\nclass A {\r\n  int a = (x ? 1 :\n 2) + 0;\r\n  int b() { return 3 + 0; }\r\n  // c + 0\r\n}\r\n");
        assertThat(project.found("pattern:\"$a + 0\"")).containsExactly("A", "A#a", "A#b()");

        refactor("replace", "$a + 0", "+$a", "--in", "not kind:method");

        assertThat(project.read(path))
                .isEqualTo(
                        "@T(+1)\r\nclass A {\r\n  int a = +(x ? 1 :\n 2);\r\n  int b() { return 3 + 0; }\r\n  // c + 0\r\n}\r\n");
        assertThatThrownBy(() -> project.found("pattern:\"$a +\"")).hasMessageContaining("one Java expression");
    }
}
