package sheets.java.format;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.expert.CodeFormatter;
import sheets.core.expert.Source;
import sheets.core.model.Snapshot;
import sheets.java.build.ProjectBuildFiles;
import sheets.java.format.LayoutHabits.Habit;

/**
 * Formats a file whose build declares no formatter. It follows {@code .editorconfig}, then the file's own habits, and
 * for a file with no indented code yet, those of the nearest files. Eclipse's formatter works out the spaces and the
 * nesting, and {@link AuthorLayoutKeeper} then restores what is the author's to choose.
 */
final class FileStyleLayoutEngine implements LayoutEngine {
    private static final int MOST_NEIGHBOURS_READ = 5;
    private static final int UNLIMITED_WIDTH = 1_000_000;

    /** Settings of Eclipse's formatter that are the same for every file. */
    private static final String FIXED_SETTINGS = """
            tabulation.char=space join_wrapped_lines=false join_lines_in_comments=false
            continuation_indentation=2 continuation_indentation_for_array_initializer=2
            comment.format_javadoc_comments=false comment.format_block_comments=false comment.format_line_comments=false
            comment.format_markdown_comments=false comment.format_header=false use_on_off_tags=false
            never_indent_block_comments_on_first_column=false never_indent_line_comments_on_first_column=false
            insert_space_before_colon_in_case=false insert_space_before_colon_in_default=false
            insert_space_before_colon_in_labeled_statement=false insert_space_before_opening_brace_in_array_initializer=false
            insert_space_after_opening_brace_in_array_initializer=false
            insert_space_before_closing_brace_in_array_initializer=false
            text_block_indentation=3 wrap_outer_expressions_when_nested=true indent_empty_lines=false
            alignment_for_assignment=16 alignment_for_enum_constants=16 alignment_for_arguments_in_annotation=16
            alignment_for_expressions_in_for_loop_header=16 alignment_for_relational_operator=16
            alignment_for_shift_operator=16 alignment_for_method_declaration=16 alignment_for_type_parameters=16
            alignment_for_type_arguments=16 alignment_for_parameterized_type_references=16
            alignment_for_conditional_expression=16 alignment_for_resources_in_try=16 alignment_for_assertion_message=16
            alignment_for_switch_case_with_arrow=16 alignment_for_expressions_in_switch_case_with_arrow=16
            alignment_for_expressions_in_switch_case_with_colon=16 alignment_for_permitted_types_in_type_declaration=16
            """;

    private final String path;
    private final EditorConfigSettings config;
    private final LayoutHabits habits;

    FileStyleLayoutEngine(String path, EditorConfigSettings config, LayoutHabits habits) {
        this.path = path;
        this.config = config;
        this.habits = habits;
    }

    static FileStyleLayoutEngine of(Snapshot snapshot, Source source) {
        var own = new LayoutHabits(source.text());
        LayoutHabits habits = own.step().isPresent()
                ? own
                : ofNeighbours(snapshot, source.path()).orElse(own);
        return new FileStyleLayoutEngine(
                source.path(), EditorConfigSettings.of(snapshot.site().root(), source.path()), habits);
    }

    private static Optional<LayoutHabits> ofNeighbours(Snapshot snapshot, String path) {
        for (String folder : ProjectBuildFiles.upFrom(ProjectBuildFiles.folderOf(path))) {
            Optional<LayoutHabits> found = snapshot.fileVersionsBelow(folder).stream()
                    .filter(file ->
                            file.path().endsWith(".java") && !file.path().endsWith("-info.java"))
                    .limit(MOST_NEIGHBOURS_READ)
                    .map(file -> new LayoutHabits(snapshot.get(file.id()).text()))
                    .filter(it -> it.step().isPresent())
                    .findFirst();
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    @Override
    public String layOut(String text) {
        String byEclipse = new EclipseLayoutEngine(path, eclipseSettings()).layOut(text);
        String result = new AuthorLayoutKeeper(text, byEclipse, style(), indentWidth(), lineWidth()).merge();
        boolean endsLine = config.is("insert_final_newline", "true") || text.endsWith("\n");
        return endsLine && !result.isEmpty() ? result + "\n" : result;
    }

    @Override
    public CodeFormatter.Style style() {
        String indent = usesTabs() ? "\t" : " ".repeat(indentWidth());
        String continuation = config.number("ij_continuation_indent_size")
                .map(width -> usesTabs() ? "\t".repeat(Math.max(1, width / indentWidth())) : " ".repeat(width))
                .orElseGet(() -> indent.repeat(habits.has(Habit.SINGLE_CONTINUATION_INDENT) ? 1 : 2));
        return new CodeFormatter.Style(indent, continuation, habits.has(Habit.METHOD_BRACE_ON_OWN_LINE));
    }

    private boolean usesTabs() {
        return config.is("indent_style", "tab")
                || (!config.is("indent_style", "space") && habits.step().equals(Optional.of("\t")));
    }

    private int indentWidth() {
        return config.number("indent_size")
                .or(() -> habits.step()
                        .filter(step -> !usesTabs() && !step.equals("\t"))
                        .map(String::length))
                .or(() -> config.number("tab_width"))
                .orElse(4);
    }

    private int lineWidth() {
        return config.number("max_line_length").orElse(UNLIMITED_WIDTH);
    }

    private Map<String, String> eclipseSettings() {
        Map<String, String> all = EclipseLayoutEngine.parse(FIXED_SETTINGS);
        set(all, "", "tabulation.size indentation.size", String.valueOf(indentWidth()));
        set(all, "", "lineSplit", String.valueOf(lineWidth()));
        set(
                all,
                "parentheses_positions_in_",
                "method_delcaration method_invocation enum_constant_declaration record_declaration "
                        + "if_while_statement for_statment switch_statement try_clause catch_clause annotation lambda_declaration",
                "preserve_positions");
        set(
                all,
                "brace_position_for_",
                "type_declaration enum_declaration annotation_type_declaration record_declaration",
                brace(Habit.TYPE_BRACE_ON_OWN_LINE));
        set(
                all,
                "brace_position_for_",
                "method_declaration constructor_declaration record_constructor",
                brace(Habit.METHOD_BRACE_ON_OWN_LINE));
        set(
                all,
                "brace_position_for_",
                "block switch block_in_case anonymous_type_declaration",
                brace(Habit.BLOCK_BRACE_ON_OWN_LINE));
        set(
                all,
                "insert_new_line_before_",
                "else_in_if_statement catch_in_try_statement finally_in_try_statement",
                insert(Habit.ELSE_ON_OWN_LINE));
        set(all, "", "indent_switchstatements_compare_to_switch", String.valueOf(habits.has(Habit.INDENTED_CASES)));
        set(all, "insert_space_", "after_closing_paren_in_cast", insert(Habit.SPACE_AFTER_CAST));

        for (String side : List.of("after_opening", "before_closing")) {
            set(
                    all,
                    "insert_space_" + side + "_paren_in_",
                    "method_invocation method_declaration constructor_declaration record_declaration "
                            + "enum_constant annotation if for while switch try catch synchronized parenthesized_expression",
                    insert(Habit.SPACE_INSIDE_PARENTHESES));
        }
        return all;
    }

    private static void set(Map<String, String> settings, String prefix, String names, String value) {
        Stream.of(names.split(" ", -1))
                .forEach(name -> settings.put(EclipseLayoutEngine.PREFIX + prefix + name, value));
    }

    private String brace(Habit habit) {
        return habits.has(habit) ? "next_line" : "end_of_line";
    }

    private String insert(Habit habit) {
        return habits.has(habit) ? "insert" : "do not insert";
    }
}
