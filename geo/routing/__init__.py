"""The parts behind `geo.routing.network`: graph, snapping, closures and shortest paths."""
