import org.jspecify.annotations.NullMarked;

/** What a front end asks of Volens: operations, their options, and results. */
@NullMarked
module org.volens.app {
  requires transitive org.volens.io;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.jr.ob;

  exports org.volens.app;
}
