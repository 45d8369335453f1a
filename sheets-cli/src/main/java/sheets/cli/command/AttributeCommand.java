package sheets.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.cli.console.JsonLinesPrinter;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Attribute;
import sheets.core.model.AttributeValue;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;

@Command(name = "attr", description = "List, print or set a fragment's attributes.", footer = """

            Examples:
              sheets attr 'Cart#total'
              sheets attr 'Cart#total' last-commit
              sheets attr 'Cart#total' owner payments
              sheets attr 'Cart#total' see-also --add 'Percent#apply'""")
final class AttributeCommand extends JsonCliAction {

    @Parameters(index = "0", paramLabel = "ADDRESS", description = "A fragment, or the name of a sheet.")
    String address = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "KEY", description = "A declared key, or one of your own.")
    @Nullable
    String key;

    @Parameters(index = "2", arity = "0..1", paramLabel = "VALUE", description = "The text to set; '' unsets it.")
    @Nullable
    String text;

    @Option(names = "--add", paramLabel = "ADDRESS", description = "Put a fragment in a list attribute.")
    List<String> added = new ArrayList<>();

    @Option(names = "--remove", paramLabel = "ADDRESS", description = "Take a fragment out of a list attribute.")
    List<String> removed = new ArrayList<>();

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        if (changesList() && (key == null || text != null)) {
            throw usage("--add and --remove go with a KEY and no VALUE.");
        }
    }

    @Override
    int run(CliCommandContext context) {
        Snapshot snapshot = context.snapshot();
        FragmentId id = context.resolveEvenIfGone(address);
        if (key != null && (text != null || changesList())) {
            AttributeValue value =
                    text != null ? AttributeValue.of(text) : changedList(context, snapshot.userAttribute(id, key));
            context.perform(CoreCommands.SET_ATTRIBUTES, Request.on(id).withAttributes(Map.of(key, value)));
            return DONE;
        }
        List<Attribute> attributes = key == null
                ? snapshot.attributes(id)
                : snapshot.attribute(id, key, () -> false).stream().toList();
        for (Attribute attribute : attributes) {
            if (attribute.value().isSet()) {
                print(context, attribute);
            }
        }
        return DONE;
    }

    private boolean changesList() {
        return !added.isEmpty() || !removed.isEmpty();
    }

    private AttributeValue changedList(CliCommandContext context, AttributeValue present) {
        if (!present.text().isEmpty()) {
            throw new Refusal(
                    "The attribute " + key + " is a text. Nothing was changed. Unset it first, or use another key.");
        }
        List<FragmentId> list = new ArrayList<>(present.fragments());
        for (String gone : removed) {
            Fragment fragment = context.snapshot().resolveAmong(present.fragments(), gone);
            if (!list.remove(fragment.id())) {
                throw new Refusal(gone + " is not in the attribute " + key + ". Nothing was changed.");
            }
        }
        list.addAll(context.resolve(added));
        return AttributeValue.of(list);
    }

    private void print(CliCommandContext context, Attribute attribute) {
        AttributeValue value = attribute.value();
        List<Fragment> listed =
                value.fragments().stream().map(context.snapshot()::get).toList();
        List<String> shown = listed.isEmpty()
                ? List.of(value.text())
                : listed.stream()
                        .map(it -> it.kind().is(Kind.SHEET) ? it.name() : it.address())
                        .toList();
        String name = attribute.type().key();
        if (!json) {
            context.println(key == null ? name + ": " + String.join(", ", shown) : String.join("\n", shown));
            return;
        }
        JsonLinesPrinter.print(context.console(), out -> {
            out.writeStringField("key", name);
            out.writeBooleanField("writable", attribute.type().isWritable());
            if (listed.isEmpty()) {
                out.writeStringField("value", value.text());
            } else {
                JsonLinesPrinter.writeStrings(out, "ids", value.fragments());
            }
        });
    }
}
