package dev.gltape.internal.library;

import dev.gltape.internal.support.SafeText;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Results in the XML that CI systems read: a suite for each device, and a case for each trace. */
public final class JunitXml {
  private final XMLStreamWriter xml;

  private JunitXml(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static String format(Results results) {
    StringWriter text = new StringWriter();
    try {
      new JunitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).write(results);
    } catch (XMLStreamException e) {
      throw new IllegalStateException("writing to a string cannot fail", e);
    }
    return text + "\n";
  }

  private void write(Results results) throws XMLStreamException {
    // A CI system that reads only this file must still learn of a missing shard.
    List<CaseResult> problems =
        results.problems().stream()
            .map(problem -> new CaseResult(problem, "run", Status.ERROR, problem, "", 0, null))
            .toList();
    xml.writeStartDocument("UTF-8", "1.0");
    start("testsuites", 0);
    totals(results.library(), Stream.concat(results.cases().stream(), problems.stream()).toList());
    for (Device device : results.devices()) {
      suite(
          results.library() + "." + device.name(),
          results.cases().stream().filter(c -> c.device().equals(device.name())).toList());
    }
    if (!problems.isEmpty()) {
      suite(results.library(), problems);
    }
    end(0);
    xml.close();
  }

  private void suite(String name, List<CaseResult> cases) throws XMLStreamException {
    start("testsuite", 1);
    totals(name, cases);
    for (CaseResult result : cases) {
      start("testcase", 2);
      attribute("classname", name);
      attribute("name", result.trace());
      attribute("time", seconds(result.seconds()));
      outcome(result);
      xml.writeEndElement();
    }
    end(1);
  }

  private void outcome(CaseResult result) throws XMLStreamException {
    if (result.message().isEmpty()) {
      return;
    }
    xml.writeStartElement(element(result.status()));
    if (!result.status().isFine()) {
      attribute("type", result.status().label());
    }
    if (!result.status().isFine() || result.status().isExcused()) {
      attribute("message", result.message());
    }
    xml.writeCharacters(result.explanation());
    xml.writeEndElement();
  }

  private static String element(Status status) {
    return switch (status) {
      case PASS, UPDATED, FLAKY -> "system-out";
      case SKIPPED, KNOWN_FAILURE -> "skipped";
      case FAIL, NO_EXPECTATION, UNEXPECTED_PASS -> "failure";
      case ERROR -> "error";
    };
  }

  private void totals(String name, List<CaseResult> cases) throws XMLStreamException {
    attribute("name", name);
    attribute("tests", cases.size());
    attribute("failures", count(cases, "failure"));
    attribute("errors", count(cases, "error"));
    attribute("skipped", count(cases, "skipped"));
    attribute("time", seconds(cases.stream().mapToDouble(CaseResult::seconds).sum()));
  }

  private static long count(List<CaseResult> cases, String element) {
    return cases.stream().filter(result -> element(result.status()).equals(element)).count();
  }

  private static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.3f", seconds);
  }

  private void attribute(String name, Object value) throws XMLStreamException {
    xml.writeAttribute(name, SafeText.line(value.toString()));
  }

  private void start(String element, int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeStartElement(element);
  }

  private void end(int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeEndElement();
  }
}
