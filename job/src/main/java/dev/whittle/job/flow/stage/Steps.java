package dev.whittle.job.flow.stage;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.core.Solution;
import dev.whittle.core.curve.Curve;
import dev.whittle.core.curve.CurveStages;
import dev.whittle.core.curve.Parcel;
import dev.whittle.core.curve.Stage;
import dev.whittle.job.options.SolvingOptions;
import dev.whittle.job.problem.CurveProblem;
import dev.whittle.job.problem.Problem;
import dev.whittle.job.problem.Problems;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.InstanceCodec;
import dev.whittle.job.wire.Parcels;
import dev.whittle.job.wire.Parcels.Address;
import dev.whittle.job.wire.TaskHeader;
import dev.whittle.job.wire.TaskHeader.Effort;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The work of each stage. */
public final class Steps {
  private Steps() {}

  /** The step for one of a curve's stages. */
  public static Step of(Stage stage) {
    return stage == Stage.SOLVE ? new SolveCurve() : new Advance(stage);
  }

  /** Solves a hull or a graph outright, and plans the stages of a curve. */
  public record SolveOrPlan() implements Step {
    @Override
    public String name() {
      return "solve-or-plan";
    }

    @Override
    public int stage() {
      return Parcels.FIRST;
    }

    @Override
    public List<Chunk> perform(Inbox inbox, TaskExecution execution) throws IOException {
      List<byte[]> encoded = inbox.from(Parcels.INSTANCE);
      Instance instance = InstanceCodec.decode(encoded);
      execution.preview(instance);
      Problem problem = Problems.require(inbox.header().problem(), instance);
      if (!(problem instanceof CurveProblem curve)) {
        return execution.end(
            instance, problem.solve(instance, execution.settings(), 1, execution.begin(1)));
      }
      List<Parcel> parcels =
          CurveStages.plan(
              ((Cloud) instance).points(),
              curve.kind(),
              !execution.settings().get(SolvingOptions.NO_PRUNE),
              inbox.header().route().width(),
              execution.begin(0));
      TaskHeader header = execution.header();
      List<Chunk> chunks = new ArrayList<>(Parcels.of(header, parcels));
      Address last = new Address(Parcels.LAST, 0, Parcels.INSTANCE, 0);
      Parcels.send(header.with(new Effort(0, 0)), last, encoded::forEach, chunks::add);
      return chunks;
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
    public List<Chunk> perform(Inbox inbox, TaskExecution execution) {
      double share = which.shareOfWork() / inbox.header().route().width();
      List<Parcel> parcels = CurveStages.advance(inbox.parcels(which), execution.begin(share));
      return Parcels.of(execution.header(), parcels);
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
    public List<Chunk> perform(Inbox inbox, TaskExecution execution) throws IOException {
      double share = Stage.SOLVE.shareOfWork();
      Solution<Curve> solution =
          CurveStages.solve(inbox.parcels(Stage.SOLVE), execution.begin(share));
      Cloud cloud = (Cloud) InstanceCodec.decode(inbox.from(Parcels.INSTANCE));
      CurveProblem problem = (CurveProblem) Problems.require(inbox.header().problem(), cloud);
      return execution.end(cloud, problem.answer(cloud, solution));
    }
  }
}
