package org.phasefix.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phasefix.cli.command.Command;
import org.phasefix.cli.command.CrosscheckCommand;
import org.phasefix.cli.command.DemoCommand;
import org.phasefix.cli.command.InspectCommand;
import org.phasefix.cli.command.ResolveCommand;
import org.phasefix.cli.command.SolveCommand;
import org.phasefix.cli.flags.BackendFlags;
import org.phasefix.cli.flags.FlagTable;
import org.phasefix.cli.flags.SettingFlags;
import org.phasefix.cli.text.Console;
import org.phasefix.cli.text.Failure;
import org.phasefix.job.run.Runner;
import org.phasefix.kernel.Backend;

/** Finds the command that the arguments name, reads its flags and runs it. */
final class Commands {
    private static final List<String> NAMES = List.of("demo", "solve", "resolve", "inspect", "crosscheck");

    private final Console console;
    private boolean help;

    Commands(Console console) {
        this.console = console;
    }

    /** Returns the exit code. */
    int run(List<String> arguments) throws IOException {
        String first = arguments.isEmpty() ? "" : arguments.getFirst();
        if (NAMES.contains(first)) {
            return run(first, arguments.subList(1, arguments.size()));
        }
        switch (first) {
            case "-?", "-h", "--help" -> Help.ofProgram(all(), console.out());
            case "-V", "--version" -> printVersion();
            case "completion" -> {
                Map<String, FlagTable> tables = new LinkedHashMap<>();
                all().forEach((name, command) -> tables.put(name, flags(name, command)));
                Help.completion(tables, console.out());
            }
            default ->
                throw Failure.usage((first.isEmpty() ? "" : "'" + first + "' is unknown; ") + "give a command: "
                        + String.join(", ", NAMES) + ", completion or bench; see 'phasefix --help'");
        }
        return 0;
    }

    private int run(String name, List<String> arguments) throws IOException {
        Command command = command(name);
        FlagTable table = flags(name, command);
        List<String> operands = List.of();
        try {
            operands = table.read(SettingFlags.joinBaseline(arguments));
        } catch (IllegalArgumentException wrong) {
            if (!help) {
                throw Failure.usage(wrong.getMessage() + "; see 'phasefix " + name + " --help'");
            }
        }
        if (help) {
            Help.ofCommand(name, command.about(), table, console.out());
            return 0;
        }
        return command.run(operands);
    }

    /** In {@code solve}, as in {@code rnx2rtkp}, -h is for fix and hold. */
    private FlagTable flags(String name, Command command) {
        FlagTable table = new FlagTable();
        command.declare(table);
        return table.toggle(name.equals("solve") ? "-? --help" : "-? -h --help", "Show this help.", () -> help = true);
    }

    private Map<String, Command> all() {
        Map<String, Command> commands = new LinkedHashMap<>();
        NAMES.forEach(name -> commands.put(name, command(name)));
        return commands;
    }

    private Command command(String name) {
        return switch (name) {
            case "demo" -> new DemoCommand(console);
            case "solve" -> new SolveCommand(console);
            case "resolve" -> new ResolveCommand(console);
            case "inspect" -> new InspectCommand(console);
            default -> new CrosscheckCommand(console);
        };
    }

    private void printVersion() {
        console.out().println(Runner.program());
        console.out()
                .println("back end: "
                        + new BackendFlags().backend(Backend::preferred).name());
        console.out().println("Java " + Runtime.version());
    }
}
