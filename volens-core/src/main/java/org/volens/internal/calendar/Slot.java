package org.volens.internal.calendar;

/**
 * One season, whose effect lies between those of two nodes of its {@link Cycle}.
 *
 * @param node -1 for a season too rare to have an effect
 * @param share how far it lies towards the next node, from 0 to 1
 */
public record Slot(String label, int node, int nextNode, double share) {
  static Slot atNode(String label, int node) {
    return new Slot(label, node, node, 0);
  }

  /** How much of this node's effect it has. */
  public double weightOf(int other) {
    return (other == node ? 1 - share : 0) + (other == nextNode ? share : 0);
  }
}
