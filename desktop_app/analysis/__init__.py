"""The analyses. Each answers a question about a project or its plan, as findings.

An analysis is a function of a `Context` and its settings, listed in `desktop_app.builtin`. Those
that solve again start from `run.AnalysisRun`, and report through `metrics`. `site_loss` is the
shortest example.
"""
