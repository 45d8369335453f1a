package sheets.ui.editor.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class EditableRegionsTest {
    private final EditableRegions type =
            EditableRegions.of(List.of("class A {\n\n", "\n  \n", "\n}"), List.of("  int a;", "  int b;"));

    @Test
    void aClassHasAHoleForItsHeadAndOneForItsEnd() {
        assertThat(type.holes()).containsExactly("class A {", "}");
        assertThat(type.fill(type.holes())).isEqualTo("class A {\n\n  int a;\n  \n  int b;\n}");
    }

    @Test
    void aStoredDraftIsCutAtTheSamePlaces() {
        List<String> edited = List.of("/** Has\n\n  int a;\n */\nclass B {", "} // end");
        assertThat(type.match(type.fill(edited))).contains(edited);
    }

    @Test
    void aDraftThatChangesAMemberDoesNotFit() {
        assertThat(type.match("class A {\n\n  long a;\n  \n  int b;\n}")).isEmpty();
    }

    @Test
    void membersThatShareALineLeaveTheContainerWhole() {
        EditableRegions oneLine = EditableRegions.of(List.of("enum E { ", " ", " }"), List.of("A,", "B"));
        assertThat(oneLine.isWhole()).isTrue();
        assertThat(oneLine.holes()).containsExactly("enum E { A, B }");
    }

    @Test
    void aFileOfOnlyMembersHasNoHoles() {
        EditableRegions file = EditableRegions.of(List.of("", "\n\n", "\n"), List.of("package p;", "class A {}"));
        assertThat(file.holes()).isEmpty();
        assertThat(file.fill(List.of())).isEqualTo("package p;\n\nclass A {}\n");
    }
}
