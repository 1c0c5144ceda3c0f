"""The general MIP solvers, HiGHS and CBC, behind one interface: `engine.Engine`."""
