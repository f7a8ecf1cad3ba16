package dev.whittle.connectors.read;

import dev.whittle.connectors.instance.Message;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;

/** Instances as JSON messages. */
public final class Messages {
  private Messages() {}

  /**
   * Reads one message; a faulty one comes back as a rejection. No filter is applied yet: pass an
   * instance or a reference on to {@link Items#of}, and a full set of parts to {@link Parts#join}.
   * What is reserved stays reserved, for the maker of the budget to take back.
   *
   * @param source where the message is from, and its id if it gives none
   */
  public static Message parse(byte[] json, String source, ReadOptions options, Budget budget) {
    try {
      return new MessageParser(source, source, source, options, budget)
          .parse(new ByteArrayInputStream(json), Set.of());
    } catch (IOException e) {
      throw new UncheckedIOException("an array could not be read", e);
    }
  }
}
