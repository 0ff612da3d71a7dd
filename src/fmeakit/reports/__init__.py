"""Documents: workbooks, HTML and PDF reports, and their charts."""
