package org.volens.spark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.app.BatchPlan;
import org.volens.app.Option.Shape;
import org.volens.spark.Tables.Format;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job's flags. Those for the fit mean what they mean to the volens command. */
@Command(
    name = "spark-submit volens-spark-job.jar",
    description = "Fit every series of a long table.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class JobFlags {
  @Parameters(paramLabel = "TABLE", description = "A file, a folder or a pattern.")
  String table = "";

  @Option(names = "--out", paramLabel = "DIR", required = true, description = "Gets summary/.")
  String out = "";

  @Option(names = "--paths", description = "Also write the volatility paths, to paths/.")
  boolean paths;

  @Option(
      names = "--from",
      paramLabel = "parquet|csv",
      description = "Default: csv if TABLE ends in .csv or .csv.gz.")
  @Nullable Format from;

  @Option(names = "--to", paramLabel = "parquet|csv", description = "Default: as --from.")
  @Nullable Format to;

  @Option(names = "--id-column", paramLabel = "NAME", description = "Default: id.")
  String idColumn = "id";

  @Option(names = "--time-column", paramLabel = "NAME", description = "Default: time.")
  String timeColumn = "time";

  @Option(names = "--value-column", paramLabel = "NAME", description = "Default: value.")
  String valueColumn = "value";

  @Option(names = "--where", paramLabel = "COLUMN=VALUE", description = "Keep only these rows.")
  Map<String, String> where = new LinkedHashMap<>();

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  Format inputFormat() {
    String name = table.toLowerCase(Locale.ROOT);
    boolean csv = name.endsWith(".csv") || name.endsWith(".csv.gz");
    return from != null ? from : csv ? Format.CSV : Format.PARQUET;
  }

  Format outputFormat() {
    return to != null ? to : inputFormat();
  }

  /** A parser of these flags, and of the options of a batch. Their values stay text. */
  CommandLine parser() {
    CommandSpec spec = CommandSpec.forAnnotatedObject(this);
    for (org.volens.app.Option option : BatchPlan.options()) {
      OptionSpec.Builder flag = OptionSpec.builder("--" + option.name()).description(option.help());
      if (option.type() == org.volens.app.Option.Type.SWITCH) {
        flag.type(boolean.class);
      } else if (option.shape() == Shape.ONE) {
        flag.paramLabel(option.label()).type(String.class);
      } else {
        flag.paramLabel(option.label())
            .type(List.class)
            .auxiliaryTypes(String.class)
            .splitRegex(option.shape() == Shape.LIST ? "," : "");
      }
      spec.addOption(flag.build());
    }
    return new CommandLine(spec).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  static BatchPlan plan(CommandLine.ParseResult parsed) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (org.volens.app.Option option : BatchPlan.options()) {
      OptionSpec flag = parsed.matchedOption("--" + option.name());
      if (flag != null) {
        values.put(option.name(), flag.getValue());
      }
    }
    return BatchPlan.of(values);
  }
}
