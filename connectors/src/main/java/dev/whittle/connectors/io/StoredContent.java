package dev.whittle.connectors.io;

import java.io.IOException;
import java.io.InputStream;

/** The bytes of a file on a file system or in an archive. They may still be compressed. */
interface StoredContent {
  /** The name without its folders. */
  String name();

  long length();

  InputStream open(long offset) throws IOException;

  /** Whether {@link #open} reaches an offset without reading what lies before. */
  boolean seeks();

  /** How much the content may unpack to. The members of an archive share one limit. */
  UnpackLimit limit();

  /** The file of that name in the same folder; throws if there is none. */
  StoredContent sibling(String name) throws IOException;

  /** Checks the checksum that the store keeps, unless a reader has already come to the end. */
  default void verify() throws IOException {}
}
