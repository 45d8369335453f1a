package sheets.ui.panel.build;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import sheets.core.files.text.UnifiedDiff;
import sheets.core.tool.TestResult;
import sheets.service.testing.TestResults;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.dock.DockableTab;

/** The Tests panel: a tree of results, and beside it the selected failure or the output of the run. */
final class TestResultsPanel {
    private final JPanel panel = new JPanel(new BorderLayout());
    private final RunHeader header;
    private final TestTree tree;
    private final ConsoleOutputView output;
    private final ConsoleOutputView failure;
    private final JTabbedPane details = new JTabbedPane();
    private final JButton rerunFailed;
    private final List<JButton> aboutFailure;

    TestResultsPanel(ActionRegistry actions, ConsoleOutputView.Factory consoles) {
        output = consoles.create();
        failure = consoles.create();
        rerunFailed = Widgets.button("Rerun Failed", () -> actions.run("test-failed"));
        rerunFailed.setEnabled(false);
        header = new RunHeader(
                "No test has been run yet. " + actions.keyOrTitleOf(WindowCommandIds.RUN_HERE)
                        + " runs the test at the caret.",
                List.of(rerunFailed));
        aboutFailure = List.of(
                Widgets.button("Frames", () -> actions.run("show-failure-frames")),
                Widgets.button("Changes", () -> actions.run("show-changes-since-pass")));
        aboutFailure.get(0).setToolTipText(actions.titleOf("show-failure-frames"));
        aboutFailure.get(1).setToolTipText(actions.titleOf("show-changes-since-pass"));
        tree = new TestTree(this::showDetails, node -> consoles.open(node.fragment()));
        Widgets.onKey(tree.component(), "ESCAPE", consoles.leave());
        var tools = new JPanel(new FlowLayout(FlowLayout.RIGHT, px(4), px(1)));
        aboutFailure.forEach(tools::add);
        tools.add(output.searchField());
        details.putClientProperty(FlatClientProperties.TABBED_PANE_TAB_HEIGHT, 26);
        details.putClientProperty(FlatClientProperties.TABBED_PANE_TRAILING_COMPONENT, tools);
        details.getAccessibleContext().setAccessibleName("Details of the tests");
        details.addTab("Result", failure.component());
        details.addTab("Output", output.component());
        details.addChangeListener(event -> followDetails());
        JScrollPane results = Widgets.scrolling(tree.component());
        results.setPreferredSize(new Dimension(px(300), 0));
        details.setPreferredSize(new Dimension(px(460), 0));
        var split = new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, results, details);
        split.setResizeWeight(0.4);
        panel.add(header.component(), BorderLayout.NORTH);
        panel.add(split, BorderLayout.CENTER);
        showDetails(Optional.empty());
    }

    DockableTab.Content content() {
        return new DockableTab.Content(panel, tree.component()::requestFocusInWindow);
    }

    RunHeader header() {
        return header;
    }

    TestTree tree() {
        return tree;
    }

    ConsoleOutputView output() {
        return output;
    }

    void showStart() {
        tree.clear();
        output.clear();
        rerunFailed.setEnabled(false);
        header.show("Compiling…", ThemeColor.MUTED, true);
    }

    void showEnd(String summary, ThemeColor ink, boolean hasFailures) {
        tree.ended();
        rerunFailed.setEnabled(hasFailures);
        header.show(summary, ink, false);
    }

    Optional<TestResult> selectedFailure() {
        return tree.selection()
                .flatMap(TestTree.Node::deciding)
                .filter(it -> it.outcome() == TestResult.Outcome.FAILED);
    }

    private void showDetails(Optional<TestTree.Node> node) {
        Optional<TestResult> result =
                node.flatMap(TestTree.Node::deciding).filter(it -> it.outcome() != TestResult.Outcome.PASSED);
        failure.show(result.map(TestResultsPanel::describe).orElse(List.of()));
        details.setEnabledAt(0, result.isPresent());
        details.setSelectedIndex(result.isPresent() ? 0 : 1);
        followDetails();
    }

    private void followDetails() {
        aboutFailure.forEach(button -> button.setVisible(
                details.getSelectedIndex() == 0 && selectedFailure().isPresent()));
        output.searchField().setVisible(details.getSelectedIndex() == 1);
    }

    /** The message, the difference between what was expected and what came, and the stack trace. */
    static List<AnsiDecoder.Span> describe(TestResult result) {
        var text = new AnsiDecoder();
        List<AnsiDecoder.Span> spans = new ArrayList<>();
        BiConsumer<String, ThemeColor> add = (lines, ink) ->
                text.decode(lines + "\n").forEach(it -> spans.add(new AnsiDecoder.Span(it.text(), ink)));
        boolean isLong = result.comparison()
                .filter(it -> (it.expected() + it.actual()).contains("\n"))
                .isPresent();
        add.accept(
                isLong ? result.message().lines().findFirst().orElse("") + " …" : result.message(),
                result.outcome() == TestResult.Outcome.FAILED ? ThemeColor.ERROR : ThemeColor.MUTED);
        result.comparison().ifPresent(sides -> {
            add.accept("\n- expected   + actual", ThemeColor.MUTED);
            UnifiedDiff.of("expected", sides.expected() + "\n", "actual", sides.actual() + "\n")
                    .lines()
                    .skip(2)
                    .filter(line -> isLong || !line.startsWith("@@"))
                    .forEach(line -> add.accept(
                            line.replaceFirst("^[-+ ]", "$0 "),
                            line.startsWith("-")
                                    ? ThemeColor.CONTRACT
                                    : line.startsWith("+") ? ThemeColor.ERROR : ThemeColor.MUTED));
        });
        add.accept("", ThemeColor.TEXT);
        result.trace()
                .lines()
                .dropWhile(line -> !line.startsWith("\tat "))
                .filter(line -> !TestResults.isFrameOfFramework(line))
                .forEach(line -> add.accept(line, ThemeColor.TEXT));
        return spans;
    }
}
