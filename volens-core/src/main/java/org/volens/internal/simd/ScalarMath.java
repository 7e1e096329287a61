package org.volens.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The scalar forms of the vector instructions that the kernels use. */
public final class ScalarMath {
  /** Whether Java multiplies and adds with one instruction of the processor. */
  static final boolean FUSED = fmaKeepsPayload() || jvmReportsFma();

  private ScalarMath() {}

  /** Without the instruction, Math.fma goes through BigDecimal. Doubles nearly always agree. */
  public static float fma(float a, float b, float c) {
    return FUSED ? Math.fma(a, b, c) : (float) ((double) a * b + c);
  }

  static int bits(float x) {
    return Float.floatToRawIntBits(x);
  }

  static float fromBits(int bits) {
    return Float.intBitsToFloat(bits);
  }

  static float atMost(float x, int positiveLimitBits) {
    return fromBits(Math.min(bits(x), positiveLimitBits));
  }

  /**
   * The instruction hands a NaN on as it is, whereas Java's emulation returns the standard NaN.
   * That spares most machines the management beans, which are slow to load.
   */
  private static boolean fmaKeepsPayload() {
    long marked = Double.doubleToRawLongBits(Double.NaN) | 1;
    return Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(marked), 1, 1)) == marked;
  }

  private static boolean jvmReportsFma() {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return false;
    }
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException notHotSpot) {
      return false;
    }
  }
}
