import org.jspecify.annotations.NullMarked;

/** Reads users' tables, saves fits and writes reports. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"})
module org.volens.io {
  requires transitive org.volens;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.jr.ob;
  requires de.siegmar.fastcsv;
  requires java.xml;
  requires org.apache.commons.statistics.distribution;

  exports org.volens.io;
  exports org.volens.io.internal to
      org.volens.app;
  exports org.volens.io.internal.many to
      org.volens.app;
  exports org.volens.io.internal.options to
      org.volens.app;
  exports org.volens.io.internal.read to
      org.volens.app;
  exports org.volens.io.internal.report to
      org.volens.app;
  exports org.volens.io.internal.store to
      org.volens.app;
}
