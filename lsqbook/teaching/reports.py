"""The path under which the API reference has published `Report`. Its home is `lsqbook.reports`."""

from lsqbook.reports.report import Report, report

__all__ = ["Report", "report"]
