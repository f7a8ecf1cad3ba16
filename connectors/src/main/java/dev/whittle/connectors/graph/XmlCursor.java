package dev.whittle.connectors.graph;

import static dev.whittle.connectors.instance.BadInputException.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Limits;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks the elements of an XML file within the limits on size. It loads no DTD and no entity. */
final class XmlCursor {
  private static final Pattern ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*['\"]([^'\"]*)");

  private final Charset charset;
  private final XMLStreamReader xml;
  private int depth;
  private long blankLines;
  private long charsOfEvent;

  XmlCursor(FileContent input) throws IOException {
    Bytes text = input.text();
    // A byte-order mark, or UTF-16, has been dealt with and overrules the declaration.
    boolean marked = !Arrays.equals(text.peek(4), input.bytes().peek(4));
    while (text.peek() > 0 && text.peek() <= ' ') {
      blankLines += text.read() == '\n' ? 1 : 0;
    }
    charset = marked ? UTF_8 : declared(new String(text.peek(256), ISO_8859_1));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // With no DTD, these limits would only count the &amp; of a large file.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    try {
      xml = factory.createXMLStreamReader(new Bounded(text));
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
  }

  /** Moves to the next child of the current element, or past that element's end. */
  boolean nextChild() throws IOException {
    while (true) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      } else if (event == XMLStreamConstants.END_ELEMENT
          || event == XMLStreamConstants.END_DOCUMENT) {
        return false;
      }
    }
  }

  /** Moves past the end of the element that has just begun. */
  void skip() throws IOException {
    int outside = depth - 1;
    while (depth > outside) {
      next();
    }
  }

  /** The text of the element that has just begun; moves past its end. */
  String text() throws IOException {
    StringBuilder text = new StringBuilder();
    int outside = depth - 1;
    while (depth > outside) {
      int event = next();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        requireShort(text.append(xml.getText()).length());
      }
    }
    return text.toString().strip();
  }

  /** The name of the element that has just begun, without its prefix. */
  String name() {
    return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
  }

  @Nullable String attribute(String name) {
    return xml.getAttributeValue(null, name);
  }

  List<String> attributeNames() {
    return IntStream.range(0, xml.getAttributeCount())
        .mapToObj(xml::getAttributeLocalName)
        .toList();
  }

  String required(String name) {
    String value = attribute(name);
    if (value == null) {
      throw error("the element " + quote(name()) + " has no " + name);
    }
    return value;
  }

  long line() {
    return blankLines + Math.max(1, xml.getLocation().getLineNumber());
  }

  BadInputException error(String cause) {
    return new BadInputException("line " + line() + ": " + cause);
  }

  private int next() throws IOException {
    charsOfEvent = 0;
    int event;
    try {
      event = xml.next();
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
    if (event == XMLStreamConstants.START_ELEMENT && ++depth > Limits.NESTING) {
      throw error("elements are nested past the limit of " + Limits.NESTING);
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    } else if (event == XMLStreamConstants.DTD || event == XMLStreamConstants.ENTITY_REFERENCE) {
      // A DTD may define entities and default attributes, so to pass over one could misread.
      throw error("the file has a DTD, which is never loaded; remove its DOCTYPE");
    }
    return event;
  }

  private void requireShort(long length) {
    if (length > Limits.LINE_BYTES) {
      throw new BadInputException(
          (xml == null ? "" : "line " + line() + ": ")
              + "a tag or text is longer than the limit of "
              + (Limits.LINE_BYTES >> 20)
              + " MiB");
    }
  }

  private BadInputException malformed(XMLStreamException e) throws IOException {
    long line = blankLines + (e.getLocation() == null ? 1 : e.getLocation().getLineNumber());
    if (e.getNestedException() instanceof CharacterCodingException) {
      return new BadInputException(
          "past line " + line + " the text is not " + charset + "; declare its encoding");
    } else if (e.getNestedException() instanceof IOException failure) {
      throw failure;
    }
    String detail = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
    return new BadInputException(
        "line " + Math.max(1, line) + ": the XML is cut short or malformed: " + quote(detail));
  }

  private static Charset declared(String head) {
    Matcher declared = ENCODING.matcher(head);
    // Text that could be matched here is not UTF-16, whatever it says of itself.
    if (!declared.lookingAt() || declared.group(1).matches("(?i)utf-?(16|32).*")) {
      return UTF_8;
    }
    try {
      return Charset.forName(declared.group(1));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "line 1: the encoding " + quote(declared.group(1)) + " is unknown");
    }
  }

  /** The parser holds a whole tag or comment in memory, so their length is watched from here. */
  private final class Bounded extends FilterReader {
    Bounded(Bytes text) {
      super(new InputStreamReader(text, charset.newDecoder()));
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      requireShort(charsOfEvent);
      int count = super.read(into, offset, length);
      charsOfEvent += count;
      return count;
    }
  }
}
