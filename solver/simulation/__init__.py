"""Plays a plan out, vehicle by vehicle: a discrete-event simulation. See docs/clock.md."""
