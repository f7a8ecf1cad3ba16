package dev.whittle.job.flow.source;

import dev.whittle.connectors.group.GroupPiece;
import dev.whittle.connectors.group.PieceReceiver;
import dev.whittle.connectors.group.SplitReport;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.apache.flink.util.InstantiationUtil;

/**
 * A piece of a group, or a split's report, on its way to one subtask of {@link JoinGroupsOperator}.
 * Both take the same channel, so that a report cannot overtake its pieces. No checkpoint holds one.
 *
 * @param joiner the subtask that it is for
 */
public record GroupMessage(int joiner, boolean report, String cloud, String group, byte[] bytes) {
  /** Sends each piece to the joiner of its group, and each report to all of that many joiners. */
  static PieceReceiver sender(int joiners, Consumer<GroupMessage> out) {
    return new PieceReceiver() {
      @Override
      public void piece(GroupPiece piece) {
        int hash = HashCommon.murmurHash3(31 * piece.cloud().hashCode() + piece.group().hashCode());
        int joiner = Math.floorMod(hash, joiners);
        out.accept(new GroupMessage(joiner, false, piece.cloud(), piece.group(), piece.bytes()));
      }

      @Override
      public void report(SplitReport report) {
        try {
          byte[] bytes = InstantiationUtil.serializeObject(report);
          for (int joiner = 0; joiner < joiners; joiner++) {
            out.accept(new GroupMessage(joiner, true, "", "", bytes));
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  void deliverTo(PieceReceiver receiver) throws IOException, ClassNotFoundException {
    if (report) {
      receiver.report(
          InstantiationUtil.deserializeObject(bytes, SplitReport.class.getClassLoader()));
    } else {
      receiver.piece(new GroupPiece(cloud, group, bytes));
    }
  }
}
