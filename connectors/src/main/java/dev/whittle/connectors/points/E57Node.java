package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.io.Numbers;
import dev.whittle.core.Budget;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An element of an E57 file's XML section. */
record E57Node(
    String name, Map<String, String> attributes, List<E57Node> children, StringBuilder text) {
  private static final long LONGEST_XML = 256 << 20;
  private static final int BYTES_PER_NODE = 400;

  private E57Node(String name) {
    this(name, new HashMap<>(4), new ArrayList<>(), new StringBuilder(0));
  }

  /** Reads the section and returns its root. No DTD or external entity is ever loaded. */
  static E57Node read(E57Pages pages, Budget budget) throws IOException {
    if (pages.xmlLength > LONGEST_XML) {
      throw new BadInputException("the XML section is past the limit of 256 MiB");
    }
    budget.reserve(8 * pages.xmlLength, "the XML section");
    byte[] xml = new byte[(int) pages.xmlLength];
    pages.seek(pages.xmlOffset);
    pages.read(ByteBuffer.wrap(xml), 0, xml.length);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    String text = new String(xml, UTF_8);
    try {
      String document = text.substring(Math.max(0, text.indexOf('<')), text.lastIndexOf('>') + 1);
      return tree(factory.createXMLStreamReader(new StringReader(document)), budget);
    } catch (XMLStreamException | IndexOutOfBoundsException e) {
      int line =
          e instanceof XMLStreamException x && x.getLocation() != null
              ? x.getLocation().getLineNumber()
              : 1;
      throw new BadInputException("line " + line + " of the XML section is not well formed");
    }
  }

  private static E57Node tree(XMLStreamReader xml, Budget budget) throws XMLStreamException {
    Deque<E57Node> open = new ArrayDeque<>();
    open.push(new E57Node(""));
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.DTD) {
        throw new BadInputException("the XML section has a DTD, which E57 does not allow");
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        if (open.size() > Limits.NESTING) {
          throw new BadInputException(
              "the XML section is nested past the limit of " + Limits.NESTING);
        }
        budget.check();
        budget.reserve(BYTES_PER_NODE + 150L * xml.getAttributeCount(), "the XML section");
        E57Node node = new E57Node(xml.getLocalName());
        for (int i = 0; i < xml.getAttributeCount(); i++) {
          node.attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        open.getFirst().children.add(node);
        open.push(node);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        open.getFirst().text.append(xml.getText());
      }
    }
    E57Node root = open.getFirst().child("e57Root");
    if (root.children.isEmpty()) {
      throw new BadInputException("the XML section has no e57Root");
    }
    return root;
  }

  /** The child of that name; an empty element stands in for one that is missing. */
  E57Node child(String wanted) {
    return children.stream()
        .filter(c -> c.name.equals(wanted))
        .findFirst()
        .orElse(new E57Node(wanted));
  }

  /** The element's number, which is 0 if it is empty. */
  double value() {
    double raw = parse(name, text.toString(), 0);
    return is("ScaledInteger") ? raw * real("scale", 1) + real("offset", 0) : raw;
  }

  boolean is(String type) {
    return type.equals(attributes.get("type"));
  }

  double real(String attribute, double absent) {
    return parse(attribute, attributes.getOrDefault(attribute, ""), absent);
  }

  long integer(String attribute, long absent) {
    String word = attributes.get(attribute);
    try {
      return word == null ? absent : Long.parseLong(word.strip());
    } catch (NumberFormatException e) {
      throw malformed(attribute, String.valueOf(word));
    }
  }

  private double parse(String what, String word, double absent) {
    double value = word.isBlank() ? absent : Numbers.valueOf(word.strip());
    if (!Double.isFinite(value)) {
      throw malformed(what, word);
    }
    return value;
  }

  private BadInputException malformed(String what, String word) {
    return new BadInputException(
        "in the XML element "
            + quote(name)
            + ", "
            + quote(what)
            + " has the bad number "
            + quote(word));
  }
}
