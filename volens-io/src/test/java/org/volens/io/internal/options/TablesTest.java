package org.volens.io.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.Mean;
import org.volens.PaperSettings;
import org.volens.Prior;
import org.volens.io.ReadOptions;

/** Every {@code with} method of the options has a declaration, found by calling it. */
class TablesTest {
  /** A value that is not the default, for each type that a {@code with} method takes. */
  private static Object unusual(Method method, Class<?> type) {
    Map<Class<?>, Object> samples =
        new HashMap<>(
            Map.of(
                int.class,
                17,
                long.class,
                17L,
                double.class,
                1.25,
                boolean.class,
                true,
                char.class,
                '\t',
                String.class,
                "a b",
                List.class,
                List.of("a", "b c")));
    samples.put(int.class, method.getName().equals("withComponents") ? 2 : 17);
    samples.put(Charset.class, StandardCharsets.UTF_16LE);
    samples.put(Mean.class, Mean.ar(2));
    samples.put(Prior.class, Prior.beta(2, 1.0 / 3));
    samples.put(PaperSettings.class, PaperSettings.defaults().withPoolX(3));
    samples.put(LocalDate.class, LocalDate.of(2021, 3, 16));
    samples.put(ChronoUnit.class, ChronoUnit.WEEKS);
    if (type.isEnum() && !samples.containsKey(type)) {
      return type.getEnumConstants()[1];
    }
    if (samples.containsKey(type)) {
      return samples.get(type);
    }
    try {
      List<?> all = (List<?>) type.getMethod("all").invoke(null);
      return all.get(all.size() - 1);
    } catch (ReflectiveOperationException unknown) {
      throw new IllegalArgumentException("Add a sample of " + type + " for " + method, unknown);
    }
  }

  /** The defaults after one call of each {@code with} method, by its signature. */
  private static <T> Map<String, T> changed(T defaults, Class<T> type) throws Exception {
    Map<String, T> changed = new TreeMap<>();
    for (Method method : type.getMethods()) {
      if (method.getName().matches("with[A-Z].*")) {
        Object[] arguments = new Object[method.getParameterCount()];
        Arrays.setAll(arguments, k -> unusual(method, method.getParameterTypes()[k]));
        changed.put(method.toString(), type.cast(method.invoke(defaults, arguments)));
      }
    }
    return changed;
  }

  private static Map<String, FitOptions> changedFits() throws Exception {
    Map<String, FitOptions> fits = changed(FitOptions.defaults(), FitOptions.class);
    changed(PaperSettings.defaults(), PaperSettings.class)
        .forEach(
            (method, paper) -> fits.put(method, FitOptions.defaults().withPaperSettings(paper)));
    assertThat(fits.keySet().removeIf(method -> method.contains("withThreads"))).isTrue();
    return fits;
  }

  /** It must show in the fingerprint, and come back whole from a saved fit and from a command. */
  private static <T> void assertDeclared(OptionTable<T> table, T defaults, Map<String, T> changed) {
    assertThat(changed).isNotEmpty();
    changed.forEach(
        (method, options) -> {
          assertThat(table.fields(options))
              .as("the declaration of " + method)
              .isNotEqualTo(table.fields(defaults));
          assertThat(table.fromFields(table.fields(options)))
              .as(method)
              .usingRecursiveComparison()
              .isEqualTo(options);
          assertThat(table.apply(defaults, table.changes(options)))
              .as(method)
              .usingRecursiveComparison()
              .isEqualTo(options);
        });
  }

  @Test
  void everyOptionOfAFitIsDeclared() throws Exception {
    assertDeclared(FitTable.ALL, FitOptions.defaults(), changedFits());
  }

  @Test
  void everyOptionOfReadingIsDeclared() throws Exception {
    assertDeclared(
        ReadTable.SAVED,
        ReadOptions.defaults(),
        changed(ReadOptions.defaults(), ReadOptions.class));
  }

  @Test
  void aForgottenOptionIsCaught() throws Exception {
    Map<String, FitOptions> fits = changedFits();
    assertThatThrownBy(() -> assertDeclared(FitTable.COMPARED, FitOptions.defaults(), fits))
        .hasMessageContaining("the declaration of");
  }

  @Test
  void theThreadsAreSetButNeverKept() {
    FitOptions options = FitTable.asked(Values.of(FitTable.ALL.keys(), Map.of("threads", "17")));
    assertThat(options.threads()).isEqualTo(17);
    assertThat(FitTable.ALL.fields(options)).isEqualTo(FitTable.ALL.fields(FitOptions.defaults()));
    assertThat(FitTable.ALL.changes(options).words()).isEmpty();
  }

  @Test
  void aSavedOptionThatIsUnknownIsNotIgnored() {
    assertThatThrownBy(() -> FitTable.ALL.fromFields(Map.of("telepathy", "on")))
        .hasMessageContainingAll("telepathy", "newer");
  }
}
