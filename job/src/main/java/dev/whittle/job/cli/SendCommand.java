package dev.whittle.job.cli;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.kafka.Sender;
import dev.whittle.connectors.result.OutcomeWriter;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.job.flow.source.InputFiles;
import dev.whittle.job.kafka.KafkaSettings;
import dev.whittle.job.options.Option.Scope;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.UsageException;
import dev.whittle.job.terminal.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code whittle send}. */
@Command(
    name = "send",
    description =
        "Publishes files to a Kafka topic as instances, in parts where they are large. Files that"
            + " cannot be read are reported on standard error, as JSON Lines.",
    footer = {
      "  whittle send examples --to kafka://localhost:9092/scans",
      "  whittle send tile.laz --class 6 --group-by cluster:2 --to kafka://localhost:9092/scans",
      "  whittle send scan.ply --to kafka://broker:9093/scans --conf secure.yaml"
    })
@SuppressWarnings("NullAway.Init")
final class SendCommand extends ConfiguredCommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "A file, a folder or a glob.")
  private List<String> inputs;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "kafka://HOST:PORT/TOPIC",
      order = 0,
      description = "The topic, which is created if it is missing.")
  private String address;

  private long instances;
  private long messages;
  private long rejected;
  private boolean unread;

  SendCommand() {
    super(Scope.READING);
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = settings();
    if (settings.read().merge() != null) {
      throw new UsageException(
          "--merge is for run and solve; a message has no place for its files");
    }
    try (Sender sender = new Sender(KafkaSettings.topic(address, settings))) {
      InputFiles.readAll(inputs, settings.read(), item -> send(item, sender));
      sender.flush();
    }
    out()
        .printf(
            "%s: instances %d, messages %d, rejected %d%n", address, instances, messages, rejected);
    return unread ? Exit.FAILED : rejected > 0 ? Exit.REJECTED : Exit.DONE;
  }

  private void send(Item item, Sender sender) {
    try {
      if (item instanceof Instance instance) {
        messages += sender.send(instance);
        instances++;
      } else if (item instanceof Rejection bad && bad.temporary()) {
        err().println("whittle: " + Text.safe(bad.reason()));
        unread = true;
      } else if (item instanceof Rejection bad) {
        reject(item, bad.reason());
      }
    } catch (BadInputException e) {
      reject(item, item.source() + ": " + e.reason());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void reject(Item item, String reason) {
    byte[] json = OutcomeWriter.toJson(new Rejected(item.id(), null, item.source(), reason, null));
    err().println(new String(json, StandardCharsets.UTF_8));
    rejected++;
  }
}
