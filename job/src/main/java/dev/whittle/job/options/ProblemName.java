package dev.whittle.job.options;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The problems that {@code --problem} and an instance's {@code problems} can name. */
public enum ProblemName {
  POLYGON("polygon"),
  POLYHEDRON("polyhedron"),
  CURVE("curve"),
  CURVE_WALK("curve-walk"),
  CURVE_SIMPLE("curve-simple"),
  RINGS("rings"),
  CYCLE("cycle"),
  DEGENERACY("degeneracy");

  private final String word;

  ProblemName(String word) {
    this.word = word;
  }

  /** The name as users type it and results store it. */
  public String word() {
    return word;
  }

  /** Every problem's {@link #word}. */
  public static List<String> words() {
    return Stream.of(values()).map(ProblemName::word).toList();
  }

  /** The problem that has this word, if there is one. */
  public static Optional<ProblemName> of(String word) {
    return Stream.of(values()).filter(name -> name.word.equals(word)).findFirst();
  }
}
