package sheets.cli.command;

import picocli.CommandLine.Option;

/** A command on a project that can print its results as JSON Lines. */
abstract class JsonCliAction extends ProjectCliAction {
    @Option(names = "--json", description = "Print JSON Lines.")
    boolean json;
}
