package org.volens.internal.pass;

import java.util.Arrays;

/** Masses at evenly spaced states, from the origin upwards. Its array may have room to spare. */
final class Lattice {
  double origin;
  int count;
  double[] masses = {};

  /** Lays out this many states without mass. */
  void clear(double newOrigin, int newCount) {
    origin = newOrigin;
    count = newCount;
    if (masses.length < count) {
      masses = new double[2 * count];
    } else {
      Arrays.fill(masses, 0, count, 0);
    }
  }

  /** Drops the states without mass at both ends. */
  void trim(double spacing) {
    int first = 0;
    while (first < count - 1 && masses[first] == 0) {
      first++;
    }
    while (count - 1 > first && masses[count - 1] == 0) {
      count--;
    }
    count -= first;
    origin += first * spacing;
    System.arraycopy(masses, first, masses, 0, count);
  }

  Lattice copy() {
    Lattice copy = new Lattice();
    copy.origin = origin;
    copy.count = count;
    copy.masses = Arrays.copyOf(masses, count);
    return copy;
  }
}
