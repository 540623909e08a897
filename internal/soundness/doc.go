// Package soundness has tests only. They run hundreds of seeded experiments on a
// generated simulator, and count how often its conclusions agree with queueing theory.
package soundness
