package org.volens.internal.factor.model;

/**
 * The names of a factor model's parameters. Factors are counted from 0 here, and from 1 in names.
 */
public final class FactorNames {
  private FactorNames() {}

  public static String factor(int factor) {
    return "factor" + (factor + 1);
  }

  /** What parameters call an asset: its name, in quotes if it could be taken for a factor's. */
  public static String asset(String name) {
    return name.matches("'*factor[0-9]+'*") ? "'" + name + "'" : name;
  }

  public static String loading(String asset, int factor) {
    return "loading[" + asset + "," + (factor + 1) + "]";
  }

  /** Such as phi[DAX] or sigma[factor1]. */
  public static String of(String parameter, String process) {
    return parameter + "[" + process + "]";
  }
}
