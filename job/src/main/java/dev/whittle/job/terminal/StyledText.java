package dev.whittle.job.terminal;

import dev.whittle.job.terminal.Terminal.Ink;

/** A piece of a line, or a cell of a table. Its text is safe to print. */
record StyledText(String text, Ink ink) {
  StyledText(String text) {
    this(text, Ink.PLAIN);
  }
}
