package sheets.cli.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.FragmentPrinter;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.View;

@Command(name = "show", description = "Print a fragment's text.", footer = """

            Examples:
              sheets show 'shop.Cart#add(Item,int)'
              sheets show 'Cart#total' --view header
              sheets show src/main/java/shop/Cart.java:28 --json""")
final class ShowCommand extends ProjectCliAction {

    @Parameters(
            paramLabel = "ADDRESS",
            description = "A Javadoc-style reference or a unique short form of it, FILE:LINE, or @ID.")
    String address = "";

    @Option(names = "--view", paramLabel = "VIEW", description = "full (the default), header, summary or toc.")
    View view = View.FULL;

    @Option(names = "--edition", paramLabel = "EDITION", description = "Show this earlier edition.")
    @Nullable
    String edition;

    @Option(names = "--json", description = "Print its record, with the text.")
    boolean json;

    @Override
    int run(CliCommandContext context) {
        Fragment fragment = context.snapshot().resolve(address);
        if (edition != null) {
            Edition earlier = context.edition(fragment.id(), edition);
            fragment = context.snapshot().asOf(fragment.id(), earlier).orElseThrow();
        }
        String text = view == View.FULL ? fragment.text() : fragment.view(view).text();
        if (json) {
            context.printer(true).printJson(fragment, text);
        } else {
            context.console().print(FragmentPrinter.withFinalNewline(text));
        }
        return DONE;
    }
}
