package org.volens;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A program may touch any public class first. If static initialisers form a circle, one of them
 * reads a null, and keeps it for good.
 */
class InitialisationTest {
  @Test
  void anyClassMayBeTheFirst() throws Exception {
    URL classes = Volens.class.getProtectionDomain().getCodeSource().getLocation();
    List<String> names =
        Stream.of(new File(new File(classes.toURI()), "org/volens").list())
            .filter(file -> file.matches("\\w+\\.class"))
            .map(file -> "org.volens." + file.replace(".class", ""))
            .toList();
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(new File(entry).toURI().toURL());
    }
    assertThat(names).contains("org.volens.PaperSettings");
    for (String first : names) {
      try (URLClassLoader fresh =
          new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
        Class.forName(first, true, fresh);
        Class<?> options = Class.forName(FitOptions.class.getName(), true, fresh);
        Object defaults = options.getMethod("defaults").invoke(null);
        for (String getter : List.of("modelSpec", "samplerSpec", "mean", "paperSettings")) {
          assertThat(options.getMethod(getter).invoke(defaults))
              .as("%s(), when %s came first", getter, first)
              .isNotNull();
        }
        for (String name : names) {
          for (Field field : Class.forName(name, true, fresh).getFields()) {
            if (Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
              assertThat(field.get(null)).as("%s, when %s came first", field, first).isNotNull();
            }
          }
        }
      }
    }
  }
}
