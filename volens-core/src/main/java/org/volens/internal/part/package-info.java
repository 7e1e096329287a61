/**
 * The pieces of a model, and their composition.
 *
 * <p>A return law is one file that implements {@code ReturnLaw} and its {@code Shock}, and one
 * entry in {@code Composition.RETURN_LAWS}. It then composes with skew and every transition law, in
 * every command. {@code NewReturnLawTest} holds such a file. Its lanes run in scalar code until it
 * overrides {@code lanes()}.
 *
 * <p>A transition is a {@code TransitionLaw} in {@code Composition.TRANSITION_LAWS}, and a {@code
 * TransitionLanes} in {@code TransitionLanes.of}. The latter linearises it, moves mass forwards,
 * and gives the cost of a move between two states, from which paths, bands and sums in logs follow.
 * For either, add the density to the tests' {@code PlainQuadrature}.
 *
 * <p>A state process is a {@code StateProcess} in a {@code Composition}; {@code
 * NewStateProcessTest} holds one with two coordinates. It composes and simulates at once. To be
 * fitted it needs a {@code ModelPass} of its own, as {@code TwoComponents} has.
 */
package org.volens.internal.part;
