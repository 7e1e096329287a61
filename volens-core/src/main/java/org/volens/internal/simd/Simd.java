package org.volens.internal.simd;

import java.lang.module.ModuleFinder;
import java.util.Locale;
import java.util.Optional;

/** Chooses the Vector API's kernels where they are fast, and otherwise says why it did not. */
public final class Simd {
  /** Set this system property to {@code false} to force the scalar kernels. */
  public static final String PROPERTY = "volens.simd";

  private static final String OBSTACLE = findObstacle();
  private static final Kernels SCALAR = new ScalarKernels();
  private static final Kernels[] KERNELS =
      vectorised() ? VectorKernels.ofThreeClasses() : new Kernels[] {SCALAR};

  private Simd() {}

  public static boolean vectorised() {
    return OBSTACLE.isEmpty();
  }

  /** The notice that the scalar kernels are in use, with cause and cure. */
  public static Optional<String> fallbackNotice() {
    return vectorised()
        ? Optional.empty()
        : Optional.of("Running on scalar code, which is much slower: " + OBSTACLE);
  }

  public static Kernels kernels() {
    return KERNELS[0];
  }

  /**
   * The same kernels, as one of three subclasses that callers take in turn. This stops the JIT
   * compiler from inlining them, as it inlines no call site that has seen three classes. A method
   * that inlined several kernels would exceed the compiler's budget, and allocate its vectors on
   * the heap.
   */
  public static Kernels kernels(int turn) {
    return KERNELS[Math.floorMod(turn, KERNELS.length)];
  }

  /** The module may also have been loaded after start-up, outside the boot layer. */
  private static boolean hasVectorApi() {
    try {
      Class<?> vector =
          Class.forName("jdk.incubator.vector.Vector", false, Simd.class.getClassLoader());
      Simd.class.getModule().addReads(vector.getModule());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  private static String findObstacle() {
    if ("false".equalsIgnoreCase(System.getProperty(PROPERTY))) {
      return "the property " + PROPERTY + " is false.";
    }
    if (System.getProperty("java.vm.name", "").contains("OpenJ9")) {
      return "this Java is OpenJ9. Use a HotSpot Java, such as Temurin.";
    }
    if (!hasVectorApi()) {
      return ModuleFinder.ofSystem().find("jdk.incubator.vector").isPresent()
          ? "the Vector API is off. Start Java with --add-modules jdk.incubator.vector."
          : "this Java lacks the module jdk.incubator.vector. Use a full JDK.";
    }
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted mode")) {
      return "Java's compilers are off. Remove -Xint.";
    }
    if (mode.contains("emulated-client")) {
      return "Java's optimising compiler is off. Remove -XX:TieredStopAtLevel.";
    }
    if (!ScalarMath.FUSED) {
      return "this processor has no fused multiply-add, or -XX:-UseFMA has turned it off.";
    }
    String processor = System.getProperty("os.arch", "").toLowerCase(Locale.ROOT);
    // On x86 the kernels need AVX2, which brought 256-bit integer vectors.
    int leastBits = processor.contains("86") || processor.equals("amd64") ? 256 : 128;
    return VectorKernels.bits() < leastBits
        ? "this processor has no wide vectors, or -XX:UseAVX or -XX:MaxVectorSize has turned them off."
        : "";
  }
}
