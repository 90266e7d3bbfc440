package org.authzforceconflict.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Objects;
import java.util.TimeZone;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.draft.StaleException;
import org.authzforceconflict.internal.engine.NotRunnableException;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.query.Inquiry;
import org.authzforceconflict.internal.report.Page;
import org.authzforceconflict.internal.source.InputException;
import org.ow2.authzforce.core.pdp.api.XmlUtils;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
    name = "conflicts",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    usageHelpAutoWidth = true,
    synopsisSubcommandLabel = "COMMAND",
    description = "Finds and settles conflicts between XACML policies.",
    subcommands = {
      ServeCommand.class,
      AnalyzeCommand.class,
      AcceptCommand.class,
      QueryCommand.class,
      VerifyCommand.class,
      AccessCommand.class,
      ClassesCommand.class,
      DecideCommand.class,
      ResolveCommand.class,
      SuggestCommand.class,
      ProjectCommand.class,
      DiffCommand.class,
      ExportCommand.class,
      AdoptCommand.class,
      InstallCommand.class,
      AddUserCommand.class
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:done", "1:a requested check failed", "2:bad input"})
public final class Main {
  static final int DONE = 0;
  static final int CHECK_FAILED = 1;
  static final int BAD_INPUT = 2;

  /** A fault of ours. It is not 1, so that a CI gate cannot take a crash for a verdict. */
  private static final int CRASHED = 70;

  private Main() {}

  public static void main(String[] arguments) {
    // The engine logs at length what our messages say in a line.
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", "off");
    if (Arrays.stream(arguments).noneMatch(each -> each.startsWith("--extension"))) {
      warmUp(() -> Xacml3JaxbHelper.XACML_3_0_JAXB_CONTEXT);
      warmUp(() -> XmlUtils.SAXON_PROCESSOR);
    }
    System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
  }

  /**
   * Has the engine make something that nearly every command needs, while the arguments are being
   * read.
   */
  private static void warmUp(Supplier<?> part) {
    new DeepStack(new FutureTask<>(part::get), "conflict-start").start();
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
  }

  /** Runs a command, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commands =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((failure, all) -> badUsage(failure, err))
            .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err));
    TimeZone zone = TimeZone.getDefault();
    try {
      return DeepStack.call(() -> commands.execute(arguments));
    } catch (OutOfMemoryError e) {
      err.println("error: out of memory; give Java more, as in JAVA_OPTS=-Xmx8g");
      return BAD_INPUT;
    } finally {
      TimeZone.setDefault(zone); // After --time-zone.
      out.flush();
      err.flush();
    }
  }

  private static int badUsage(CommandLine.ParameterException failure, PrintWriter err) {
    if (failure.getCommandLine().getParent() == null
        && failure.getCommandLine().getParseResult().originalArgs().isEmpty()) {
      failure.getCommandLine().usage(err);
      return BAD_INPUT;
    }
    err.println("error: " + failure.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(failure, err);
    err.println("See: " + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help");
    return BAD_INPUT;
  }

  private static int failed(Exception failure, PrintWriter err) {
    if (failure instanceof InputException input) {
      input.problems().forEach(problem -> new Page(err).lines("error: " + problem));
      input.hint().ifPresent(err::println);
    } else if (failure instanceof NotRunnableException) {
      err.println("error: the request cannot be decided here: " + failure.getMessage());
    } else if (failure instanceof BudgetExceededException) {
      err.println("error: " + Inquiry.TOO_ENTANGLED);
    } else if (failure instanceof ExpressionException || failure instanceof StaleException) {
      err.println("error: " + failure.getMessage());
    } else {
      err.println("This is a fault in conflicts itself. Please report it with what follows.");
      failure.printStackTrace(err);
      return CRASHED;
    }
    return BAD_INPUT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "conflicts "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
