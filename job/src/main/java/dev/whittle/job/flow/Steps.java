package dev.whittle.job.flow;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.core.Solution;
import dev.whittle.core.curve.Curve;
import dev.whittle.core.curve.CurveStages;
import dev.whittle.core.curve.Parcel;
import dev.whittle.core.curve.Stage;
import dev.whittle.job.problem.CurveProblem;
import dev.whittle.job.problem.Problem;
import dev.whittle.job.problem.Problems;
import dev.whittle.job.wire.Block;
import dev.whittle.job.wire.InstanceCodec;
import dev.whittle.job.wire.Parcels;
import dev.whittle.job.wire.Parcels.Address;
import dev.whittle.job.wire.Ticket;
import dev.whittle.job.wire.Ticket.Effort;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The work of each stage. */
final class Steps {
  private Steps() {}

  /** The step for one of a curve's stages. */
  static Step of(Stage stage) {
    return stage == Stage.SOLVE ? new SolveCurve() : new Advance(stage);
  }

  /** Solves a hull or a graph outright, and plans the stages of a curve. */
  record SolveOrPlan() implements Step {
    @Override
    public String name() {
      return "solve-or-plan";
    }

    @Override
    public int stage() {
      return Parcels.FIRST;
    }

    @Override
    public List<Block> perform(Inbox inbox, Shift shift) throws IOException {
      List<byte[]> encoded = inbox.from(Parcels.INSTANCE);
      Instance instance = InstanceCodec.decode(encoded);
      shift.preview(instance);
      Problem problem = Problems.require(inbox.ticket().problem(), instance);
      if (!(problem instanceof CurveProblem curve)) {
        return shift.end(instance, problem.solve(instance, shift.goal(), 1, shift.begin(1)));
      }
      List<Parcel> parcels =
          CurveStages.plan(
              ((Cloud) instance).points(),
              curve.kind(),
              shift.goal().prune(),
              inbox.ticket().route().width(),
              shift.begin(0));
      Ticket ticket = shift.ticket();
      List<Block> blocks = new ArrayList<>(Parcels.of(ticket, parcels));
      Address last = new Address(Parcels.LAST, 0, Parcels.INSTANCE, 0);
      Parcels.send(ticket.with(new Effort(0, 0)), last, encoded::forEach, blocks::add);
      return blocks;
    }
  }

  /** One part of screening a curve's segments, or of enumerating its triples. */
  record Advance(Stage which) implements Step {
    @Override
    public String name() {
      return which.uid();
    }

    @Override
    public int stage() {
      return Parcels.number(which);
    }

    @Override
    public List<Block> perform(Inbox inbox, Shift shift) {
      double share = which.shareOfWork() / inbox.ticket().route().width();
      List<Parcel> parcels = CurveStages.advance(inbox.parcels(which), shift.begin(share));
      return Parcels.of(shift.ticket(), parcels);
    }
  }

  /** Finds the bottleneck cycle of G(S), and checks its curve against the instance. */
  record SolveCurve() implements Step {
    @Override
    public String name() {
      return Stage.SOLVE.uid();
    }

    @Override
    public int stage() {
      return Parcels.LAST;
    }

    @Override
    public List<Block> perform(Inbox inbox, Shift shift) throws IOException {
      double share = Stage.SOLVE.shareOfWork();
      Solution<Curve> solution = CurveStages.solve(inbox.parcels(Stage.SOLVE), shift.begin(share));
      Cloud cloud = (Cloud) InstanceCodec.decode(inbox.from(Parcels.INSTANCE));
      CurveProblem problem = (CurveProblem) Problems.require(inbox.ticket().problem(), cloud);
      return shift.end(cloud, problem.answer(cloud, solution));
    }
  }
}
