package dev.whittle.job.flow.stage;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.core.Budget;
import dev.whittle.core.curve.staged.Parcel;
import dev.whittle.core.curve.staged.Stages;
import dev.whittle.job.problem.Problem;
import dev.whittle.job.problem.Problems;
import dev.whittle.job.problem.StagedProblem;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.InstanceCodec;
import dev.whittle.job.wire.Parcels;
import dev.whittle.job.wire.Parcels.Address;
import dev.whittle.job.wire.Stage;
import dev.whittle.job.wire.TaskHeader;
import dev.whittle.job.wire.TaskHeader.Effort;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The work of each {@link Stage}. */
public final class Steps {
  /** For the progress bar: the shares of a divided solve that the plan and all the parts take. */
  private static final double PLAN = 0.6;

  private static final double PARTS = 0.35;

  private Steps() {}

  /**
   * Plans the parts of a large curve or of rings, and solves everything else outright.
   *
   * @param divides false if the job has no later stages
   */
  public record SolveOrPlan(boolean divides) implements Step {
    @Override
    public Stage stage() {
      return Stage.SOLVE_OR_PLAN;
    }

    @Override
    public List<Chunk> perform(Inbox inbox, TaskExecution execution) throws IOException {
      Instance instance = InstanceCodec.decode(inbox.instance());
      execution.preview(instance);
      Problem problem = Problems.require(inbox.header().problem(), instance);
      List<Parcel> parts =
          divides && problem instanceof StagedProblem staged
              ? staged
                  .stages(execution.settings())
                  .plan(
                      ((Cloud) instance).points(),
                      inbox.header().route().width(),
                      execution.begin(PLAN))
              : List.of();
      if (parts.isEmpty()) {
        return execution.end(
            instance, problem.solve(instance, execution.settings(), execution.begin(1)));
      }
      TaskHeader header = execution.header();
      List<Chunk> chunks = new ArrayList<>();
      // The parts add their own progress to the plan's, which only the instance carries.
      TaskHeader ofParts = header.with(new Effort(header.effort().nanos(), 0));
      for (int part = 0; part < parts.size(); part++) {
        Parcels.send(
            ofParts,
            new Address(Stage.TRIPLES, part, 0, 1),
            parts.get(part).chunks()::forEach,
            chunks::add);
      }
      Address last = new Address(Stage.SOLVE, 0, Parcels.INSTANCE, parts.size() + 1);
      Parcels.send(header, last, inbox.instance()::forEach, chunks::add);
      return chunks;
    }
  }

  /** One part: it screens its tiles, if it has any, and lists its triples. */
  public record ListTriples() implements Step {
    @Override
    public Stage stage() {
      return Stage.TRIPLES;
    }

    @Override
    public List<Chunk> perform(Inbox inbox, TaskExecution execution) {
      Stages<?> stages = Problems.staged(inbox.header().problem()).stages(execution.settings());
      Parcel worked =
          stages.work(
              inbox.parcels().get(0), execution.begin(PARTS / inbox.header().route().width()));
      List<Chunk> chunks = new ArrayList<>();
      Parcels.send(
          execution.header(),
          new Address(Stage.SOLVE, 0, inbox.part(), 0),
          worked.chunks()::forEach,
          chunks::add);
      return chunks;
    }
  }

  /** Solves what the parts have left, and checks the answer against the instance. */
  public record SolveRemains() implements Step {
    @Override
    public Stage stage() {
      return Stage.SOLVE;
    }

    @Override
    public List<Chunk> perform(Inbox inbox, TaskExecution execution) throws IOException {
      Budget budget = execution.begin(1 - PLAN - PARTS);
      Cloud cloud = (Cloud) InstanceCodec.decode(inbox.instance());
      StagedProblem problem = Problems.staged(inbox.header().problem());
      return execution.end(
          cloud, problem.finish(cloud, inbox.parcels(), execution.settings(), budget));
    }
  }
}
